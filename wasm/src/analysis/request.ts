// What all analyses share on their way into the engine.
import type { Context } from "../context/context.js";
import type { Role } from "../context/dimensions.js";
import { checkJobOptions, type JobOptions } from "../engine/job.js";
import { badOption, checkInteger, quote } from "../options.js";
import { Findings } from "./findings.js";
import type { Request } from "./operations.js";
import { ROLES, type Roles } from "./roles.js";

/** What every analysis takes. */
export interface AnalysisOptions<D extends string = Role> extends JobOptions {
  /** Which dimensions play the users, tags, resources and dates. See `assignRoles`. */
  roles?: Roles<D>;
}

/** Days where the periods are dates; otherwise steps from one period to the next. */
export type TimeUnit = "days" | "periods";

/** The engine's id for no member, and its number for no limit. */
export const NONE = 2 ** 32 - 1;
const NO_DIMENSION = 6;
const DAY = 86_400_000;
const KINDS = [
  ...["lineages", "activity", "trends", "rules", "sequences"],
  ...["recommendations", "evaluation"],
] as const;

export function checkCall(context: unknown, options: JobOptions, keys: readonly string[]): void {
  if (typeof (context as Context | undefined)?.handle?.run !== "function") {
    throw badOption(
      `An analysis takes the context that load() resolves to, not ${quote(context)}.`,
    );
  }
  checkJobOptions(options, [...keys, "roles"]);
}

/** A whole number, where `Infinity` means no limit. */
export function checkCount(name: string, value: unknown, least = 1): number {
  return value === Infinity ? NONE : Math.min(checkInteger(`\`${name}\``, value, least), NONE);
}

export function checkFraction(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw badOption(`\`${name}\` must be a number from 0 to 1, not ${quote(value)}.`);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0) return value;
  throw badOption(`\`${name}\` must be a number above 0, not ${quote(value)}.`);
}

export function checkFlag(name: string, value: unknown = false): boolean {
  if (typeof value === "boolean") return value;
  throw badOption(`\`${name}\` must be true or false, not ${quote(value)}.`);
}

/** The id of the member that an option names. */
export function idOf<D extends string>(
  context: Context<D>,
  dimension: D,
  option: string,
  label: unknown,
): number {
  if (typeof label !== "string") {
    throw badOption(
      `\`${option}\` must be the label of one of the ${dimension}, not ${quote(label)}.`,
    );
  }
  const { vocabulary } = context.handle;
  return vocabulary.id(vocabulary.position(dimension), label);
}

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
  const starts = (period: string): boolean => typeof label === "string" && period.startsWith(label);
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

export async function analyse<D extends string>(
  context: Context<D>,
  kind: (typeof KINDS)[number],
  roles: Roles<D>,
  fields: Request & { top: number },
  options: JobOptions,
): Promise<Findings<D>> {
  const { handle } = context;
  const request: Request = { kind: KINDS.indexOf(kind), times: [], ...fields };
  for (const role of ROLES) {
    request[role] = role in roles ? handle.vocabulary.position(roles[role]) : NO_DIMENSION;
  }
  return new Findings(handle.vocabulary, await handle.run("analyse", { request }, options));
}
