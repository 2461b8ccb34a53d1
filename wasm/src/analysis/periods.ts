import type { Context } from "../api/context.js";
import { idOf } from "./request.js";

/** Days where the periods are dates; otherwise steps from one period to the next. */
export type TimeUnit = "days" | "periods";

const DAY = 86_400_000;

/** The id of a period. The start of a date, as `2010` among months, names its first or last. */
export function periodOf<D extends string>(
  context: Context<D>,
  dates: D,
  option: string,
  label: string,
  end: "first" | "last",
): number {
  const members = context.members(dates);
  const labels = members.times && /^\d{4}/.test(label) ? [...members] : [];
  // Whole numbers only: `2010-1` must not stand for October to December.
  const starts = (period: string): boolean =>
    typeof label === "string" &&
    period.startsWith(label) &&
    !/\d/.test(period.charAt(label.length));
  const id = end === "first" ? labels.findIndex(starts) : labels.findLastIndex(starts);
  return id >= 0 ? id : idOf(context, dates, option, label);
}

export function timeUnit<D extends string>(context: Context<D>, dates: D | undefined): TimeUnit {
  return dates !== undefined && context.members(dates).times ? "days" : "periods";
}

/** When each period starts, in its time unit. */
export function timesOf<D extends string>(context: Context<D>, dates: D): Float64Array {
  const members = context.members(dates);
  const { times } = members;
  if (!times) return Float64Array.from({ length: members.length }, (_, position) => position);
  // Whole days stay whole although the clocks change. Times of day are put on a grid of binary
  // fractions of a day, finer than a millisecond, on which differences are exact.
  const steps = members.label(0).includes("T") ? 2 ** 30 : 1;
  return times.map((time) => {
    const days = Math.floor((time - times[0]) / DAY);
    return days + Math.round((((time - times[0]) % DAY) / DAY) * steps) / steps;
  });
}
