import type { Context } from "../api/context.js";
import type { Role } from "../context/dimensions.js";
import { badOption, checkLimit } from "../options.js";
import { quote } from "../words.js";
import { type AnalysisOptions, analyse, checkCall, idOf } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `activity`. */
export interface ActivityOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The member to follow, and its dimension. */
  member: string;
  dimension: D;
  /** How many companions to keep for each period and dimension, or `Infinity`. Default: 3. */
  top?: number;
}

/** A member that occurs with the one that is followed. */
export interface Companion {
  member: string;
  /**
   * The tuples that hold both. In the followed member's own dimension: its tuples in which the
   * companion could take its place, such as a tag that the same user gave the same resource.
   */
  tuples: number;
}

/** A period in which the followed member occurs. */
export interface ActivityPeriod<D extends string = Role> {
  period: string;
  /** The tuples that hold the member, and their share of the period's. */
  tuples: number;
  share: number;
  /** Most tuples first. The dates have none. */
  companions: Record<D, Companion[]>;
}

/** One member, period by period. */
export interface Activity<D extends string = Role> {
  roles: { dates: D };
  /** All tuples that hold the member. */
  tuples: number;
  /** The periods in which it occurs, in order. */
  periods: ActivityPeriod<D>[];
}

/** One member's tuples and closest companions, period by period. */
export async function activity<D extends string>(
  context: Context<D>,
  options: ActivityOptions<NoInfer<D>>,
): Promise<Activity<D>> {
  checkCall(context, options, ["member", "dimension", "top"]);
  const { vocabulary } = context.handle;
  const roles = castRoles(context, options.roles, ["dates"]);
  if (options.dimension === roles.dates) {
    throw badOption(
      `The ${quote(roles.dates)} are the periods; follow a member of another dimension.`,
    );
  }
  const request = {
    dimension: vocabulary.position(options.dimension),
    member: idOf(context, options.dimension, "member", options.member),
    top: checkLimit("top", options.top ?? 3, 0),
  };
  const read = await analyse(context, "activity", roles, request, options);
  const counts = read.numbers();
  const totals = read.numbers();
  const periods = new Map<number, ActivityPeriod<D>>();
  counts.forEach((tuples, id) => {
    if (tuples === 0) return;
    const period = context.members(roles.dates).label(id);
    const companions = vocabulary.record((): Companion[] => []);
    periods.set(id, { period, tuples, share: tuples / totals[id], companions });
  });
  read.list(() => {
    const period = periods.get(read.number());
    const dimension = context.dimensions[read.number()];
    period?.companions[dimension].push({ member: read.label(dimension), tuples: read.number() });
  });
  const tuples = counts.reduce((sum, count) => sum + count, 0);
  return { roles, tuples, periods: [...periods.values()] };
}
