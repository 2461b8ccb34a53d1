import type { Context } from "../api/context.js";
import type { Role } from "../context/dimensions.js";
import { badOption, checkLimit } from "../options.js";
import { quote } from "../words.js";
import { periodOf } from "./periods.js";
import { type AnalysisOptions, analyse, checkCall, NONE } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `trends`. */
export interface TrendOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The first and last period to look at. Among dates, `2010` stands for all of that year. */
  from?: string;
  to?: string;
  /** The least number of distinct users of a tag. Default: 3. */
  minSupport?: number;
  /** How many to keep of each kind, or `Infinity`. Default: 10. */
  top?: number;
}

/** A tag's rise or fall. A use is a distinct user, tag and period. */
export interface Trend {
  member: string;
  /** The Cochran-Armitage z of its share of each period's uses against the period's position. */
  score: number;
  /** Its distinct users. */
  support: number;
  /** Its share of all uses up to and including the `middle` period, and after it. */
  earlyShare: number;
  lateShare: number;
  /** The periods in which it was used. */
  periods: { period: string; uses: number; share: number }[];
}

/** What `trends` finds. */
export interface Trends<D extends string = Role> {
  /** Without users, a use is a distinct tag and period. */
  roles: { users?: D; tags: D; dates: D };
  /** All uses in each period that has any. */
  periods: { period: string; uses: number }[];
  /** The period at the mean position of all uses. */
  middle: string | undefined;
  /** The steepest first. */
  emerging: Trend[];
  fading: Trend[];
}

/** The tags whose share of each period's activity rises, or falls, most surely. */
export async function trends<D extends string>(
  context: Context<D>,
  options: TrendOptions<NoInfer<D>> = {},
): Promise<Trends<D>> {
  checkCall(context, options, ["from", "to", "minSupport", "top"]);
  const roles = castRoles(context, options.roles, ["tags", "dates"], ["users"]);
  const { from, to } = options;
  const request = {
    first: from === undefined ? 0 : periodOf(context, roles.dates, "from", from, "first"),
    last: to === undefined ? NONE : periodOf(context, roles.dates, "to", to, "last"),
    minSupport: checkLimit("minSupport", options.minSupport ?? 3),
    top: checkLimit("top", options.top ?? 10),
  };
  if (request.first > request.last) {
    throw badOption(
      `\`from\` is ${quote(from)}, which comes after \`to\`, ${quote(to)}; swap them.`,
    );
  }
  const read = await analyse(context, "trends", roles, request, options);
  const dates = context.members(roles.dates);
  const totals = read.numbers();
  const middle = read.number();
  const periods = (ids: number[], uses: number[]): Trend["periods"] =>
    ids.map((id, i) => ({ period: dates.label(id), uses: uses[i], share: uses[i] / totals[id] }));
  const trend = (): Trend => ({
    member: read.label(roles.tags),
    score: read.number(),
    support: read.number(),
    earlyShare: read.number(),
    lateShare: read.number(),
    periods: periods(read.numbers(), read.numbers()),
  });
  return {
    roles,
    periods: totals.flatMap((uses, id) => (uses > 0 ? { period: dates.label(id), uses } : [])),
    middle: totals.some((uses) => uses > 0) ? dates.label(middle) : undefined,
    emerging: read.list(trend),
    fading: read.list(trend),
  };
}
