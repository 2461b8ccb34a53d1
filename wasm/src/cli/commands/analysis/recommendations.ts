import { checkPositive } from "../../../analysis/checks.js";
import * as analysis from "../../../analysis/index.js";
import { counted, grouped } from "../../../words.js";
import { command } from "../../command.js";
import { decimal, integer, numeric, pick, required, sizes, text } from "../../flags.js";
import type { Row } from "../../print/table.js";
import { rowOf } from "../shared.js";
import { roles, top } from "./shared.js";

const min = sizes("The least size of each set of the concepts that vote. Default: 1 each.");

const recommendFlags = {
  user: required(text("U", "The user to recommend to.")),
  resource: text("R", "The resource to suggest tags for."),
  halfLife: {
    value: "X",
    help: "The age at which a concept counts half, or none. Default: 90 days, or 3 periods that are not dates.",
    parse: (given: string): number =>
      given === "none" ? Infinity : checkPositive("halfLife", numeric(given)),
  },
  personal: decimal(
    "X",
    "For tags, the say of the user's concepts against the resource's. Default: 0.5.",
    0,
    1,
  ),
  min,
  top: top("suggestions of each kind", 5),
  reasons: integer("N", "How many concepts to give for each suggestion. Default: 1."),
  roles,
};

export const recommend = command({
  name: "recommend",
  summary: "Suggest tags, resources and like-minded users to a user",
  about:
    "Each row is a suggestion with a concept that justifies it, and that concept's share of the score.",
  examples: ["tags.csv --user u3 --resource r1"],
  prints: "rows",
  flags: recommendFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { reasons: 1, ...pick(flags, recommendFlags), ...session.job("Mining") };
    const found = await analysis.recommend(context, options);
    const rows = (["tags", "resources", "users"] as const).flatMap((role) =>
      found[role].flatMap(({ member, score, reasons }) =>
        reasons.map(
          ({ concept, share }): Row => [
            found.roles[role],
            member,
            score,
            share,
            ...rowOf(context, concept),
          ],
        ),
      ),
    );
    await session.print.rows(["kind", "suggestion", "score", "share", ...context.dimensions], rows);
    if (rows.length === 0)
      session.warn("No concept of anyone else shares a tag and a resource with this user.");
    if (flags.resource === undefined) session.note("For tags as well, give --resource.");
  },
});

const evaluateFlags = {
  validationFrom: text("PERIOD", "The first period to tune on. Default: after 80% of the tuples."),
  testFrom: text("PERIOD", "The first period to test on. Default: after 90% of the tuples."),
  min,
  top: integer("N", "How many suggestions are judged. Default: 5."),
  roles,
};

const MEASURES = ["precision", "recall", "coverage", "answered"] as const;
const TASKS = ["tags", "resources"] as const;

function describe({ cases, newcomers, tuned }: analysis.Trial, unit: string): string {
  const { halfLife, personal } = tuned;
  const age = halfLife === Infinity ? "--half-life none" : `--half-life ${halfLife} (${unit})`;
  const settings = personal === undefined ? age : `${age} --personal ${personal}`;
  return `${counted(cases, "case")}, ${grouped(newcomers)} more of new users left out; ${settings}.`;
}

export const evaluate = command({
  name: "evaluate",
  summary: "Measure the recommendations against most-popular baselines",
  about:
    "It tunes on the validation periods, then learns from all that precedes the test periods and predicts those once.",
  examples: ["dated.csv --dates month"],
  prints: "rows",
  flags: evaluateFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { ...pick(flags, evaluateFlags), ...session.job("Evaluating") };
    const found = await analysis.evaluateRecommendations(context, options);
    // A table's two decimals would hide the differences.
    const shown = (share: number): string | number =>
      session.print.format === "table" ? `${(100 * share).toFixed(2)}%`.padStart(7) : share;
    const rows = TASKS.flatMap((task) =>
      found[task].methods.map((row) => [
        task,
        row.method,
        ...MEASURES.map((name) => shown(row[name])),
      ]),
    );
    await session.print.rows(["task", "method", ...MEASURES], rows);
    const { validationFrom, testFrom, top, unit } = found;
    const tuning = validationFrom
      ? `Tuned from ${validationFrom}`
      : "Not tuned, for want of a third period";
    session.note(`${tuning}; tested from ${testFrom}, on the top ${top}.`);
    for (const task of TASKS) session.note(`For ${task}: ${describe(found[task], unit)}`);
  },
});
