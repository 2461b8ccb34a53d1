import { type Scope, SLICE_MILLISECONDS, type StoredContext } from "../engine/scope.js";
import { badInput, QuadriconsError } from "../errors.js";
import { Collection } from "./collection.js";
import {
  type Choice,
  chooseColumns,
  chooseDates,
  findDimension,
  isNamedForTime,
} from "./columns.js";
import { subjectOf } from "./faults.js";
import { Lookalikes } from "./lookalikes.js";
import { type Names, readLookups } from "./lookups.js";
import { DATE_FORMATS, DATE_UNITS, type DateFormat, type Settings } from "./options.js";
import { packCells } from "./packing.js";
import { makePlatform } from "./platform.js";
import type { Request, Steps } from "./protocol.js";
import type { DimensionSource, Layout, Preview, Report } from "./report.js";
import { type CoreFindings, type CorePlan, Session } from "./session.js";
import type { Table } from "./table.js";
import { describeSkipped, lookalikeWarning, skippedRows, warningsOf } from "./warnings.js";

const PREVIEW_ROWS = 50;
/** The share of the work that is done once all rows are in. */
const ROWS_SHARE = 0.8;

/** An option that is given by dimension name, in the order of the dimensions. */
function inOrder<T>(choices: Choice[], option: string, given: { [name: string]: T } = {}): T[] {
  const values: T[] = [];
  for (const [name, value] of Object.entries(given)) {
    values[findDimension(choices, name, option)] = value;
  }
  return values;
}

function planDates(table: Table, choices: Choice[], settings: Settings): CorePlan["dates"] {
  const dimension = chooseDates(table, choices, settings);
  if (dimension < 0) return undefined;
  const choice = choices[dimension];
  const certain = isNamedForTime(table, choice) || (settings.dates ?? "exact") !== "exact";
  const serials: DateFormat = !certain ? "none" : table.layout.format === "xlsx" ? "excel" : "auto";
  // Columns of year, month and day are joined in that order, even where a year has two digits.
  const format = settings.dateFormat ?? (choice.columns.length > 2 ? "ymd" : "auto");
  return {
    dimension,
    unit: DATE_UNITS.indexOf(settings.dates ?? "exact"),
    format: DATE_FORMATS.indexOf(format),
    serials: DATE_FORMATS.indexOf(serials),
  };
}

function makePlan(
  table: Table,
  choices: Choice[],
  names: (Names | undefined)[],
  settings: Settings,
): CorePlan {
  const split = inOrder(choices, "split", settings.split);
  const members = inOrder(choices, "members", settings.members);
  return {
    dimensions: choices.map((choice, d) => ({
      ...choice,
      split: split[d] ?? (table.layout.format === "peeler" ? "," : ""),
      named: names[d] !== undefined,
      members: packCells(members[d] ?? []),
    })),
    width: table.width || choices.length,
    header: table.header !== undefined,
    skipBadRows: settings.badRows === "skip",
    foldCase: settings.foldCase ?? false,
    records: table.content.kind === "records",
    dates: planDates(table, choices, settings),
  };
}

function sourceOf({ name, columns }: Choice): DimensionSource {
  return { name, columns: columns.map((column) => column + 1) };
}

function layoutOf({ layout, content }: Table): Layout {
  return { ...layout, encoding: content.decoder?.encoding };
}

/** Drops what is undefined, so that a report is the same before and after it is saved. */
function plain<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

function makeReport(
  table: Table,
  plan: CorePlan,
  names: (Names | undefined)[],
  settings: Settings,
  findings: CoreFindings,
  stored: StoredContext,
): Report {
  const format = DATE_FORMATS[findings.dateFormat];
  const report: Omit<Report, "warnings"> = {
    ...layoutOf(table),
    dimensions: plan.dimensions.map((dimension, d) => ({
      ...sourceOf(dimension),
      members: stored.dimensions[d].offsets.length - 1,
      caseVariants: findings.caseVariants[d],
      split: dimension.split || undefined,
      lookup: names[d]?.report,
    })),
    dates:
      plan.dates && format !== "none" && format !== "auto"
        ? {
            dimension: plan.dimensions[plan.dates.dimension].name,
            unit: settings.dates ?? "exact",
            format,
            timeZone: settings.timeZone ?? "UTC",
          }
        : undefined,
    rows: findings.rows,
    tuples: stored.size,
    duplicates: findings.tuples - stored.size,
    skipped: skippedRows(findings),
  };
  return plain({ ...report, warnings: warningsOf(report, table, findings, settings) });
}

function noTuples(table: Table, plan: CorePlan, findings: CoreFindings): QuadriconsError {
  const { file, format, columnNames } = table.layout;
  const subject = format === "rows" ? "The source" : subjectOf(file);
  const skipped = skippedRows(findings).map((rows) => describeSkipped(table, rows));
  if (skipped.length === 0) return badInput(`${subject} has a header but no rows; add some data.`);
  const empty = plan.dimensions
    .flatMap(({ columns }) => columns)
    .find((column) => table.body.every(({ cells }) => !cells[column]));
  const remedy =
    empty === undefined
      ? "mend them"
      : `the column ${JSON.stringify(columnNames[empty])} is empty, so fill it`;
  return badInput(
    `${subject} has no usable row, only ${skipped.join(" and ")}; ${remedy} or choose other \`columns\`.`,
  );
}

function* openTable(session: Session, request: Request): Steps<[Collection, Table, Settings]> {
  const files = yield* Collection.of(session, request.feeds);
  const table = yield* files.choose(request.settings);
  const implied = table.content.kind === "records" ? table.content.settings : undefined;
  if (!implied) return [files, table, request.settings];
  // A cross-table declares its members, under whatever names the caller gives its dimensions.
  const declared = Object.values(implied.members ?? {});
  const members = Object.fromEntries(
    chooseColumns(table, { ...implied, ...request.settings }).map(({ name, columns }) => [
      name,
      declared[columns[0]],
    ]),
  );
  return [files, table, { ...implied, members, ...request.settings }];
}

export const readingOperations = {
  *load(scope: Scope, request: Request): Steps<{ stored: StoredContext; report: Report }> {
    const session = new Session(scope);
    const [files, table, settings] = yield* openTable(session, request);
    if (files.doubt) throw files.doubt;
    const { decoder, fraction } = table.content;
    decoder?.check();
    const choices = chooseColumns(table, settings);
    const names = yield* readLookups(session, files, table, choices, request);
    const plan = makePlan(table, choices, names, settings);
    const lookalikes = new Lookalikes();
    const platform = makePlatform(decoder, names, lookalikes, settings.timeZone);
    const reader = session.reader(plan, platform);
    session.progress = () => ({
      fraction: ROWS_SHARE * fraction() + (1 - ROWS_SHARE) * reader.progress(),
      found: reader.findings().rows,
    });
    yield* table.pour(
      reader,
      choices.flatMap(({ columns }) => columns),
    );
    while (!reader.run(SLICE_MILLISECONDS)) yield { progress: session.progress() };
    decoder?.check();
    const findings = reader.findings();
    if (findings.tuples === 0 && !settings.members) throw noTuples(table, plan, findings);
    const stored = yield* session.store(reader.take());
    const report = makeReport(table, plan, names, settings, findings, stored);
    const alike = yield* lookalikes.find(session, stored.dimensions);
    if (alike) report.warnings.push(lookalikeWarning(alike));
    return { stored, report };
  },

  *preview(scope: Scope, request: Request): Steps<Preview> {
    const [files, table, settings] = yield* openTable(new Session(scope), request);
    const rows = table.body.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({
      line,
      cells: table.layout.columnNames.map((_, column) => cells[column] ?? ""),
    }));
    const start = { ...layoutOf(table), rows };
    try {
      if (files.doubt) throw files.doubt;
      table.content.decoder?.check();
      const choices = chooseColumns(table, settings);
      const dateDimension = choices[chooseDates(table, choices, settings)]?.name;
      return plain({ ...start, dimensions: choices.map(sourceOf), dateDimension });
    } catch (thrown) {
      if (!(thrown instanceof QuadriconsError)) throw thrown;
      const { code, message } = thrown;
      return plain({ ...start, dimensions: [], problem: { code, message } });
    }
  },
};
