import type { BoxInput, Dimensions } from "../context/dimensions.js";
import type { Handle } from "../context/handle.js";
import { checkJobOptions } from "../engine/job.js";
import { badOption } from "../options.js";
import { quote } from "../words.js";
import { limitOf, listAt, toBoxes, toCovers } from "./shared.js";
import type {
  Closure,
  ClosureOptions,
  EquivalenceClass,
  GeneratorOptions,
  Generators,
} from "./types.js";

function encodeOrder<D extends string>(
  vocabulary: Dimensions<D>,
  order: readonly D[] = vocabulary.names,
): number[] {
  if (!Array.isArray(order)) {
    throw badOption(`\`order\` must be an array of dimensions, not ${quote(order)}.`);
  }
  const named = order.map((name) => vocabulary.position(name));
  const rest = [...vocabulary.names.keys()].filter((d) => !named.includes(d));
  if (rest.length <= 1 && rest.length + named.length === vocabulary.names.length) {
    return [...rest, ...named];
  }
  const names = vocabulary.names.map(quote).join(", ");
  throw badOption(`\`order\` must name each of ${names} once; only the first may be left out.`);
}

export async function derive<D extends string>(
  handle: Handle<D>,
  name: D,
  box: BoxInput<D>,
): Promise<string[]> {
  const { vocabulary } = handle;
  const dimension = vocabulary.position(name);
  const ids = await handle.run("derive", { box: vocabulary.encode(box), dimension });
  return vocabulary.labels(dimension, ids);
}

export async function closure<D extends string>(
  handle: Handle<D>,
  given: BoxInput<D>,
  options: ClosureOptions<D>,
): Promise<Closure<D>> {
  checkJobOptions(options, ["order"]);
  const { vocabulary } = handle;
  const box = vocabulary.encode(given);
  const order = encodeOrder(vocabulary, options.order);
  const packed = await handle.run("closure", { box, order }, options);
  const stages = toBoxes(vocabulary, packed).map((after, stage) => {
    const d = order[stage];
    const before = new Set(box[d]);
    const added = listAt(packed, stage * order.length + d).filter((id) => !before.has(id));
    return { dimension: vocabulary.names[d], added: vocabulary.labels(d, added), box: after };
  });
  return { concept: stages[stages.length - 1].box, stages };
}

async function searchClass<D extends string>(
  handle: Handle<D>,
  concept: BoxInput<D>,
  options: GeneratorOptions<D>,
  whole: boolean,
): Promise<EquivalenceClass<D>> {
  checkJobOptions(options, ["order", "limit"]);
  const { vocabulary } = handle;
  const box = vocabulary.encode(concept);
  const order = encodeOrder(vocabulary, options.order);
  const limit = limitOf(options, "limit", 1000);
  const found = await handle.run("equivalenceClass", { box, order, whole, limit }, options);
  return {
    sets: toBoxes(vocabulary, found.sets),
    complete: found.complete === 1,
    generators: [...found.generators],
    covers: toCovers(found.covers),
  };
}

export async function generators<D extends string>(
  handle: Handle<D>,
  concept: BoxInput<D>,
  options: GeneratorOptions<D>,
): Promise<Generators<D>> {
  const { sets, complete } = await searchClass(handle, concept, options, false);
  return { sets, complete };
}

export function equivalenceClass<D extends string>(
  handle: Handle<D>,
  concept: BoxInput<D>,
  options: GeneratorOptions<D>,
): Promise<EquivalenceClass<D>> {
  return searchClass(handle, concept, options, true);
}
