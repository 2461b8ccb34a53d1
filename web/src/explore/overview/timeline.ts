// The figures behind the picture of clusters over time.
import type { Context, DateUnit } from "quadricons";
import { forEachIndex } from "../../shared/slices.js";
import { type Bin, timeAxis } from "../charts/bins.js";
import { type Dataset, regrouped } from "../data/dataset.js";
import type { Cluster } from "./clusters.js";

/** So few periods are drawn by the next finer unit, whose labels start with theirs. */
const FEW_PERIODS = 12;
const FINER: Partial<Record<DateUnit, DateUnit>> = { year: "month", month: "day", day: "hour" };

export interface Band {
  cluster: Cluster;
  /** For each bin: whether it lies in the cluster's periods, and its members' tuples there. */
  inside: boolean[];
  counts: number[];
}

export interface Timeline {
  bins: Bin[];
  totals: number[];
  bands: Band[];
}

export async function timelineOf(
  dataset: Dataset,
  clusters: Cluster[],
  signal: AbortSignal,
): Promise<Timeline> {
  const name = dataset.dimensions[dataset.time];
  const few = (dataset.context?.members(name).length ?? 0) < FEW_PERIODS;
  const finer = await regrouped(dataset, (few && FINER[dataset.unit]) || dataset.unit);
  const fine =
    finer.context?.members(name).length !== dataset.context?.members(name).length ? finer : dataset;
  const context = fine.context as Context<string>;
  const dates = context.members(name);
  const weights = await context.counts(name);
  const holds = (periods: readonly string[]): ((id: number) => boolean) => {
    const own = new Set(periods);
    const length = fine === dataset ? undefined : periods[0].length;
    return (id) => weights[id] > 0 && own.has(dates.label(id).slice(0, length));
  };
  const inAny = holds(clusters.flatMap(({ box }) => box[name]));
  const times: number[] = [];
  await forEachIndex(dates.length, signal, (id) => inAny(id) && times.push(dates.times?.[id] ?? 0));
  const focus: [number, number] = [times[0], times[times.length - 1]];
  const { bins, binOf } = await timeAxis(dates, weights, fine.unit, signal, focus);
  const binned = async (byDate: Uint32Array): Promise<number[]> => {
    const sums = bins.map(() => 0);
    await forEachIndex(byDate.length, signal, (id) => {
      if (byDate[id] > 0) sums[binOf(id)] += byDate[id];
    });
    return sums;
  };
  const bands: Band[] = [];
  for (const cluster of clusters) {
    const { [name]: periods, ...members } = cluster.box;
    const isOwn = holds(periods);
    const inside = bins.map(() => false);
    await forEachIndex(dates.length, signal, (id) => {
      if (isOwn(id)) inside[binOf(id)] = true;
    });
    bands.push({ cluster, inside, counts: await binned(await context.counts(name, members)) });
  }
  return { bins, totals: await binned(weights), bands };
}
