import { BoxList } from "../context/box-list.js";
import type { Box } from "../context/dimensions.js";
import type { Handle } from "../context/handle.js";
import { checkJobOptions, partOf } from "../engine/job.js";
import { countConcepts } from "../mining/mine.js";
import type { Compactness, FrequencyOptions } from "./types.js";

function minimumSizes<D extends string>(handle: Handle<D>, options: FrequencyOptions<D>): number[] {
  checkJobOptions(options, ["min"]);
  return handle.vocabulary.sizes("minimum", options.min);
}

export async function* stream<D extends string>(
  handle: Handle<D>,
  options: FrequencyOptions<D>,
): AsyncGenerator<Box<D>, void, undefined> {
  const call = handle.call("quadriSets", { min: minimumSizes(handle, options) }, options.signal);
  try {
    let found = 0;
    for (let step = await call.next(); !step.done; step = await call.next()) {
      const batch = new BoxList(handle.vocabulary, step.value.batch);
      found += batch.length;
      options.onProgress?.({ fraction: step.value.fraction, found });
      for (const box of batch) {
        options.signal?.throwIfAborted();
        yield box;
      }
    }
  } finally {
    call.cancel();
  }
}

export async function count<D extends string>(
  handle: Handle<D>,
  options: FrequencyOptions<D>,
): Promise<bigint> {
  const min = minimumSizes(handle, options);
  const digits = await handle.run("countQuadriSets", { min }, options);
  const hex = Array.from(digits.reverse(), (digit) => digit.toString(16).padStart(8, "0"));
  return BigInt(`0x0${hex.join("")}`);
}

export async function compactness<D extends string>(
  handle: Handle<D>,
  options: FrequencyOptions<D>,
): Promise<Compactness> {
  const min = minimumSizes(handle, options);
  const concepts = await countConcepts(handle, { min, ...partOf(options, 0, 0.5) });
  const quadriSets = await count(handle, { min, ...partOf(options, 0.5, 1) });
  return { concepts, quadriSets, ratio: concepts === 0 ? 1 : concepts / Number(quadriSets) };
}
