import { BoxList } from "../context/box-list.js";
import type { Box, Dimensions } from "../context/dimensions.js";
import type { PackedBoxes } from "../engine/core.js";
import type { JobOptions } from "../engine/job.js";
import { checkInteger } from "../options.js";
import type { Cover } from "./types.js";

/** The greatest number that the engine takes, and so no bound at all. */
export const UNBOUNDED = 2 ** 32 - 1;

export function checkLimit(name: string, value: unknown, fallback: number, least = 1): number {
  if (value === undefined) return fallback;
  return value === Infinity ? UNBOUNDED : Math.min(checkInteger(name, value, least), UNBOUNDED);
}

/** List `index` of the flat lists behind some packed boxes. */
export function listAt({ members, offsets }: PackedBoxes, index: number): Uint32Array {
  return members.subarray(offsets[index], offsets[index + 1]);
}

export function toBoxes<D extends string>(
  vocabulary: Dimensions<D>,
  packed: PackedBoxes,
): Box<D>[] {
  return [...new BoxList(vocabulary, packed)];
}

export function toCovers(ends: Uint32Array): Cover[] {
  return Array.from({ length: ends.length / 2 }, (_, i) => [ends[2 * i], ends[2 * i + 1]]);
}

/** Options for one of several jobs in a row, so that progress runs from 0 to 1 over them all. */
export function partOf(
  { signal, onProgress }: JobOptions,
  part: number,
  parts: number,
): JobOptions {
  return {
    signal,
    onProgress: ({ fraction, found }) =>
      onProgress?.({ fraction: (part + fraction) / parts, found }),
  };
}
