import { counted } from "../../../words.js";
import { command } from "../../command.js";
import { integer } from "../../flags.js";
import { min } from "../shared.js";

export const trace = command({
  name: "trace",
  summary: "Follow the paper's four steps, event by event",
  about: "It is meant for small tables. As JSON it holds all that is needed to replay the run.",
  examples: ["tags.csv --min 2,2,1,1"],
  prints: "report",
  flags: { min, limit: integer("N", "Refuse a run of more than N events. Default: 10,000.") },
  async run({ min, limit }, session) {
    const context = await session.load();
    const run = await context.trace({ min, limit, ...session.job("Tracing") });
    const lines = run.steps.flatMap(({ dimension, survivors }, i) => [
      ...(i > 0 ? [""] : []),
      `Step ${i + 1} (${dimension}) leaves ${counted(survivors.length, "set")}`,
      ...run.events
        .filter(({ step }) => step === i + 1)
        .map(({ kind, reason }) => `  ${kind.padEnd(13)}${reason}`),
    ]);
    await session.print.report(run, () => session.print.lines(lines));
  },
});
