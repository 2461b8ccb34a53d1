// The order among concepts.

import { badOption } from "../../../options.js";
import { counted } from "../../../words.js";
import { command } from "../../command.js";
import { integer, list, members, toggle } from "../../flags.js";
import type { Row } from "../../print/table.js";
import { MORE, rowOf } from "../shared.js";
import { boxFlags, loadWithBox } from "./chosen-box.js";

export const neighbours = command({
  name: "neighbours",
  summary: "List the concepts next to one, in the order of each dimension",
  about:
    "A neighbour's set in that dimension is the next larger (above), the same, or the next smaller (below).",
  examples: ["tags.csv --concept 1"],
  prints: "rows",
  flags: {
    ...boxFlags,
    overlapping: toggle("Keep to the concepts that share a tuple with this one, which is faster."),
    limit: integer("N", "List at most N concepts for each dimension and side. Default: 100."),
  },
  async run(flags, session) {
    const [context, concept] = await loadWithBox(flags, session);
    const { min, overlapping, limit } = flags;
    const around = await context.neighbours(concept, {
      min,
      overlapping,
      limit,
      ...session.job("Searching"),
    });
    const rows = context.dimensions.flatMap((name) =>
      (["above", "same", "below"] as const).flatMap((side) =>
        around[name][side].map((box): Row => [name, side, ...rowOf(context, box)]),
      ),
    );
    await session.print.rows(["order", "side", ...context.dimensions], rows);
    if (rows.length === 0) session.note("This concept has no neighbours.");
    if (context.dimensions.every((name) => around[name].complete)) return;
    session.stopped(MORE);
  },
});

export const lattice = command({
  name: "lattice",
  summary: "List the concept lattice that remains when all but two dimensions are fixed",
  about: "Each row is a node, from the top down, with the numbers of the nodes just above it.",
  examples: ["tags.csv --fixed resources=r1 --fixed dates=d1"],
  prints: "rows",
  flags: {
    free: list(
      "DIM,DIM",
      "The dimensions of the objects and the attributes. Default: the two not fixed.",
    ),
    fixed: members("The members of a fixed dimension. Repeat it for the others."),
    around: members("Start from the node of these objects or attributes. Default: the top."),
    depth: integer("N", "Keep only the nodes within N covers of the start.", 0),
    limit: integer("N", "Keep at most N nodes, those nearest the start. Default: 1,000."),
  },
  async run({ free, fixed = {}, ...rest }, session) {
    if (free && free.length !== 2)
      throw badOption(`--free takes two dimensions, not ${free.length}.`);
    const context = await session.load();
    const open = context.dimensions.filter((name) => !Object.hasOwn(fixed, name));
    const [objects, attributes] = free ?? (open.length < 2 ? context.dimensions : open);
    const { nodes, covers, complete } = await context.lattice({
      free: [objects, attributes],
      fixed,
      around: rest.around,
      depth: rest.depth,
      limit: rest.limit,
      ...session.job("Ordering"),
    });
    const above = nodes.map((): string[] => []);
    for (const [lower, upper] of covers.toSorted((a, b) => a[1] - b[1]))
      above[lower].push(String(upper + 1));
    await session.print.rows(
      ["node", objects, attributes, "above"],
      nodes.map(({ box }, i) => [i + 1, box[objects], box[attributes], above[i]]),
    );
    session.note(`${counted(nodes.length, "node")} and ${counted(covers.length, "cover")}.`);
    if (!complete)
      session.stopped("The lattice has more nodes; raise --limit or --depth to see them.");
  },
});
