import type { Context } from "../api/context.js";
import type { Box, BoxInput, Role } from "../context/dimensions.js";
import { checkLimit } from "../options.js";
import { checkFraction } from "./checks.js";
import { type AnalysisOptions, analyse, checkCall } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `associationRules`. */
export interface AssociationRuleOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The least number of users who bear a rule out. Default: 2. */
  minSupport?: number;
  /** From 0 to 1; 1 gives the implications. Default: 0.5. */
  minConfidence?: number;
  /** The most tags in a premise, or `Infinity`. Default: 2. */
  maxPremise?: number;
  /** Members that a rule's concept must all hold. */
  include?: BoxInput<D>;
  /** How many rules to keep, or `Infinity`. Default: 100. */
  top?: number;
}

/** "Under the condition, users who gave the premise's tags also gave the conclusion's." */
export interface AssociationRule<D extends string = Role> {
  /** Minimal: without any one of its tags it would have more users, or no tag. */
  premise: string[];
  conclusion: string[];
  /** A set for each dimension but the users and the tags. The rule is about all of their product. */
  condition: Partial<Box<D>>;
  /** The number of users with the premise and the conclusion. */
  support: number;
  /** Support over the number of users with the premise. */
  confidence: number;
  /** The concept that the rule comes from. Its users are the support. */
  concept: Box<D>;
  /** The users with the premise who lack some of the conclusion. */
  exceptions: string[];
}

/** What `associationRules` finds. */
export interface AssociationRules<D extends string = Role> {
  roles: { users: D; tags: D };
  /** How many there are, kept or not. */
  total: number;
  /** By support, then confidence. */
  rules: AssociationRule<D>[];
}

/** The conditional association rules that the concepts and their minimal generators give. */
export async function associationRules<D extends string>(
  context: Context<D>,
  options: AssociationRuleOptions<NoInfer<D>> = {},
): Promise<AssociationRules<D>> {
  checkCall(context, options, ["minSupport", "minConfidence", "maxPremise", "include", "top"]);
  const roles = castRoles(context, options.roles, ["users", "tags"]);
  const { users, tags } = roles;
  const request = {
    minSupport: checkLimit("minSupport", options.minSupport ?? 2),
    minConfidence: checkFraction("minConfidence", options.minConfidence ?? 0.5),
    maxPremise: checkLimit("maxPremise", options.maxPremise ?? 2),
    include: context.handle.vocabulary.encode(options.include ?? {}),
    top: checkLimit("top", options.top ?? 100),
  };
  const read = await analyse(context, "rules", roles, request, options);
  const others = context.dimensions.filter((name) => name !== users && name !== tags);
  const rule = (): AssociationRule<D> => {
    const concept = read.box();
    const premise = read.labels(tags);
    const exceptions = read.labels(users);
    const support = concept[users].length;
    return {
      premise,
      conclusion: concept[tags].filter((tag) => !premise.includes(tag)),
      condition: Object.fromEntries(others.map((name) => [name, concept[name]])) as Partial<Box<D>>,
      support,
      confidence: support / (support + exceptions.length),
      concept,
      exceptions,
    };
  };
  return { roles, total: read.number(), rules: read.list(rule) };
}
