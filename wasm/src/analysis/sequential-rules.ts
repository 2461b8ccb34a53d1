import type { Context } from "../api/context.js";
import type { Role } from "../context/dimensions.js";
import { badOption, checkChoice, checkFlag, checkLimit } from "../options.js";
import { checkFraction, checkPositive } from "./checks.js";
import { type TimeUnit, timesOf, timeUnit } from "./periods.js";
import { type AnalysisOptions, analyse, checkCall, idOf, NONE } from "./request.js";
import { castRoles } from "./roles.js";

export const SEQUENCE_SUBJECTS = ["tags", "resources"] as const;
export const SEQUENCE_MEASURES = ["score", "support", "confidence", "lift", "affinity"] as const;

/** The options of `sequentialRules`. */
export interface SequentialRuleOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The role whose members follow one another. Default: `tags`. */
  of?: "tags" | "resources";
  /** Whether both tags must go to the same resource. Default: to any. */
  sameResource?: boolean;
  /** The longest delay that counts: in days, or in periods where those are not dates. */
  maxGap?: number;
  /** The least number of users who bear a rule out. Default: 3. */
  minSupport?: number;
  /** From 0 to 1. Default: 0.1. */
  minConfidence?: number;
  /** Keeps the rules that start, or end, with this member. */
  earlier?: string;
  later?: string;
  /** The measure to rank by; ties go by support. Default: `score`. */
  sort?: "score" | "support" | "confidence" | "lift" | "affinity";
  /** How many rules to keep, or `Infinity`. Default: 100. */
  top?: number;
  /** Whether to list the users behind each rule. */
  cases?: boolean;
}

/** A user's shortest step from the earlier member to the later. */
export interface SequentialRuleCase {
  user: string;
  /** Only with `sameResource`. */
  resource?: string;
  from: string;
  to: string;
}

/** "Users who gave the earlier tag gave the later one at a strictly later date." */
export interface SequentialRule {
  earlier: string;
  later: string;
  /** The number of users who took this step, and of those who took it the other way. */
  support: number;
  reversed: number;
  /** Support over the number of users with the earlier member. */
  confidence: number;
  /** Support over the mean of both directions: 1 when order is chance, and at most 2. */
  lift: number;
  /** Confidence over the share of all users who have the later member. */
  affinity: number;
  /** How sure the order is (McNemar's z): support − reversed, over √(users who went one way only). */
  score: number;
  /** The median over users of the shortest delay, in the result's `unit`. */
  medianDelay: number;
  /** Only with the option `cases`. */
  cases?: SequentialRuleCase[];
}

/** What `sequentialRules` finds. */
export interface SequentialRules<D extends string = Role> {
  roles: { users: D; tags?: D; resources?: D; dates: D };
  /** The dimension whose members follow one another. */
  dimension: D;
  /** Of `maxGap` and `medianDelay`. */
  unit: TimeUnit;
  /** How many there are, kept or not. */
  total: number;
  rules: SequentialRule[];
}

/** What users did after what: tag after tag, or resource after resource. */
export async function sequentialRules<D extends string>(
  context: Context<D>,
  options: SequentialRuleOptions<NoInfer<D>> = {},
): Promise<SequentialRules<D>> {
  checkCall(context, options, [
    "of",
    "sameResource",
    "maxGap",
    "minSupport",
    "minConfidence",
    "earlier",
    "later",
    "sort",
    "top",
    "cases",
  ]);
  const subject = checkChoice("`of`", options.of ?? "tags", SEQUENCE_SUBJECTS);
  const sameResource = checkFlag("sameResource", options.sameResource);
  if (sameResource && subject === "resources") {
    throw badOption('`sameResource` is about tags; leave out either it or `of: "resources"`.');
  }
  const scope = sameResource ? (["resources"] as const) : [];
  const roles = castRoles(context, options.roles, ["users", subject, ...scope, "dates"]);
  const { users, resources, dates, [subject]: dimension } = roles;
  const only = (end: "earlier" | "later"): number =>
    options[end] === undefined ? NONE : idOf(context, dimension, end, options[end]);
  const sort = checkChoice("`sort`", options.sort ?? "score", SEQUENCE_MEASURES);
  const request = {
    times: timesOf(context, dates),
    // A hair more, so that a gap such as 1 / 24 admits a delay of exactly an hour.
    maxGap: checkPositive("maxGap", options.maxGap ?? Infinity) + 2 ** -29,
    minSupport: checkLimit("minSupport", options.minSupport ?? 3),
    minConfidence: checkFraction("minConfidence", options.minConfidence ?? 0.1),
    earlier: only("earlier"),
    later: only("later"),
    sort: SEQUENCE_MEASURES.indexOf(sort),
    top: checkLimit("top", options.top ?? 100),
    cases: Number(checkFlag("cases", options.cases)),
  };
  const played = { users, tags: dimension, dates, ...(sameResource && { resources }) };
  const read = await analyse(context, "sequences", played, request, options);
  const step = (): SequentialRuleCase => {
    const user = read.label(users);
    const place = read.number();
    const where = sameResource && { resource: context.members(resources).label(place) };
    return { user, ...where, from: read.label(dates), to: read.label(dates) };
  };
  const rule = (): SequentialRule => {
    const measured = {
      earlier: read.label(dimension),
      later: read.label(dimension),
      support: read.number(),
      reversed: read.number(),
      confidence: read.number(),
      lift: read.number(),
      affinity: read.number(),
      score: read.number(),
      medianDelay: read.number(),
    };
    const cases = read.list(step);
    return options.cases ? { ...measured, cases } : measured;
  };
  const unit = timeUnit(context, dates);
  return { roles, dimension, unit, total: read.number(), rules: read.list(rule) };
}
