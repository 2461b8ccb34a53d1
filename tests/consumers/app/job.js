// What every consumer does: mine, spread over workers, load the lazy reader of workbooks, use a
// second entry point, and tell the package's error by its class.
import { load, mine, QuadriconsError } from "quadricons";
import { activity } from "quadricons/analysis";
import { csv, workbook } from "./data.js";

export async function job() {
  const result = await mine(csv, { min: { users: 2, tags: 2 } });
  const context = await load(csv);
  const refusal = await context.mine({ min: { user: 2 } }).catch((error) => error);
  return {
    users: Array.from(result, ({ users }) => users.join(" ")).sort(),
    pooled: await context.count({ workers: 2 }),
    fromWorkbook: (await mine(new Uint8Array(workbook))).length,
    tuplesOfTag: (await activity(context, { dimension: "tags", member: "t3" })).tuples,
    refused: refusal instanceof QuadriconsError && refusal.code,
  };
}
