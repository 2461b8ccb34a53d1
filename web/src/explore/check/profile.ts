// What the columns of a wide table hold, and which of them are worth comparing.
import { type JobOptions, load, type Preview } from "quadricons";
import { forEachIndex } from "../../shared/slices.js";
import { argumentsOf, type Reading } from "../data/reading.js";

export interface ColumnProfile {
  name: string;
  /** The position from 1. */
  column: number;
  distinct: number;
  /** The share of the rows in which it is not empty. */
  filled: number;
  /** The bits that one cell tells: few if one value fills most rows. */
  entropy: number;
  /** The commonest values. */
  examples: string[];
  kind: "dates" | "words" | "ids" | "numbers" | "text" | "unique" | "constant";
  /** Its cells in some rows, the same ones for every column. */
  sample: string[];
}

export interface Profile {
  columns: ColumnProfile[];
  rows: number;
  /** Whether those are only the first rows. */
  partial: boolean;
}

/** Only so much of a text file is looked at. */
const MOST_BYTES = 3_000_000;
const SAMPLED_CELLS = 15_000;
const DATE =
  /^(\d{4}[-/.]\d\d?([-/.]\d\d?|$)|\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d\d?[ -]\p{L}{3,9}[ -]\d{2,4}|\p{L}{3,9} \d\d?,? \d{4})/u;
const NAMED_FOR_TIME = /(date|time|stamp|year|created|_at$)/i;
const NAMED_AS_ID =
  /([a-z]Id|(\b|_|[a-z])ID|(\b|_)(id|code|no|nr|key|user|customer|account|item|product|sku))$/;

function kindOf(
  name: string,
  values: string[],
  distinct: number,
  cells: number,
): ColumnProfile["kind"] {
  const most = (test: (value: string) => boolean): boolean =>
    values.filter(test).length > 0.8 * values.length;
  const isStamp = (value: string): boolean => /^((19|20)\d\d|\d{9,13})$/.test(value);
  if (distinct <= 1) return "constant";
  if (most((value) => DATE.test(value)) || (NAMED_FOR_TIME.test(name) && most(isStamp)))
    return "dates";
  if (most((value) => /^[-+]?[\d.,]+%?$/.test(value)) && !NAMED_AS_ID.test(name)) return "numbers";
  if (distinct > 0.9 * cells) return "unique";
  if (most((value) => value.length > 60)) return "text";
  return most((value) => /^\d+$/.test(value)) ? "ids" : "words";
}

function describe(
  name: string,
  column: number,
  counts: [string, number][],
  rows: number,
): Omit<ColumnProfile, "sample"> {
  const cells = counts.reduce((sum, [, count]) => sum + count, 0);
  const entropy = counts.reduce(
    (bits, [, count]) => bits - (count / cells) * Math.log2(count / cells),
    0,
  );
  const commonest = counts
    .sort((a, b) => b[1] - a[1])
    .slice(0, 30)
    .map(([value]) => value);
  const distinct = counts.length;
  const kind = kindOf(name, commonest, distinct, cells);
  return {
    name,
    column,
    distinct,
    filled: cells / rows,
    entropy,
    examples: commonest.slice(0, 3),
    kind,
  };
}

/** Reads the table as a survey, which makes a member of every value of every column. */
export async function profileOf(
  files: File[],
  reading: Reading,
  { columnNames, format, compression, encoding }: Preview,
  { signal }: Pick<Required<JobOptions>, "signal">,
): Promise<Profile> {
  const [file] = files;
  const partial =
    files.length === 1 &&
    format === "csv" &&
    !compression &&
    file.size > MOST_BYTES &&
    !encoding?.includes("16");
  const start = partial ? new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()) : undefined;
  const given = start
    ? [new File([start.subarray(0, start.lastIndexOf(10) + 1)], file.name)]
    : files;
  const [input, options] = argumentsOf(given, reading);
  const scale = columnNames.map((_, at) => at + 1);
  const context = await load(input, {
    ...options,
    keys: 0,
    scale,
    bins: 0,
    lists: false,
    badRows: "skip",
    signal,
  });
  try {
    const [objects, attributes] = context.dimensions;
    const [rows, members] = [context.members(objects), context.members(attributes)];
    const longestFirst = [...columnNames.keys()].sort(
      (a, b) => columnNames[b].length - columnNames[a].length,
    );
    const split = (label: string): [number, string] => {
      const at = longestFirst.find((other) => label.startsWith(`${columnNames[other]} = `)) ?? -1;
      return [at, label.slice(`${columnNames[at]} = `.length)];
    };
    const counts = columnNames.map((): [string, number][] => []);
    const weights = await context.counts(attributes);
    await forEachIndex(members.length, signal, (id) => {
      const [at, value] = split(members.label(id));
      counts[at]?.push([value, weights[id]]);
    });
    const length = Math.min(rows.length, Math.ceil(SAMPLED_CELLS / columnNames.length));
    const sampled = Array.from({ length }, (_, at) =>
      rows.label(Math.floor((at * rows.length) / length)),
    );
    const positions = new Map(sampled.map((row, at) => [row, at]));
    const samples = columnNames.map(() => sampled.map(() => ""));
    for (const tuple of await context.tuples({ [objects]: sampled })) {
      const [at, value] = split(tuple[attributes]);
      if (at >= 0) samples[at][positions.get(tuple[objects]) ?? 0] = value;
    }
    const columns = columnNames.map((name, at) => ({
      ...describe(name, at + 1, counts[at], rows.length),
      sample: samples[at],
    }));
    return { columns, rows: rows.length, partial };
  } finally {
    context.dispose();
  }
}

/** Whether one column all but follows from the other, as a state does from an airport. */
function areAlike(a: ColumnProfile, b: ColumnProfile): boolean {
  const [fine, coarse] = a.distinct >= b.distinct ? [a, b] : [b, a];
  const first = new Map<string, string>();
  let [repeats, agreements] = [0, 0];
  for (const [row, value] of fine.sample.entries()) {
    if (first.has(value)) repeats++;
    else first.set(value, coarse.sample[row]);
    if (first.get(value) === coarse.sample[row]) agreements++;
  }
  return repeats >= 20 && agreements - first.size > 0.97 * repeats;
}

/**
 * Up to three columns whose values recur, vary and do not follow from each other, in the table's
 * order, and then one of dates. A row with an empty cell is lost, so full columns are preferred.
 */
export function suggestColumns({ columns }: Profile): number[] {
  const worth = ({ entropy, filled, kind }: ColumnProfile): number =>
    Math.min(entropy, 7) * filled ** 2 * (kind === "words" ? 1 : kind === "ids" ? 0.9 : 0);
  const chosen: ColumnProfile[] = [];
  for (const next of columns
    .filter((column) => worth(column) > 0)
    .sort((a, b) => worth(b) - worth(a))) {
    const weak = chosen.length >= 2 && worth(next) < Math.min(1.5, worth(chosen[0]) / 2);
    if (chosen.length < 3 && !weak && !chosen.some((other) => areAlike(next, other)))
      chosen.push(next);
  }
  const dates = columns
    .filter(({ kind, filled }) => kind === "dates" && filled > 0.5)
    .sort((a, b) => b.filled - a.filled);
  return [...chosen.sort((a, b) => a.column - b.column), ...dates.slice(0, 1)].map(
    ({ column }) => column,
  );
}

/** The columns that can be the questions of a survey. */
export function suggestQuestions({ columns }: Profile): number[] {
  const asks = ({ kind, distinct }: ColumnProfile): boolean =>
    kind === "numbers" || (kind === "words" && distinct <= 60);
  return columns.filter(asks).map(({ column }) => column);
}

/** Events name things of which there are many. A table that names none describes its rows. */
export function isSurvey(profile: Profile): boolean {
  const chosen = suggestColumns(profile).map((column) => profile.columns[column - 1]);
  const many = chosen.filter(({ kind, distinct }) => kind === "dates" || distinct > 12);
  return (chosen.length < 2 || many.length === 0) && suggestQuestions(profile).length >= 2;
}
