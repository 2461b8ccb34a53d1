import type { BoxInput, Context } from "quadricons";
import { forEachIndex } from "../shared/slices.js";
import { fold, matching } from "./search.js";

interface CommonestOptions {
  signal: AbortSignal;
  /** Count only the tuples inside this box. */
  within?: BoxInput<string>;
  search?: string;
  limit?: number;
}

/** The labels of the members with most tuples. */
export async function commonest(
  context: Context<string>,
  dimension: string,
  { signal, within, search, limit = 6 }: CommonestOptions,
): Promise<string[]> {
  const members = context.members(dimension);
  const counts = await context.counts(dimension, within);
  const found = search ? await matching(members, fold(search), signal) : undefined;
  const best: number[] = [];
  await forEachIndex((found ?? members).length, signal, (at) => {
    const id = found ? found[at] : at;
    if (counts[id] <= (best.length < limit ? (found ? -1 : 0) : counts[best[limit - 1]])) return;
    best.splice(best.findLastIndex((other) => counts[other] >= counts[id]) + 1, 0, id);
    best.length = Math.min(best.length, limit);
  });
  return best.map((id) => members.label(id));
}
