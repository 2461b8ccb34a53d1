/** The present settings as a program and as a command that give the same result. */
import type { Column } from "quadricons";
import type { Place } from "../address.js";
import type { Dataset } from "../data/dataset.js";
import type { Reading } from "../data/reading.js";
import type { Filter } from "../list/filters.js";

type BySet<T> = Record<string, T>;

/** A method of a context, which is also a command, with its options. */
export interface Call {
  method: string;
  options: object;
  /** Those of the options that the command line spells in another way. */
  flags?: object;
}

/** Text as one item of a flag's list. */
export function item(text: string): string {
  return text.replace(/[\\,]/g, "\\$&");
}

/** A flag's values of the form `name=value`. */
function pairs<T>(
  record: Readonly<BySet<T | undefined>> | undefined,
  show: (value: T) => string,
): string[] {
  return Object.entries(record ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${show(value)}`,
  );
}

/** Filters on members and sizes are constraints of the miner too. */
export function miningCall({ dimensions }: Dataset, { min = [], filters }: Place): Call {
  const each = <T>(value: (own: Filter[], d: number) => T | undefined): BySet<T> => {
    const entries = dimensions.map((name, d) => {
      const own = filters.filter(({ dim }) => dim === d);
      return [name, value(own, d)];
    });
    return Object.fromEntries(entries.filter(([, given]) => given !== undefined));
  };
  const range = (own: Filter[]) => own.find((filter) => filter.kind === "size");
  const labels = (kind: "in" | "out") => (own: Filter[]) => {
    const found = own.flatMap((filter) => (filter.kind === kind ? filter.label : []));
    return found.length > 0 ? found : undefined;
  };
  const options = {
    min: each((own, d) => Math.max(min[d], range(own)?.from ?? 1)),
    max: each((own) => range(own)?.to),
    include: each(labels("in")),
    exclude: each(labels("out")),
  };
  const members = (chosen: string[]): string => chosen.map(item).join();
  const flags = {
    min: dimensions.map((name) => options.min[name]).join(),
    max: pairs(options.max, String).map(item).join() || undefined,
    include: pairs(options.include, members),
    exclude: pairs(options.exclude, members),
  };
  return { method: "mine", options, flags };
}

function isEmpty(value: unknown): boolean {
  return value === undefined || JSON.stringify(value) === "{}";
}

function lookupFiles({ source, reading: { names } }: Dataset): [string, string][] {
  return Object.entries(names || {}).filter(([, file]) =>
    source.files.some(({ name }) => name === file),
  );
}

function datesOf({ unit }: Dataset): string | undefined {
  return unit === "exact" ? undefined : unit;
}

function propertyName(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const pairs = Object.entries(value).map(
    ([key, part]) => `${propertyName(key)}: ${literal(part)}`,
  );
  return `{ ${pairs.join(", ")} }`;
}

export function asProgram(dataset: Dataset, call: Call): string {
  const { names, ...reading } = dataset.reading;
  const fileUrl = (name: string): string => `pathToFileURL(${JSON.stringify(name)})`;
  const files = dataset.source.files.map(({ name }) => fileUrl(name));
  const tables = lookupFiles(dataset);
  const options = {
    ...reading,
    lookups: names === false ? false : undefined,
    dates: datesOf(dataset),
  };
  const linesOf = (given: object): string[] =>
    Object.entries(given)
      .filter(([, value]) => !isEmpty(value))
      .map(([key, value]) => `  ${propertyName(key)}: ${literal(value)},`);
  const lines = linesOf(options);
  if (tables.length > 0) {
    const named = tables.map(([name, file]) => `${propertyName(name)}: ${fileUrl(file)}`);
    lines.push(`  lookups: { ${named.join(", ")} },`);
  }
  const braced = (given: string[]): string => ["{", ...given, "}"].join("\n");
  const input = files.length > 1 ? `[${files.join(", ")}]` : files[0];
  const asked = linesOf(call.options);
  return [
    'import { pathToFileURL } from "node:url";',
    'import { load } from "quadricons";',
    "",
    `const context = await load(${input}${lines.length > 0 ? `, ${braced(lines)}` : ""});`,
    `const result = await context.${call.method}(${asked.length > 0 ? braced(asked) : ""});`,
    "for (const box of result) console.log(JSON.stringify(box));",
  ].join("\n");
}

/** One word for a POSIX shell, whatever it holds. */
function word(text: string): string {
  return /^[\w.,=+:/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function columnsFlag(columns: NonNullable<Reading["columns"]>): string {
  const escaped = (column: Column): string =>
    typeof column === "number" ? String(column) : column.replace(/[\\,=+]|^\d(?=\d*$)/g, "\\$&");
  const joined = (choice: Column | readonly Column[]): string =>
    [choice].flat().map(escaped).join("+");
  if (Array.isArray(columns)) return columns.map(joined).join();
  return Object.entries(columns)
    .map(([name, choice]) => `${escaped(name)}=${joined(choice)}`)
    .join();
}

function scalingFlags({ scale, bins }: Reading): object {
  const listOf = (columns: readonly Column[]): string => columnsFlag([...columns]);
  // A list of one start keeps its comma, which tells it from a number of ranges.
  const ranges = (value: number | readonly number[]): string =>
    typeof value === "number" || value.length > 1 ? `${value}` : `${value},`;
  return {
    scale: Array.isArray(scale)
      ? listOf(scale)
      : pairs(scale as BySet<readonly Column[]> | undefined, listOf),
    bins: typeof bins === "object" ? pairs(bins, ranges) : bins,
  };
}

export function asCommand(dataset: Dataset, call: Call): string {
  const { columns, names, split, format, separator, scale, bins, ...simple } = dataset.reading;
  const sign = (text: string): string => (text === "\t" ? "tab" : text === " " ? "space" : text);
  const options: Record<string, unknown> = {
    columns: columns && columnsFlag(columns),
    inputFormat: format,
    separator: separator && sign(separator),
    ...simple,
    ...scalingFlags({ scale, bins }),
    split: pairs(split, sign),
    lookups: names === false ? false : lookupFiles(dataset).map((pair) => pair.join("=")),
    dates: datesOf(dataset),
    ...call.options,
    ...call.flags,
  };
  const flags = Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value === "boolean") return word(value ? `--${name}` : `--no-${name}`);
    return [value ?? []].flat().map((each) => `${word(`--${name}`)} ${word(String(each))}`);
  });
  const files = dataset.source.files.map(({ name }) => word(name.replace(/^-/, "./-")));
  return ["quadricons", call.method, ...files, ...flags].join(" ");
}
