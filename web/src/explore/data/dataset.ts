import {
  type Context,
  type DateUnit,
  type JobOptions,
  type LoadOptions,
  load,
  type Result,
  readResult,
} from "quadricons";
import type { Reading } from "../address.js";
import { type Noun, nounsOf } from "../nouns.js";
import { chooseUnit } from "./first-unit.js";
import type { Source } from "./source.js";

/** A source once read: a context to mine, or else a saved result, which has none. */
export type Dataset = {
  source: Source;
  dimensions: readonly string[];
  nouns: Noun[];
  /** The position of the dimension that holds dates, or -1. */
  time: number;
  unit: DateUnit;
} & (
  | { context: Context<string>; saved?: undefined }
  | { context?: undefined; saved: Result<string> }
);

/** What to hand to `load` or `preview`. */
export function argumentsOf(
  { files }: Source,
  { names, ...options }: Reading,
): [File | File[], LoadOptions<string>] {
  const tables = Object.entries(names || {}).flatMap(([dimension, name]) =>
    files.filter((file) => file.name === name).map((file) => [dimension, file] as const),
  );
  const lookups = names && Object.fromEntries(tables);
  return [files.length === 1 ? files[0] : files, { ...options, lookups }];
}

async function read(
  source: Source,
  reading: Reading,
  dates: DateUnit | undefined,
  job: JobOptions,
): Promise<Dataset> {
  if (source.saved) {
    const saved = await readResult<string>(source.files[0]);
    const { dimensions } = saved;
    const time = dimensions.findIndex((name) => saved.members(name).times);
    const unit = saved.settings.dates ?? "exact";
    return { source, saved, dimensions, time, unit, nouns: nounsOf(dimensions, time, unit) };
  }
  const [input, options] = argumentsOf(source, reading);
  const loadBy = (unit: DateUnit): Promise<Context<string>> =>
    load<string>(input, { ...options, dates: unit, ...job });
  const context = await (dates ? loadBy(dates) : chooseUnit(loadBy));
  const { dimensions, report } = context;
  const time = report.dates ? dimensions.indexOf(report.dates.dimension) : -1;
  const unit = report.dates?.unit ?? "exact";
  return {
    source,
    context,
    dimensions,
    time,
    unit,
    nouns: nounsOf(dimensions, time, unit, report),
  };
}

let held: { reading: string; dataset: Dataset } | undefined;

/**
 * Reads a source, choosing a date unit if none is given. Only the last dataset is held, so that
 * coming back to it costs nothing and the memory of the one before is freed.
 */
export async function openDataset(
  source: Source,
  reading: Reading,
  dates: DateUnit | undefined,
  job: Required<JobOptions>,
): Promise<Dataset> {
  const key = JSON.stringify(reading);
  if (held?.reading === key && held.dataset.unit === dates) {
    if (held.dataset.source.files === source.files) return held.dataset;
  }
  release();
  const dataset = await read(source, reading, dates, job);
  if (job.signal.aborted) dataset.context?.dispose();
  else held = { reading: key, dataset };
  return dataset;
}

export function release(): void {
  held?.dataset.context?.dispose();
  held = undefined;
}
