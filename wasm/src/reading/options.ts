import type { Role } from "../context/dimensions.js";
import type { JobOptions } from "../engine/job.js";
import { badOption, checkChoice, checkInteger, checkKeys, quote } from "../options.js";
import type { Source } from "./sources.js";

export const DATE_UNITS = ["exact", "hour", "day", "week", "month", "quarter", "year"] as const;
export const DATE_FORMATS = [
  ...["auto", "none", "ymd", "dmy", "mdy"],
  ...["seconds", "milliseconds", "microseconds", "nanoseconds", "excel"],
] as const;
const FORMATS = ["csv", "json", "xlsx", "peeler", "cxt"] as const;

/** The period that dates are grouped by. */
export type DateUnit = (typeof DATE_UNITS)[number];

/**
 * How dates are spelt: the order of year, month and day; a count since 1970; Excel's serial
 * numbers; or `none`, which keeps them as labels.
 */
export type DateFormat = (typeof DATE_FORMATS)[number];

/** `csv` is any separated text, `json` includes JSON Lines, and `peeler` is Data-Peeler's. */
export type InputFormat = (typeof FORMATS)[number];

/** A header name, or a position from 1. */
export type Column = string | number;

/** Names for ids: a map, or a table whose first two columns hold them unless you say which. */
export type Lookup =
  ReadonlyMap<string | number, string> | Source | { source: Source; id?: Column; name?: Column };

type ByDimension<D extends string, T> = { readonly [Name in D]?: T };

/** How to read a source. Whatever is left out is detected, and shown in the report. */
export interface LoadOptions<D extends string = Role> extends JobOptions {
  /**
   * The 2 to 6 columns to use, in order: an object that names the dimensions, or a list. Several
   * columns for one dimension are joined, as in `dates: ["year", "month", "day"]`.
   */
  columns?:
    | { readonly [Name in D]: Column | readonly Column[] }
    | readonly (Column | readonly Column[])[];
  /** Default: `exact`. */
  dates?: DateUnit;
  /** The dimension that holds the dates. */
  dateDimension?: NoInfer<D>;
  dateFormat?: DateFormat;
  /** Where days begin, and where times without an offset are: `Europe/Paris`. Default: UTC. */
  timeZone?: string;
  /** Dimensions whose cells list several members, and what parts them: `{ tags: "," }`. */
  split?: ByDimension<NoInfer<D>, string>;
  /** Puts labels in lower case, so that `Rock` and `rock` are one member. */
  foldCase?: boolean;
  /** Names for ids. `false` ignores the tables that come with MovieLens and HetRec data. */
  lookups?: ByDimension<NoInfer<D>, Lookup> | false;
  /** Members that exist whether or not a row holds them. With these there may be no rows. */
  members?: ByDimension<NoInfer<D>, readonly string[]>;
  /** What a ragged row or an unclosed quote does. Default: `error`. */
  badRows?: "error" | "skip";
  format?: InputFormat;
  /** Any name that `TextDecoder` knows, such as `shift_jis`. */
  encoding?: string;
  /** A space stands for any run of spaces and tabs. */
  separator?: string;
  /** `false` makes double quotes ordinary characters. */
  quotes?: boolean;
  /** How many lines to pass over above the table. */
  skip?: number;
  /** Whether the table's first row names its columns. */
  header?: boolean;
  /** Which file to read, in a zip archive or among several. */
  file?: string;
  /** Which sheet of a workbook to read: its name, or its position from 1. */
  sheet?: string | number;
}

/** The options as the worker gets them: checked, and free of sources and functions. */
export type Settings = Omit<LoadOptions<string>, "lookups" | keyof JobOptions>;

type Check = (name: string, value: unknown) => void;

function must(wanted: string, holds: (value: unknown) => boolean): Check {
  return (name, value) => {
    if (!holds(value)) throw badOption(`\`${name}\` must be ${wanted}, not ${quote(value)}.`);
  };
}

function oneOf(choices: readonly string[]): Check {
  return (name, value) => checkChoice(`\`${name}\``, value, choices);
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isColumn = (value: unknown): boolean =>
  isText(value) || (Number.isSafeInteger(value) && (value as number) > 0);
const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value);

const text = must("a string that is not empty", isText);
const flag = must("true or false", (value) => typeof value === "boolean");
const column = must("a name or a position from 1", isColumn);

function byDimension(example: string, check: Check): Check {
  return (name, value) => {
    must(`an object such as ${example}`, isRecord)(name, value);
    for (const [key, part] of Object.entries(value as object)) {
      if (part !== undefined) check(`${name}.${key}`, part);
    }
  };
}

function checkColumns(name: string, value: unknown): void {
  must("an object or an array", () => isRecord(value) || Array.isArray(value))(name, value);
  const choices = Object.values(value as object);
  if (choices.length < 2 || choices.length > 6) {
    throw badOption(`\`columns\` must give 2 to 6 dimensions, not ${choices.length}.`);
  }
  for (const part of choices.flatMap((choice) => (choice?.length === 0 ? [choice] : choice))) {
    if (isColumn(part)) continue;
    throw badOption(`\`columns\` takes header names or positions from 1, not ${quote(part)}.`);
  }
}

/** Whether a lookup is of the form that says which columns to use. */
export function isLookupTable(lookup: unknown): lookup is Extract<Lookup, { source: Source }> {
  return isRecord(lookup) && Object.getPrototypeOf(lookup) === Object.prototype;
}

function checkLookup(name: string, lookup: unknown): void {
  if (!isLookupTable(lookup)) return;
  checkKeys(lookup, ["source", "id", "name"], "lookup setting");
  column(`${name}.id`, lookup.id ?? 1);
  column(`${name}.name`, lookup.name ?? 2);
}

const CHECKS: Record<Exclude<keyof LoadOptions, keyof JobOptions>, Check> = {
  columns: checkColumns,
  dates: oneOf(DATE_UNITS),
  dateDimension: text,
  dateFormat: oneOf(DATE_FORMATS),
  timeZone: must(
    'a time zone such as "Europe/Paris"',
    (timeZone) => isText(timeZone) && succeeds(() => new Intl.DateTimeFormat("en", { timeZone })),
  ),
  split: byDimension('{ tags: "," }', text),
  foldCase: flag,
  lookups: (name, value) =>
    value === false || byDimension("{ tags: table }", checkLookup)(name, value),
  members: byDimension(
    '{ tags: ["jazz"] }',
    must("an array of labels", (list) => Array.isArray(list) && list.every(isText)),
  ),
  badRows: oneOf(["error", "skip"]),
  format: oneOf(FORMATS),
  encoding: must(
    'an encoding such as "utf-8" or "windows-1251"',
    (label) => isText(label) && succeeds(() => new TextDecoder(label)),
  ),
  separator: must(
    "1 to 8 characters other than quotes and line ends",
    (value) => isText(value) && /^[^"\r\n]{1,8}$/.test(value),
  ),
  quotes: flag,
  skip: (name, value) => checkInteger(`\`${name}\``, value, 0),
  header: flag,
  file: text,
  sheet: column,
};

export const LOAD_KEYS = Object.keys(CHECKS) as (keyof typeof CHECKS)[];

export function checkSettings(options: LoadOptions<string>): Settings {
  const given = LOAD_KEYS.filter((key) => options[key] !== undefined);
  for (const key of given) CHECKS[key](key, options[key]);
  const plain = given.filter((key) => key !== "lookups");
  return Object.fromEntries(plain.map((key) => [key, options[key]]));
}
