import type { Context } from "../api/context.js";
import { ROLES, type Role, type Sizes } from "../context/dimensions.js";
import { partOf } from "../engine/job.js";
import { badOption, checkInteger, checkLimit } from "../options.js";
import { quote } from "../words.js";
import { periodOf, type TimeUnit, timesOf, timeUnit } from "./periods.js";
import { type AnalysisOptions, analyse, checkCall, NONE } from "./request.js";
import { castRoles } from "./roles.js";

/** The options of `evaluateRecommendations`. */
export interface EvaluationOptions<D extends string = Role> extends AnalysisOptions<D> {
  /** The first period to tune on. Default: the first after 80% of the tuples. */
  validationFrom?: string;
  /** The first period to test on. Default: the first after 90% of the tuples. */
  testFrom?: string;
  /** The least size of each set of the concepts that vote. Default: 1. */
  min?: Sizes<D>;
  /** How many suggestions are judged. Default: 5. */
  top?: number;
}

/** How well one method foresaw the test periods. All four measures run from 0 to 1. */
export interface Accuracy {
  method: "concepts" | "popular" | "popular-per-resource" | "popular-per-user" | "popular-blend";
  /** The mean over cases of the right suggestions, over `top`. */
  precision: number;
  /** The mean over cases of the right suggestions, over all that the user went on to add. */
  recall: number;
  /** The share of the members seen in training that were suggested at least once. */
  coverage: number;
  /** The share of cases that got any suggestion. */
  answered: number;
}

/** The outcome of one task: foreseeing tags, or resources. */
export interface Trial {
  /** The options of `recommend` that did best on the validation periods. */
  tuned: { halfLife: number; personal?: number };
  /** The cases tested, and those left out because their user was not seen in training. */
  cases: number;
  newcomers: number;
  /** The concepts first, then the most-popular baselines. */
  methods: Accuracy[];
}

/** How the recommendations did on the test periods. */
export interface Evaluation<D extends string = Role> {
  roles: Record<Role, D>;
  /** Undefined where there are only two periods, and so none to tune on. */
  validationFrom: string | undefined;
  testFrom: string;
  top: number;
  /** Of `halfLife`. */
  unit: TimeUnit;
  /** A case is a user and a resource, to which the user gave new tags. */
  tags: Trial;
  /** A case is a user who tagged new resources. */
  resources: Trial;
}

type Task = "tags" | "resources";
type Candidates = Record<Task, Trial["tuned"][]>;
type Outcome = Pick<Trial, "cases" | "newcomers"> & Record<"baselines" | "candidates", Accuracy[]>;

const BASELINES = {
  tags: ["popular", "popular-per-resource", "popular-per-user", "popular-blend"],
  resources: ["popular"],
} as const;
/** The defaults of `recommend` come first, and so win ties. */
const HALF_LIVES = { days: [90, 30, 365, Infinity], periods: [3, 1, 12, Infinity] };
const PERSONAL = [0.5, 0.3, 0.7];

/**
 * Measures `recommend` against most-popular baselines. It picks the settings that best foresee the
 * validation periods from earlier ones, then with those alone foresees the test periods.
 */
export async function evaluateRecommendations<D extends string>(
  context: Context<D>,
  options: EvaluationOptions<NoInfer<D>> = {},
): Promise<Evaluation<D>> {
  checkCall(context, options, ["validationFrom", "testFrom", "min", "top"]);
  const roles = castRoles(context, options.roles, ROLES);
  const top = checkLimit("top", checkInteger("`top`", options.top ?? 5));
  const min = context.handle.vocabulary.sizes("minimum", options.min);
  const times = timesOf(context, roles.dates);
  const unit = timeUnit(context, roles.dates);
  const [validation, test] = await splitPeriods(context, roles.dates, options);

  async function foresee(
    [first, last]: [number, number],
    candidates: Candidates,
    [start, end]: [number, number],
  ): Promise<Record<Task, Outcome>> {
    const pairs = (task: Task): number[] =>
      candidates[task].flatMap(({ halfLife, personal = 0 }) => [halfLife, personal]);
    const [forTags, forResources] = [pairs("tags"), pairs("resources")];
    const request = { first, last, min, top, times, forTags, forResources };
    const read = await analyse(context, "evaluation", roles, request, partOf(options, start, end));
    const outcome = (baselines: readonly Accuracy["method"][]): Outcome => {
      const [cases, newcomers] = [read.number(), read.number()];
      let at = 0;
      const all = read.list<Accuracy>(() => ({
        method: baselines[at++] ?? "concepts",
        precision: read.number(),
        recall: read.number(),
        coverage: read.number(),
        answered: read.number(),
      }));
      return { cases, newcomers, candidates: all.splice(baselines.length), baselines: all };
    };
    return { tags: outcome(BASELINES.tags), resources: outcome(BASELINES.resources) };
  }

  const resources = HALF_LIVES[unit].map((halfLife) => ({ halfLife }));
  const tags = resources.flatMap((weights) =>
    PERSONAL.map((personal) => ({ ...weights, personal })),
  );
  const validated = await foresee([validation, test - 1], { tags, resources }, [0, 0.75]);
  const tuned = {
    tags: [tags[best(validated.tags.candidates)]],
    resources: [resources[best(validated.resources.candidates)]],
  };
  const tested = await foresee([test, NONE], tuned, [0.75, 1]);
  const trial = (task: Task): Trial => {
    const { cases, newcomers, candidates, baselines } = tested[task];
    return { tuned: tuned[task][0], cases, newcomers, methods: [...candidates, ...baselines] };
  };
  const periods = context.members(roles.dates);
  const split = {
    validationFrom: validation < test ? periods.label(validation) : undefined,
    testFrom: periods.label(test),
  };
  return { roles, ...split, top, unit, tags: trial("tags"), resources: trial("resources") };
}

/** The position of the first with the greatest harmonic mean of precision and recall. */
function best(candidates: Accuracy[]): number {
  const means = candidates.map(({ precision, recall }) => 1 / (1 / precision + 1 / recall));
  return means.indexOf(Math.max(...means));
}

/** The ids of the first validation period and the first test period. */
async function splitPeriods<D extends string>(
  context: Context<D>,
  dates: D,
  { validationFrom, testFrom, signal }: EvaluationOptions<D>,
): Promise<[number, number]> {
  signal?.throwIfAborted();
  const counts = await context.counts(dates);
  if (counts.length < 2) {
    const wanted = "An evaluation needs a period to learn from and a later one to test on";
    throw badOption(`${wanted}, but ${quote(dates)} has ${counts.length}; load finer \`dates\`.`);
  }
  if (counts.length === 2 && validationFrom === undefined && testFrom === undefined) return [1, 1];
  const after = (share: number, end: number): number => {
    const wanted = share * counts.subarray(0, end).reduce((sum, count) => sum + count, 0);
    let id = 0;
    for (let sum = 0; sum < wanted; id++) sum += counts[id];
    return Math.min(id, end - 1);
  };
  const given = (option: string, label: string | undefined): number | undefined =>
    label === undefined ? undefined : periodOf(context, dates, option, label, "first");
  const start = given("validationFrom", validationFrom);
  const earliest = (start ?? 1) + 1;
  const test = given("testFrom", testFrom) ?? Math.max(earliest, after(0.9, counts.length));
  const validation = start ?? Math.max(1, after(8 / 9, test));
  if (validation > 0 && validation < test && test < counts.length) return [validation, test];
  throw badOption(
    "`validationFrom` must come after the first period and before `testFrom`, so that each part has a period.",
  );
}
