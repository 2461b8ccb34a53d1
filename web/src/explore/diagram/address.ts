import type { Box } from "quadricons";
import { isLabels } from "../address.js";
import { boxOf, LONGEST_SET } from "../concept/address.js";

/** A node and the locked sets, for an address. Either free set names the node, so a long one is left out. */
export function formatNode(
  dimensions: readonly string[],
  box: Box<string>,
  free: number[],
): string {
  const sets = dimensions.map((name) => box[name]);
  const [shorter, longer] = [...free].sort((a, b) => sets[a].length - sets[b].length);
  if (sets[shorter].length > 0 && sets[longer].length > LONGEST_SET) sets[longer] = [];
  return JSON.stringify(sets);
}

export function parseNode(dimensions: readonly string[], text = ""): Box<string> | undefined {
  try {
    const sets: unknown = JSON.parse(text);
    return Array.isArray(sets) && sets.every(isLabels) ? boxOf(dimensions, sets) : undefined;
  } catch {
    return undefined;
  }
}
