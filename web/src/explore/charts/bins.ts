import type { DateUnit, Members } from "quadricons";
import { forEachIndex } from "../../shared/slices.js";
import { formatNumber } from "../../shared/words.js";

/** A range of sizes or of date ids. A stretch of time without dates has `last` below `first`. */
export interface Bin {
  first: number;
  last: number;
  from: string;
  to: string;
  /** What the axis says, where `from` would mislead. */
  tick?: string;
}

export interface Axis {
  bins: Bin[];
  binOf: (value: number) => number;
}

const MOST_SIZE_BINS = 26;
const MOST_TIME_BINS = 80;
const HOUR = 3_600_000;
const YEAR = 365.25 * 24 * HOUR;
const LENGTHS: Record<DateUnit, number> = {
  exact: 1,
  minute: HOUR / 60,
  hour: HOUR,
  day: 24 * HOUR,
  week: 7 * 24 * HOUR,
  month: YEAR / 12,
  quarter: YEAR / 4,
  year: YEAR,
};

/** One bin per size while they are few; then ever wider ones, as large sets are rare. */
export function sizeAxis(least: number, greatest: number): Axis {
  const growth = greatest - least < MOST_SIZE_BINS ? 0 : (greatest / least) ** (1 / 16);
  const bins: Bin[] = [];
  for (let first = least; first <= greatest; ) {
    const last = Math.min(greatest, Math.max(first, Math.round(first * growth) - 1));
    bins.push({ first, last, from: formatNumber(first), to: formatNumber(last) });
    first = last + 1;
  }
  return { bins, binOf: (size) => bins.findIndex(({ last }) => size <= last) };
}

/**
 * Equal stretches of time. A few stray dates far from the rest share a bin at either end, as do
 * those far from the times in `focus`.
 */
export async function timeAxis(
  members: Members,
  weights: Uint32Array,
  unit: DateUnit,
  signal: AbortSignal,
  focus?: [first: number, last: number],
): Promise<Axis> {
  const times = members.times as Float64Array;
  let total = 0;
  const sums = new Float64Array(weights.length);
  await forEachIndex(weights.length, signal, (id) => {
    total += weights[id];
    sums[id] = total;
  });
  const quantile = (share: number): number => times[sums.findIndex((sum) => sum > share * total)];
  const earliest = quantile(0);
  const [low, high] = focus ?? [quantile(0.01), quantile(0.99)];
  const latest = times[sums.indexOf(total)];
  const reach = Math.max(high - low, 12 * LENGTHS[unit]) / 2;
  const dates = times.filter(
    (time, id) => weights[id] > 0 && time >= low - reach && time <= high + reach,
  );
  const [start, end] = [dates[0], dates[dates.length - 1]];

  // Days that come once a month are drawn as months, without gaps.
  const gaps = dates
    .slice(1, 200)
    .map((time, at) => time - dates[at])
    .sort();
  const usual = 1.1 * (gaps[gaps.length >> 1] ?? 0);
  const step = Math.max(LENGTHS[unit], ...Object.values(LENGTHS).filter((each) => each <= usual));
  const period = (time: number): number => Math.round((time - start) / step);
  const perBin = Math.ceil((period(end) + 1) / MOST_TIME_BINS);
  const before = start > earliest ? 1 : 0;
  const inner = Math.floor(period(end) / perBin) + 1;
  const binOf = (id: number): number => {
    if (times[id] < start) return 0;
    return before + (times[id] > end ? inner : Math.floor(period(times[id]) / perBin));
  };
  const length = before + inner + (end < latest ? 1 : 0);
  const ranges = Array.from({ length }, () => ({ first: 0, last: -1 }));
  await forEachIndex(times.length, signal, (id) => {
    if (times[id] < earliest || times[id] > latest) return;
    const range = ranges[binOf(id)];
    if (range.last < 0) range.first = id;
    range.last = id;
  });
  const label = (id: number): string => (id < 0 ? "" : members.label(id));
  const bins: Bin[] = ranges.map(({ first, last }) => ({
    first,
    last,
    from: last < 0 ? "" : label(first),
    to: label(last),
  }));
  if (start > earliest) bins[0].tick = "earlier";
  if (end < latest) bins[length - 1].tick = "later";
  return { bins, binOf };
}
