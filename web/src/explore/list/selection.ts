import type { Result } from "quadricons";
import { forEachIndex, pacer } from "../../shared/slices.js";
import type { Place } from "../address.js";
import { matching, termsOf } from "../search.js";
import type { Filter } from "./filters.js";

/** The concepts that the list shows. */
export interface Selection {
  result: Result<string>;
  /** Positions in the result, in the order shown. */
  order: Uint32Array;
  filters: readonly Filter[];
  /** How many concepts are left after each filter. */
  counts: number[];
  /** Per dimension, the ids that were asked for by a filter or the search. */
  sought: Set<number>[];
  /** Per dimension, the size of the largest set in the whole result. */
  largest: number[];
}

type Test = (concept: number) => boolean;

/** Where `id` is, or would be, among ascending ids. */
function lowerBound(ids: Uint32Array, id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether a concept holds a member with an id from `first` to `last`. */
export function holding(result: Result<string>, dim: number, first: number, last = first): Test {
  const name = result.dimensions[dim];
  return (concept) => {
    const ids = result.ids(concept, name);
    return ids[lowerBound(ids, first)] <= last;
  };
}

export async function keeping(
  order: Uint32Array,
  test: Test,
  signal: AbortSignal,
): Promise<Uint32Array> {
  const kept = new Uint32Array(order.length);
  let count = 0;
  await forEachIndex(order.length, signal, (at) => {
    if (test(order[at])) kept[count++] = order[at];
  });
  return kept.subarray(0, count);
}

function testOf(result: Result<string>, filter: Filter): Test {
  const name = result.dimensions[filter.dim];
  if (filter.kind === "size") {
    return (concept) => {
      const size = result.size(concept, name);
      return size >= filter.from && size <= filter.to;
    };
  }
  const members = result.members(name);
  if (filter.kind === "time") {
    return holding(result, filter.dim, members.indexOf(filter.from), members.indexOf(filter.to));
  }
  const holds = holding(result, filter.dim, members.indexOf(filter.label));
  return filter.kind === "in" ? holds : (concept) => !holds(concept);
}

/** A sort is `size0` to `size5`, `time`, or `volume`; a leading minus reverses it. */
function keyOf(result: Result<string>, sort: string): ((concept: number) => number) | undefined {
  const sized = result.dimensions[Number(/size(\d)$/.exec(sort)?.[1])];
  if (sized !== undefined) return (concept) => result.size(concept, sized);
  const dated = result.dimensions.find((name) => result.members(name).times);
  if (dated === undefined || !sort.endsWith("time")) return undefined;
  return (concept) => result.ids(concept, dated)[0];
}

/** A stable counting sort, greatest first unless reversed: keys are sizes or ids. */
async function sorted(
  result: Result<string>,
  order: Uint32Array,
  sort: string,
  signal: AbortSignal,
): Promise<Uint32Array> {
  if (sort === "-volume") return order.reverse();
  const key = keyOf(result, sort);
  if (!key) return order;
  const keys = new Uint32Array(order.length);
  let greatest = 0;
  await forEachIndex(order.length, signal, (at) => {
    keys[at] = key(order[at]);
    greatest = Math.max(greatest, keys[at]);
  });
  const rising = sort.startsWith("-");
  const rank = (at: number): number => (rising ? keys[at] : greatest - keys[at]);
  const starts = new Uint32Array(greatest + 2);
  await forEachIndex(order.length, signal, (at) => starts[rank(at) + 1]++);
  for (let value = 0; value <= greatest; value++) starts[value + 1] += starts[value];
  const arranged = new Uint32Array(order.length);
  await forEachIndex(order.length, signal, (at) => {
    arranged[starts[rank(at)]++] = order[at];
  });
  return arranged;
}

/** Filters, searches and sorts, in slices short enough to keep the page responsive. */
export async function select(
  result: Result<string>,
  place: Pick<Place, "filters" | "search" | "sort">,
  signal: AbortSignal,
): Promise<Selection> {
  const { dimensions } = result;
  const breathe = pacer(signal);
  const filters = place.filters.filter(({ dim }) => dim < dimensions.length);
  const sought = dimensions.map(() => new Set<number>());
  const largest = dimensions.map(() => 1);
  let order: Uint32Array = new Uint32Array(result.length);
  await forEachIndex(result.length, signal, (concept) => {
    order[concept] = concept;
    for (let d = 0; d < dimensions.length; d++) {
      largest[d] = Math.max(largest[d], result.size(concept, dimensions[d]));
    }
  });

  const counts: number[] = [];
  for (const filter of filters) {
    order = await keeping(order, testOf(result, filter), signal);
    counts.push(order.length);
    const members = result.members(dimensions[filter.dim]);
    if (filter.kind === "in") {
      sought[filter.dim].add(members.indexOf(filter.label));
    } else if (filter.kind === "time") {
      const [first, last] = [members.indexOf(filter.from), members.indexOf(filter.to)];
      await forEachIndex(last - first + 1, signal, (at) => sought[filter.dim].add(first + at));
    }
    await breathe();
  }
  for (const term of termsOf(place.search)) {
    const hits: [string, Uint8Array][] = [];
    for (const [d, name] of dimensions.entries()) {
      const marks = new Uint8Array(result.members(name).length);
      const ids = await matching(result.members(name), term, signal);
      await forEachIndex(ids.length, signal, (at) => {
        marks[ids[at]] = 1;
        sought[d].add(ids[at]);
      });
      if (ids.length > 0) hits.push([name, marks]);
      await breathe();
    }
    const test: Test = (concept) =>
      hits.some(([name, marks]) => result.ids(concept, name).some((id) => marks[id]));
    order = await keeping(order, test, signal);
  }
  order = await sorted(result, order, place.sort, signal);
  return { result, order, filters, counts, sought, largest };
}
