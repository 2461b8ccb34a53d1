import type { Box } from "../context/dimensions.js";
import type { Handle } from "../context/handle.js";
import { checkJobOptions } from "../engine/job.js";
import type { Report } from "../reading/report.js";
import { encodeConstraints, MINE_KEYS, type MineOptions, type SearchOptions } from "./options.js";
import { Result } from "./result.js";

export async function mineConcepts<D extends string>(
  handle: Handle<D>,
  _report: Report,
  options: MineOptions<D>,
): Promise<Result<D>> {
  checkJobOptions(options, MINE_KEYS);
  const { vocabulary } = handle;
  const constraints = encodeConstraints(vocabulary, options);
  const start = performance.now();
  const packed = await handle.run("mine", { constraints }, options);
  return new Result(vocabulary, packed, {
    settings: { min: vocabulary.record((d) => constraints.min[d]), method: "auto" },
    stats: { tuples: handle.size, milliseconds: performance.now() - start, workers: 1 },
    stoppedBy: undefined,
    advice: [],
  });
}

export async function* streamConcepts<D extends string>(
  handle: Handle<D>,
  options: SearchOptions<D>,
): AsyncGenerator<Box<D>, void, undefined> {
  yield* await mineConcepts(handle, { rows: 0 } as Report, options);
}

export async function countConcepts<D extends string>(
  handle: Handle<D>,
  options: SearchOptions<D>,
): Promise<number> {
  return (await mineConcepts(handle, { rows: 0 } as Report, options)).length;
}
