import * as analysis from "../../../analysis/index.js";
import { counted } from "../../../words.js";
import { command } from "../../command.js";
import {
  decimal,
  integer,
  list,
  members,
  pick,
  required,
  sizes,
  splitPair,
  text,
} from "../../flags.js";
import type { Row } from "../../print/table.js";
import { remarkOnTotal, remedy, roles, top } from "./shared.js";

const lineageFlags = {
  min: sizes("The least size of each set of a period's concepts. Default: 2 users."),
  by: list("DIM,DIM", "What concepts are compared on. Default: all but the users and the dates."),
  minOverlap: decimal("X", "The least Jaccard index that links two concepts. Default: 0.25.", 0, 1),
  minPeriods: integer("N", "The least number of periods that a lineage spans. Default: 2."),
  include: members("Keep the lineages with a concept that holds these members."),
  top: top("lineages", 100),
  roles,
};

export const lineages = command({
  name: "lineages",
  summary: "Link the concepts of successive periods into lineages",
  about:
    "Each row is a node: a concept of one period, how it changed, and the nodes that it comes from. The longest lineages come first.",
  examples: ["dated.csv --dates month", "tags.csv --by tags --include tags=t1"],
  prints: "rows",
  flags: lineageFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { ...pick(flags, lineageFlags), ...session.job("Linking") };
    const found = await analysis.lineages(context, options);
    const sets = context.dimensions.filter((name) => name !== found.roles.dates);
    const rows = found.lineages.flatMap(({ nodes }, lineage) =>
      nodes.map(({ period, change, ended, parents, concept }, node): Row => {
        const from = parents.map((parent) => String(parent.node + 1));
        const members = sets.map((name) => concept[name]);
        return [lineage + 1, node + 1, period, change, from, ended, ...members];
      }),
    );
    await session.print.rows(
      ["lineage", "node", "period", "change", "parents", "ended", ...sets],
      rows,
    );
    remarkOnTotal(session, found.lineages.length, found.total, "lineage");
    if (found.total === 0) session.warn(remedy(context, "lower --min or --min-overlap"));
  },
});

export const activity = command({
  name: "activity",
  summary: "Follow one member and its companions, period by period",
  about:
    "Each row is a period in which it occurs: its tuples, their share of the period's, and the members that it meets most.",
  examples: ["tags.csv --member tags=t2"],
  prints: "rows",
  flags: {
    member: required(text("DIM=A", "The member to follow.")),
    top: top("companions for each period and dimension", 3),
    roles,
  },
  async run(flags, session) {
    const [dimension, member] = splitPair(flags.member, "--member", "tags=rock");
    const context = await session.load();
    const options = { dimension, member, top: flags.top, roles: flags.roles };
    const found = await analysis.activity(context, { ...options, ...session.job("Counting") });
    const others = context.dimensions.filter((name) => name !== found.roles.dates);
    const rows = found.periods.map(({ period, tuples, share, companions }): Row => {
      const met = others.map((name) => companions[name].map((companion) => companion.member));
      return [period, tuples, share, ...met];
    });
    await session.print.rows(["period", "tuples", "share", ...others], rows);
    session.note(`${counted(found.tuples, "tuple")} in ${counted(rows.length, "period")}.`);
  },
});

const trendFlags = {
  from: text("PERIOD", "The first period to look at, such as 2009 or 2009-04."),
  to: text("PERIOD", "The last period to look at."),
  minSupport: integer("N", "The least number of distinct users of a tag. Default: 3."),
  top: top("of each kind", 10),
  roles,
};

export const trends = command({
  name: "trends",
  summary: "Rank the emerging and the fading tags",
  about:
    "The score is the Cochran-Armitage z of a tag's share of each period's activity; beyond 3 either way it is unlikely to be chance.",
  examples: ["dated.csv --dates month", "tags.csv --roles tags=resources"],
  prints: "rows",
  flags: trendFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { ...pick(flags, trendFlags), ...session.job("Ranking") };
    const found = await analysis.trends(context, options);
    const rows = (["emerging", "fading"] as const).flatMap((kind) =>
      found[kind].map((t): Row => [kind, t.member, t.score, t.support, t.earlyShare, t.lateShare]),
    );
    await session.print.rows(
      ["trend", "member", "score", "support", "earlyShare", "lateShare"],
      rows,
    );
    if (rows.length > 0)
      session.note(`Shares are of all uses up to ${found.middle}, and after it.`);
    else session.warn("Nothing rises or falls. That takes two periods and --min-support users.");
  },
});
