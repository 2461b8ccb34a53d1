import type { Context } from "../api/context.js";
import type { Box, Role, Sizes } from "../context/dimensions.js";
import { checkLimit } from "../options.js";
import { checkFraction, checkPositive } from "./checks.js";
import { timesOf, timeUnit } from "./periods.js";
import { type AnalysisOptions, analyse, checkCall, idOf, NONE } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `recommend`. */
export interface RecommendOptions<D extends string = Role> extends AnalysisOptions<D> {
  user: string;
  /** The resource to suggest tags for. Without one, no tags are suggested. */
  resource?: string;
  /** The least size of each set of the concepts that vote. Default: 1. */
  min?: Sizes<D>;
  /**
   * The age at which a concept counts half, or `Infinity`. Default: 90 days, or 3 periods where
   * those are not dates.
   */
  halfLife?: number;
  /** For tags: the say of the user's concepts against the resource's, from 0 to 1. Default: 0.5. */
  personal?: number;
  /** How many suggestions of each kind. Default: 5. */
  top?: number;
  /** How many concepts to give for each suggestion. Default: 3. */
  reasons?: number;
}

/** A member that the user does not have yet, and why it is suggested. */
export interface Recommendation<D extends string = Role> {
  member: string;
  /** Comparable within one list only. */
  score: number;
  /** The concepts with the greatest say, each with its share of the score. */
  reasons: { concept: Box<D>; share: number }[];
}

/** Each list is best first, and leaves out what the user already has. */
export interface Recommendations<D extends string = Role> {
  roles: { users: D; tags: D; resources: D; dates?: D };
  tags: Recommendation<D>[];
  resources: Recommendation<D>[];
  /** Like-minded users. */
  users: Recommendation<D>[];
}

/** Tags, resources and like-minded users for one user, by the votes of concepts. */
export async function recommend<D extends string>(
  context: Context<D>,
  options: RecommendOptions<NoInfer<D>>,
): Promise<Recommendations<D>> {
  const keys = ["user", "resource", "min", "halfLife", "personal", "top", "reasons"];
  checkCall(context, options, keys);
  const roles = castRoles(context, options.roles, ["users", "tags", "resources"], ["dates"]);
  const { resource, halfLife = timeUnit(context, roles.dates) === "days" ? 90 : 3 } = options;
  const request = {
    times: roles.dates === undefined ? [] : timesOf(context, roles.dates),
    user: idOf(context, roles.users, "user", options.user),
    resource: resource === undefined ? NONE : idOf(context, roles.resources, "resource", resource),
    min: context.handle.vocabulary.sizes("minimum", options.min),
    halfLife: checkPositive("halfLife", halfLife),
    personal: checkFraction("personal", options.personal ?? 0.5),
    top: checkLimit("top", options.top ?? 5),
    reasons: checkLimit("reasons", options.reasons ?? 3, 0),
  };
  const read = await analyse(context, "recommendations", roles, request, options);
  const suggestions = (dimension: D): Recommendation<D>[] =>
    read.list(() => ({
      member: read.label(dimension),
      score: read.number(),
      reasons: read.list(() => ({ concept: read.box(), share: read.number() })),
    }));
  return {
    roles,
    tags: suggestions(roles.tags),
    resources: suggestions(roles.resources),
    users: suggestions(roles.users),
  };
}
