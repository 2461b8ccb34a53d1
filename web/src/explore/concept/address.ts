import type { Box, Context, Result } from "quadricons";
import { addressOf, type Place, type Sets } from "../address.js";

/** A longer set is left out of an address, since the concept's other sets determine it. */
export const LONGEST_SET = 30;

function abridged(sizes: number[], labelsOf: (d: number) => string[]): Sets {
  const longest = sizes.indexOf(Math.max(...sizes));
  return sizes.map((size, d) => (d === longest && size > LONGEST_SET ? null : labelsOf(d)));
}

/** The address of the page of a concept of a result. */
export function conceptAddress(place: Place, result: Result<string>, index: number): string {
  const { dimensions } = result;
  const sizes = dimensions.map((name) => result.size(index, name));
  const concept = abridged(sizes, (d) => {
    const members = result.members(dimensions[d]);
    return Array.from(result.ids(index, dimensions[d]), (id) => members.label(id));
  });
  return addressOf({ ...place, tab: "concept", concept });
}

/** The address of the page of any concept. */
export function boxAddress(place: Place, dimensions: readonly string[], box: Box<string>): string {
  const sizes = dimensions.map((name) => box[name].length);
  return addressOf({
    ...place,
    tab: "concept",
    concept: abridged(sizes, (d) => box[dimensions[d]]),
  });
}

export function boxOf(dimensions: readonly string[], sets: Sets): Box<string> {
  return Object.fromEntries(dimensions.map((name, d) => [name, sets[d] ?? []]));
}

/** The concept that an address names, with any set that was left out derived again. */
export async function restore(context: Context<string>, sets: Sets): Promise<Box<string>> {
  const { dimensions } = context;
  const box = boxOf(dimensions, sets);
  const absent = dimensions[sets.indexOf(null)];
  if (absent !== undefined) box[absent] = await context.derive(absent, box);
  const { isConcept } = await context.explain(box, { limit: 1 });
  if (isConcept) return box;
  throw new Error("This link names no concept of the present data, which may have changed.");
}
