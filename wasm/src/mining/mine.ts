import { BoxList } from "../context/box-list.js";
import type { Box, Dimensions } from "../context/dimensions.js";
import type { Handle } from "../context/handle.js";
import type { PackedBoxes } from "../engine/core.js";
import { checkJobOptions, checkSignal, finish, type Progress } from "../engine/job.js";
import { checkChoice, UNBOUNDED } from "../options.js";
import type { Report } from "../reading/report.js";
import { explainEmpty, explainPartial } from "./advice.js";
import {
  type CoreConstraints,
  checkBound,
  checkWorkers,
  encodeConstraints,
  MINE_KEYS,
  type MineOptions,
  type SearchOptions,
} from "./options.js";
import { Result, type Settings } from "./result.js";
import { prober, slicesOf, startSearch, streamBatches } from "./search.js";
import { mineStepwise } from "./stepwise.js";

export { countConcepts } from "./search.js";

const DEFAULT_BUDGET = 128;

interface Found {
  packed: PackedBoxes;
  stoppedBy?: Result["stoppedBy"];
  workers: number;
  /** The peak, if the last step could tell. */
  memory?: number;
  steps?: number[];
}

interface Bounds {
  top: number;
  limit: number;
  budget: number;
}

async function mineAuto<D extends string>(
  handle: Handle<D>,
  constraints: CoreConstraints,
  { top, budget }: Bounds,
  options: MineOptions<D>,
): Promise<Found> {
  const pool = startSearch(handle, constraints, options, { keep: true, top });
  const batches: PackedBoxes[] = [];
  let bytes = 0;
  let stoppedBy: Found["stoppedBy"];
  try {
    for await (const slice of slicesOf(pool, options)) {
      batches.push(...slice.batches);
      for (const { members, offsets } of slice.batches)
        bytes += members.byteLength + offsets.byteLength;
      if (pool.overflowed) stoppedBy = "limit";
      else if (pool.done) break;
      else if (options.stop?.aborted) stoppedBy = "stop";
      else if (bytes > budget * 2 ** 20) stoppedBy = "budget";
      if (stoppedBy) break;
    }
    batches.push(...(await pool.finish()));
  } finally {
    pool.close();
  }
  const input = { arity: constraints.min.length, batches, top };
  const { next, cancel } = handle.call("sortConcepts", input, options.signal);
  const buffers = batches.flatMap(
    ({ members, offsets }) => [members.buffer, offsets.buffer] as ArrayBuffer[],
  );
  const sorted = await finish({ next: () => next(undefined, buffers.splice(0)), cancel });
  return { ...sorted, stoppedBy, workers: pool.workers };
}

function head({ members, offsets }: PackedBoxes, sets: number): PackedBoxes {
  if (sets >= offsets.length - 1) return { members, offsets };
  return { members: members.slice(0, offsets[sets]), offsets: offsets.slice(0, sets + 1) };
}

/** The steps give no concept before the last of them ends, so a stop leaves nothing to keep. */
async function mineInSteps<D extends string>(
  handle: Handle<D>,
  constraints: CoreConstraints,
  { top, limit }: Bounds,
  options: MineOptions<D>,
): Promise<Found> {
  const { stop, signal } = options;
  const onProgress = (progress: Progress): void => {
    options.onProgress?.(progress);
    stop?.throwIfAborted();
  };
  try {
    const { packed, steps } = await mineStepwise(handle, constraints, { signal, onProgress });
    const arity = constraints.min.length;
    const stoppedBy = packed.offsets.length - 1 > limit * arity ? "limit" : undefined;
    return { packed: head(packed, Math.min(top, limit) * arity), stoppedBy, workers: 1, steps };
  } catch (thrown) {
    if (signal?.aborted || !stop?.aborted || thrown !== stop.reason) throw thrown;
    const packed = { members: new Uint32Array(), offsets: new Uint32Array(1) };
    return { packed, stoppedBy: "stop", workers: 1 };
  }
}

/** The constraints that differ from their defaults, by name and label. */
function describe<D extends string>(
  vocabulary: Dimensions<D>,
  { min, max, minVolume, maxVolume, include, exclude }: CoreConstraints,
): Omit<Settings<D>, "method"> {
  const capped = vocabulary.names.flatMap((name, d) =>
    max[d] < UNBOUNDED ? [[name, max[d]]] : [],
  );
  return {
    min: vocabulary.record((d) => min[d]),
    ...(capped.length > 0 && { max: Object.fromEntries(capped) }),
    ...(minVolume > 1 && { minVolume }),
    ...(maxVolume < Infinity && { maxVolume }),
    ...(include.some((set) => set.length > 0) && { include: vocabulary.decode(include) }),
    ...(exclude.some((set) => set.length > 0) && { exclude: vocabulary.decode(exclude) }),
  };
}

export async function mineConcepts<D extends string>(
  handle: Handle<D>,
  report: Report,
  options: MineOptions<D>,
): Promise<Result<D>> {
  checkJobOptions(options, MINE_KEYS);
  checkSignal("stop", options.stop);
  checkWorkers(options.workers);
  const { vocabulary } = handle;
  const constraints = encodeConstraints(vocabulary, options);
  const method = checkChoice("`method`", options.method ?? "auto", ["auto", "stepwise"]);
  const top = checkBound("top", options.top);
  const limit = checkBound("limit", options.limit);
  const budget = checkBound("budget", options.budget ?? DEFAULT_BUDGET);
  const dates = report.dates?.unit;

  const start = performance.now();
  const find = method === "auto" ? mineAuto : mineInSteps;
  const bounds = { top, limit, budget };
  const { packed, stoppedBy, ...stats } = await find(handle, constraints, bounds, options);
  const milliseconds = performance.now() - start;
  const memory = stats.memory ?? (await handle.run("peakMemory", {}, { signal: options.signal }));

  const advice = stoppedBy
    ? [explainPartial(stoppedBy, budget)]
    : packed.members.length === 0
      ? await explainEmpty(handle, constraints, dates, prober(handle, options.signal))
      : [];
  return new Result(vocabulary, packed, {
    settings: {
      ...describe(vocabulary, constraints),
      method,
      ...(top < Infinity && { top }),
      ...(limit < Infinity && { limit }),
      ...(dates && { dates }),
    },
    stats: { tuples: handle.size, milliseconds, ...stats, memory },
    stoppedBy,
    advice,
  });
}

export async function* streamConcepts<D extends string>(
  handle: Handle<D>,
  options: SearchOptions<D>,
): AsyncGenerator<Box<D>, void, undefined> {
  for await (const batch of streamBatches(handle, options)) {
    for (const concept of new BoxList(handle.vocabulary, batch)) {
      options.signal?.throwIfAborted();
      yield concept;
    }
  }
}
