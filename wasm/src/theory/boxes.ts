import type { BoxInput, Dimensions, Tuple } from "../context/dimensions.js";
import type { Handle } from "../context/handle.js";
import type { IdBox } from "../engine/core.js";
import { checkJobOptions } from "../engine/job.js";
import { UNBOUNDED } from "../options.js";
import { limitOf } from "./shared.js";
import type {
  ExplainOptions,
  Explanation,
  NearMiss,
  NearMissOptions,
  TupleOptions,
} from "./types.js";

function toTuples<D extends string>(vocabulary: Dimensions<D>, ids: Uint32Array): Tuple<D>[] {
  const arity = vocabulary.names.length;
  return Array.from({ length: ids.length / arity }, (_, i) =>
    vocabulary.record((d) => vocabulary.members[d].label(ids[i * arity + d])),
  );
}

/** A box, with a bit for each dimension that it leaves out. */
function encodePartial<D extends string>(
  vocabulary: Dimensions<D>,
  partial: BoxInput<D>,
): { box: IdBox; free: number } {
  const box = vocabulary.encode(partial);
  let free = 0;
  for (const [d, name] of vocabulary.names.entries()) {
    if (!Object.hasOwn(partial, name) || partial[name] === undefined) free |= 1 << d;
  }
  return { box, free };
}

export async function tuples<D extends string>(
  handle: Handle<D>,
  box: BoxInput<D>,
  options: TupleOptions,
): Promise<Tuple<D>[]> {
  checkJobOptions(options, ["limit"]);
  const limit = limitOf(options, "limit", UNBOUNDED, 0);
  const input = { ...encodePartial(handle.vocabulary, box), limit };
  return toTuples(handle.vocabulary, await handle.run("tuples", input, options));
}

export async function counts<D extends string>(
  handle: Handle<D>,
  name: D,
  box: BoxInput<D>,
): Promise<Uint32Array> {
  const dimension = handle.vocabulary.position(name);
  return handle.run("counts", { ...encodePartial(handle.vocabulary, box), dimension });
}

export async function explain<D extends string>(
  handle: Handle<D>,
  given: BoxInput<D>,
  options: ExplainOptions<D>,
): Promise<Explanation<D>> {
  checkJobOptions(options, ["min", "outsiders", "limit"]);
  const { vocabulary } = handle;
  const box = vocabulary.encode(given);
  const min = vocabulary.sizes("minimum", options.min);
  const limit = limitOf(options, "limit", 1000, 0);
  const outsiders = options.outsiders === undefined ? [] : vocabulary.encode(options.outsiders);
  const found = await handle.run("explain", { box, limit, outsiders }, options);
  const isQuadriSet = found.missingCount === 0;
  const tooSmall = vocabulary.names.filter((_, d) => box[d].length < min[d]);
  return {
    isQuadriSet,
    isFrequent: isQuadriSet && tooSmall.length === 0,
    isConcept: found.isConcept === 1,
    tooSmall,
    missingCount: found.missingCount,
    missing: toTuples(vocabulary, found.missing),
    addable: vocabulary.decode(found.addable),
    witnesses: vocabulary.names.flatMap((dimension, d) =>
      toTuples(vocabulary, found.witnesses[d]).map((tuple) => ({
        dimension,
        member: tuple[dimension],
        tuple,
      })),
    ),
  };
}

export async function nearMisses<D extends string>(
  handle: Handle<D>,
  box: BoxInput<D>,
  options: NearMissOptions,
): Promise<Record<D, NearMiss<D>[]>> {
  checkJobOptions(options, ["limit", "tuples"]);
  const { vocabulary } = handle;
  const input = {
    box: vocabulary.encode(box),
    limit: limitOf(options, "limit", 10),
    tuples: limitOf(options, "tuples", 100, 0),
  };
  const lists = await Promise.all(
    vocabulary.names.map((_, dimension) =>
      handle.run("nearMisses", { ...input, dimension }, options),
    ),
  );
  return vocabulary.record((d) =>
    lists[d].map((miss) => ({
      ...miss,
      member: vocabulary.members[d].label(miss.member),
      missing: toTuples(vocabulary, miss.missing),
    })),
  );
}
