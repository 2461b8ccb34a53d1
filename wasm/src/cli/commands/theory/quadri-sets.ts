import { badOption } from "../../../options.js";
import { counted } from "../../../words.js";
import { command } from "../../command.js";
import { integer, toggle } from "../../flags.js";
import type { Row } from "../../print/table.js";
import { MORE, min, rowOf } from "../shared.js";

export const quadriSets = command({
  name: "quadri-sets",
  summary: "List or count the frequent quadri-sets",
  about:
    "These are all frequent boxes in the data, maximal or not. There are often too many to list.",
  examples: ["tags.csv --min 2,2,1,1 --count", "tags.csv --min 3,2,2,1"],
  prints: "rows",
  flags: {
    min,
    limit: integer("N", "Stop once this many are listed."),
    count: toggle("Print only their exact number, which is found without listing them."),
  },
  async run({ min, limit, count }, session) {
    if (count && limit) throw badOption("--count lists nothing; leave out --limit.");
    const context = await session.load();
    if (count) {
      const total = await context.countQuadriSets({ min, ...session.job("Counting") });
      return session.print.lines([String(total)]);
    }
    async function* rows(): AsyncGenerator<Row> {
      let listed = 0;
      for await (const box of context.quadriSets({ min, ...session.job("Listing") })) {
        if (listed++ === limit) return session.stopped(MORE);
        yield rowOf(context, box);
      }
      session.note(`${counted(listed, "quadri-set")}.`);
    }
    await session.print.rows(context.dimensions, rows(), { whole: limit !== undefined });
  },
});

export const compactness = command({
  name: "compactness",
  summary: "Compare the number of concepts with that of the quadri-sets they stand for",
  examples: ["tags.csv --min 2,2,1,1"],
  prints: "report",
  flags: { min },
  async run({ min }, session) {
    const context = await session.load();
    const figures = await context.compactness({ min, ...session.job("Counting") });
    const { concepts, quadriSets, ratio } = figures;
    const stand = `${counted(concepts, "concept")} ${concepts === 1 ? "stands" : "stand"}`;
    const share =
      ratio > 0 && concepts > 0 ? `: ${Number((100 * ratio).toPrecision(3))}% as many` : "";
    const sentence = `${stand} for ${counted(quadriSets, "frequent quadri-set")}${share}.`;
    await session.print.report(figures, () => session.print.lines([sentence]));
  },
});
