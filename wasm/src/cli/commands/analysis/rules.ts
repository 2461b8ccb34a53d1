import { associationRules, sequentialRules } from "../../../analysis/index.js";
import { SEQUENCE_MEASURES, SEQUENCE_SUBJECTS } from "../../../analysis/sequential-rules.js";
import { command } from "../../command.js";
import { choice, decimal, integer, members, pick, text, toggle } from "../../flags.js";
import type { Row } from "../../print/table.js";
import { remarkOnTotal, remedy, roles, top } from "./shared.js";

const ruleFlags = {
  minSupport: integer("N", "The least number of users who bear a rule out. Default: 2."),
  minConfidence: decimal("X", "From 0 to 1; 1 gives the implications. Default: 0.5.", 0, 1),
  maxPremise: integer("N", "The most tags in a premise. Default: 2."),
  include: members("Keep the rules whose concept holds these members."),
  top: top("rules", 100),
  roles,
};

export const rules = command({
  name: "rules",
  summary: "Find conditional association rules",
  about:
    "Each row reads: on these resources at these dates, users who gave the premise's tags also gave the conclusion's.",
  examples: ["tags.csv --min-confidence 1", "tags.csv --roles tags=resources"],
  prints: "rows",
  flags: ruleFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { ...pick(flags, ruleFlags), ...session.job("Mining rules") };
    const found = await associationRules(context, options);
    const { users, tags } = found.roles;
    const others = context.dimensions.filter((name) => name !== users && name !== tags);
    const rows = found.rules.map(({ premise, conclusion, condition, support, confidence }): Row => {
      return [premise, conclusion, ...others.map((name) => condition[name]), support, confidence];
    });
    await session.print.rows(["premise", "conclusion", ...others, "support", "confidence"], rows);
    remarkOnTotal(session, rows.length, found.total, "rule");
    if (found.total === 0) session.warn(remedy(context, "lower --min-support or --min-confidence"));
  },
});

const sequenceFlags = {
  of: choice("ROLE", "What follows what. Default: tags.", SEQUENCE_SUBJECTS),
  sameResource: toggle("Both tags must go to the same resource."),
  maxGap: decimal("X", "The longest delay that counts: in days, or in periods that are not dates."),
  minSupport: integer("N", "The least number of users who bear a rule out. Default: 3."),
  minConfidence: decimal("X", "From 0 to 1. Default: 0.1.", 0, 1),
  earlier: text("A", "Keep the rules that start with this member."),
  later: text("B", "Keep the rules that end with this member."),
  sort: choice("MEASURE", "What to rank by. Default: score.", SEQUENCE_MEASURES),
  top: top("rules", 100),
  cases: toggle("List each user's shortest step instead of the rule's measures."),
  roles,
};

const MEASURES = [
  "earlier",
  "later",
  "support",
  "reversed",
  "confidence",
  "lift",
  "affinity",
  "score",
  "medianDelay",
] as const;

export const sequences = command({
  name: "sequences",
  summary: "Find sequential rules: what users did after what",
  about:
    "Each row reads: users who gave the earlier tag gave the later one at a strictly later date. Lift is 1 when the order is chance, and 2 when it is never reversed.",
  examples: ["tags.csv --min-support 2", "dated.csv --of resources --max-gap 90"],
  prints: "rows",
  flags: sequenceFlags,
  async run(flags, session) {
    const context = await session.load();
    const options = { ...pick(flags, sequenceFlags), ...session.job("Mining sequences") };
    const { rules, total, unit } = await sequentialRules(context, options);
    if (flags.cases) {
      const scope = flags.sameResource ? (["resource"] as const) : [];
      const fields = ["user", ...scope, "from", "to"] as const;
      const rows = rules.flatMap(({ earlier, later, cases = [] }) =>
        cases.map((step) => [earlier, later, ...fields.map((field) => step[field])]),
      );
      await session.print.rows(["earlier", "later", ...fields], rows);
    } else {
      const rows = rules.map((rule) => MEASURES.map((measure) => rule[measure]));
      await session.print.rows(MEASURES, rows);
      if (total > 0) session.note(`Delays are in ${unit}.`);
    }
    remarkOnTotal(session, rules.length, total, "rule");
    if (total === 0) session.warn("To find some, lower --min-support or --min-confidence.");
  },
});
