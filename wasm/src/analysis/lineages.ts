import type { Context } from "../api/context.js";
import type { Box, BoxInput, Role, Sizes } from "../context/dimensions.js";
import { badOption, checkLimit } from "../options.js";
import { quote } from "../words.js";
import { checkFraction, checkPositive } from "./checks.js";
import { type AnalysisOptions, analyse, checkCall } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `lineages`. */
export interface LineageOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The least size of each set of a period's concepts. Default: 2 users. */
  min?: Sizes<D>;
  /** The dimensions on which concepts are compared. Default: all but the users and the dates. */
  by?: readonly D[];
  /** The least Jaccard index, on those dimensions, that links two concepts. Default: 0.25. */
  minOverlap?: number;
  /** The least number of periods that a lineage spans. Default: 2. */
  minPeriods?: number;
  /** Members that some concept of a lineage must all hold. */
  include?: BoxInput<D>;
  /** How many lineages to keep, or `Infinity`. Default: 100. */
  top?: number;
}

const CHANGES = ["born", "continued", "grew", "shrank", "split", "merged"] as const;

/**
 * How a node came to be: with no parent, with one of the same, less or greater volume, as one of
 * several children of its only parent, or from several parents.
 */
export type LineageChange = (typeof CHANGES)[number];

/** A box that cannot grow within one period. */
export interface LineageNode<D extends string = Role> {
  period: string;
  /** The box with every date on which it holds: a concept of the whole context. */
  concept: Box<D>;
  change: LineageChange;
  /** It has no child, although another period follows. */
  ended: boolean;
  /** The nodes of the period before that it overlaps, by position in the lineage's `nodes`. */
  parents: { node: number; overlap: number }[];
}

/** Concepts of successive periods, linked by their overlap. */
export interface Lineage<D extends string = Role> {
  /** Its first and last period, and how many it spans. */
  from: string;
  to: string;
  periods: number;
  /** By period, then largest first. */
  nodes: LineageNode<D>[];
}

/** What `lineages` finds. */
export interface Lineages<D extends string = Role> {
  roles: { users: D; dates: D };
  /** The dimensions on which concepts were compared. */
  by: D[];
  /** How many there are, kept or not. */
  total: number;
  /** The longest first, then those of greatest volume. */
  lineages: Lineage<D>[];
}

/** Links the concepts of each period to those of the next that they overlap. */
export async function lineages<D extends string>(
  context: Context<D>,
  options: LineageOptions<NoInfer<D>> = {},
): Promise<Lineages<D>> {
  checkCall(context, options, ["min", "by", "minOverlap", "minPeriods", "include", "top"]);
  const { vocabulary } = context.handle;
  const roles = castRoles(context, options.roles, ["users", "dates"]);
  const { users, dates } = roles;
  const by = comparedBy(context.dimensions, roles, options.by);
  const min = vocabulary.sizes("minimum", options.min ?? ({ [users]: 2 } as Sizes<D>));
  if (min[vocabulary.position(dates)] > 1) {
    throw badOption(
      `A node has one period, so \`min\` cannot ask for more ${dates}; use \`minPeriods\`.`,
    );
  }
  const minOverlap = checkFraction("minOverlap", options.minOverlap ?? 0.25);
  const request = {
    min,
    by: by.map((dimension) => vocabulary.position(dimension)),
    minOverlap: checkPositive("minOverlap", minOverlap),
    minPeriods: checkLimit("minPeriods", options.minPeriods ?? 2),
    include: vocabulary.encode(options.include ?? {}),
    top: checkLimit("top", options.top ?? 100),
  };
  const read = await analyse(context, "lineages", roles, request, options);
  const node = (): LineageNode<D> => ({
    period: read.label(dates),
    concept: read.box(),
    change: CHANGES[read.number()],
    ended: read.number() === 1,
    parents: read.list(() => ({ node: read.number(), overlap: read.number() })),
  });
  const lineage = async (): Promise<Lineage<D>> => {
    const nodes = await read.longList(node, options.signal);
    const periods = nodes.map(({ period }) => period);
    return {
      from: periods[0],
      to: periods[nodes.length - 1],
      periods: new Set(periods).size,
      nodes,
    };
  };
  return {
    roles,
    by,
    total: read.number(),
    lineages: await read.longList(lineage, options.signal),
  };
}

function comparedBy<D extends string>(
  dimensions: readonly D[],
  { users, dates }: Lineages<D>["roles"],
  chosen: readonly D[] | undefined,
): D[] {
  const others = dimensions.filter((dimension) => dimension !== users && dimension !== dates);
  if (chosen === undefined) return others.length > 0 ? others : [users];
  if (Array.isArray(chosen) && chosen.length > 0 && !chosen.includes(dates)) {
    return [...new Set(chosen)];
  }
  throw badOption(`\`by\` must list one or more dimensions other than ${quote(dates)}.`);
}
