/** The present settings as a program and as a command that give the same concepts. */
import type { Column } from "quadricons";
import type { Place, Reading } from "../address.js";
import type { Dataset } from "../data/dataset.js";
import type { Filter } from "../list/filters.js";

type BySet<T> = Record<string, T>;

interface Constraints {
  min: BySet<number>;
  max: BySet<number>;
  include: BySet<string[]>;
  exclude: BySet<string[]>;
}

/** Filters on members and sizes are constraints of the miner too. */
function constraintsOf({ dimensions }: Dataset, { min = [], filters }: Place): Constraints {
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
  return {
    min: each((own, d) => Math.max(min[d], range(own)?.from ?? 1)),
    max: each((own) => range(own)?.to),
    include: each(labels("in")),
    exclude: each(labels("out")),
  };
}

function isEmpty(value: unknown): boolean {
  return value === undefined || JSON.stringify(value) === "{}";
}

function lookupFiles({ source }: Dataset, { names }: Reading): [string, string][] {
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

export function asProgram(dataset: Dataset, place: Place): string {
  const { names, ...reading } = place.reading;
  const fileUrl = (name: string): string => `pathToFileURL(${JSON.stringify(name)})`;
  const files = dataset.source.files.map(({ name }) => fileUrl(name));
  const tables = lookupFiles(dataset, place.reading);
  const options = {
    ...reading,
    lookups: names === false ? false : undefined,
    dates: datesOf(dataset),
    ...constraintsOf(dataset, place),
  };
  const lines = Object.entries(options)
    .filter(([, value]) => !isEmpty(value))
    .map(([key, value]) => `  ${propertyName(key)}: ${literal(value)},`);
  if (tables.length > 0) {
    const pairs = tables.map(([name, file]) => `${propertyName(name)}: ${fileUrl(file)}`);
    lines.push(`  lookups: { ${pairs.join(", ")} },`);
  }
  return [
    'import { pathToFileURL } from "node:url";',
    'import { mine } from "quadricons";',
    "",
    `const result = await mine(${files.length > 1 ? `[${files.join(", ")}]` : files[0]}, {`,
    ...lines,
    "});",
    "for (const concept of result) console.log(JSON.stringify(concept));",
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

export function asCommand(dataset: Dataset, place: Place): string {
  const { columns, names, split, format, separator, ...simple } = place.reading;
  const { min, max, include, exclude } = constraintsOf(dataset, place);
  const item = (text: string): string => text.replace(/[\\,]/g, "\\$&");
  const pairs = (record: object | undefined, show: (value: never) => string): string[] =>
    Object.entries(record ?? {}).map(([name, value]) => `${name}=${show(value as never)}`);
  const sign = (text: string): string => (text === "\t" ? "tab" : text === " " ? "space" : text);
  const members = (labels: string[]): string => labels.map(item).join();
  const options: Record<string, unknown> = {
    columns: columns && columnsFlag(columns),
    inputFormat: format,
    separator: separator && sign(separator),
    ...simple,
    split: pairs(split, sign),
    lookups:
      names === false ? false : lookupFiles(dataset, place.reading).map((pair) => pair.join("=")),
    dates: datesOf(dataset),
    min: dataset.dimensions.map((name) => min[name]).join(),
    max: pairs(max, String).map(item).join() || undefined,
    include: pairs(include, members),
    exclude: pairs(exclude, members),
  };
  const flags = Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value === "boolean") return word(value ? `--${name}` : `--no-${name}`);
    return [value ?? []].flat().map((each) => `${word(`--${name}`)} ${word(String(each))}`);
  });
  const files = dataset.source.files.map(({ name }) => word(name.replace(/^-/, "./-")));
  return ["quadricons mine", ...files, ...flags].join(" ");
}
