// What one box is, what it closes to, and what closes to it.

import type { Explanation } from "../../../theory/types.js";
import { counted, grouped } from "../../../words.js";
import { command } from "../../command.js";
import { integer, list, members, toggle } from "../../flags.js";
import type { Row } from "../../print/table.js";
import { MORE, rowOf } from "../shared.js";
import { boxFlags, loadWithBox } from "./chosen-box.js";

const order = list(
  "DIM,DIM",
  "The order in which the closure derives the dimensions. One that is left out comes first.",
);

function verdict(explanation: Explanation<string>): string {
  const { isQuadriSet, isFrequent, isConcept, tooSmall, missingCount, missing } = explanation;
  if (!isQuadriSet) {
    const some =
      missing.length < missingCount ? ` These are ${grouped(missing.length)} of them:` : "";
    return `This box is not a quadri-set: the data lacks ${grouped(missingCount)} of its tuples.${some}`;
  }
  const kind = isConcept ? "concept" : "quadri-set";
  const what = isFrequent
    ? `a frequent ${kind}`
    : `a ${kind}, with too few ${tooSmall.join(" and ")} to be frequent`;
  return `This box is ${what}.${isConcept ? "" : " It is not a concept."}`;
}

export const explain = command({
  name: "explain",
  summary: "Say whether a box is a concept, and why or why not",
  about:
    "It lists the tuples that the box lacks, or else the members that could join it and, for " +
    "other outsiders, a missing tuple that keeps each out.",
  examples: [
    "tags.csv --box users=u1,u2 --box tags=t2 --box resources=r1 --box dates=d1",
    "tags.csv --min 2,2,1,1 --concept 1",
  ],
  prints: "report",
  flags: {
    ...boxFlags,
    outsiders: members("Whose exclusion to explain. Default: the first few of each dimension."),
    limit: integer("N", "List at most N missing tuples, and N outsiders a dimension. Default: 5."),
  },
  async run(flags, session) {
    const [context, box] = await loadWithBox(flags, session);
    const { min, outsiders, limit = 5 } = flags;
    const explanation = await context.explain(box, { min, outsiders, limit });
    const { dimensions } = context;
    const { print } = session;
    const section = async (
      heading: string,
      titles: readonly string[],
      rows: Row[],
    ): Promise<void> => {
      if (rows.length === 0) return;
      await print.lines(["", heading, ""]);
      await print.rows(titles, rows, { whole: true });
    };
    await print.report(explanation, async () => {
      const { missing, addable, witnesses } = explanation;
      const given = new Map(Object.entries(box));
      await print.rows(dimensions, [dimensions.map((name) => given.get(name) ?? [])]);
      if (!explanation.isQuadriSet) {
        return section(
          verdict(explanation),
          dimensions,
          missing.map((tuple) => rowOf(context, tuple)),
        );
      }
      await print.lines(["", verdict(explanation)]);
      const open = dimensions.filter((name) => addable[name].length > 0);
      await section(
        "Any one of these could join it:",
        ["dimension", "members"],
        open.map((name) => [name, addable[name]]),
      );
      await section(
        "Each of these is kept out by a missing tuple:",
        ["outsider", ...dimensions],
        witnesses.map(({ member, tuple }) => [member, ...rowOf(context, tuple)]),
      );
    });
  },
});

export const closure = command({
  name: "closure",
  summary: "Grow a quadri-set into a concept, one dimension at a time",
  about:
    "This is the paper's closure h. The last row is the concept. The first dimension may be left out.",
  examples: ["tags.csv --box tags=t2 --box resources=r1 --box dates=d2"],
  prints: "rows",
  flags: { ...boxFlags, order },
  async run(flags, session) {
    const [context, box] = await loadWithBox(flags, session);
    const { stages } = await context.closure(box, { order: flags.order });
    await session.print.rows(
      ["derived", "added", ...context.dimensions],
      stages.map((stage) => [stage.dimension, stage.added, ...rowOf(context, stage.box)]),
    );
  },
});

export const generators = command({
  name: "generators",
  summary: "List a concept's minimal generators, or its equivalence class",
  about: "They are the smallest quadri-sets whose closure is the concept.",
  examples: ["tags.csv --min 2,2,1,1 --concept 1", "tags.csv --concept 1 --class"],
  prints: "rows",
  flags: {
    ...boxFlags,
    order,
    class: toggle("List every quadri-set whose closure is the concept, and mark the minimal ones."),
    limit: integer("N", "List at most N sets, those with the fewest members. Default: 1,000."),
  },
  async run(flags, session) {
    const [context, concept] = await loadWithBox(flags, session);
    const options = { order: flags.order, limit: flags.limit, ...session.job("Searching") };
    const whole = flags.class ? await context.equivalenceClass(concept, options) : undefined;
    const { sets, complete } = whole ?? (await context.generators(concept, options));
    const minimal = new Set(whole?.generators);
    await session.print.rows(
      [...context.dimensions, ...(whole ? ["minimal"] : [])],
      sets.map((set, i) => [...rowOf(context, set), ...(whole ? [minimal.has(i)] : [])]),
    );
    session.note(`${counted(sets.length, whole ? "quadri-set" : "minimal generator")}.`);
    if (!complete) session.stopped(MORE);
  },
});
