// Which dimension holds the dates, and how the core is to read them.
import { DATE_FORMATS, DATE_UNITS, type DateFormat, type Settings } from "../../options.js";
import { matchRole } from "../../roles.js";
import type { CorePlan } from "../core.js";
import { looksLikeDate } from "../layout/date-shapes.js";
import { columnOf, most } from "../layout/sample.js";
import type { Table } from "../layout/table.js";
import { type Choice, findDimension } from "./choice.js";
import { formatOfParts, partOf, wordsOf } from "./date-parts.js";

const TIME_WORD = /date|time|year|month|day|week|quarter|period|(_|\b)(at|on|ts)$/i;
const FALSE_FRIEND = /candidate|mandate|sentiment|update(?=[-_ ]?id)|(life|run|\bup)time/gi;
const ID_WORD = /^(u?ids?|no|number|code|key|isbn|ean|phone)$/;
const VERSION_WORD = /^(versions?|ver|release|build|rev|revision|firmware|section)$/;
/** Not 01.04.09, which is written like a date. */
const VERSION = /^(?!\d\d\.\d\d\.\d\d$)\d+\.\d+(\.\d{1,3})?$/;

function speaksOfTime(name = ""): boolean {
  return matchRole(name)?.role === "dates" || TIME_WORD.test(name.replace(FALSE_FRIEND, ""));
}

function isNamedForTime({ names }: Table, { columns }: Choice): boolean {
  const parts = columns.length > 1 && columns.every((column) => partOf(names[column]));
  return parts || speaksOfTime(names[columns[0]]);
}

/** 4 if its cells are written dates, 3 if they are likely counts since 1970, else 0. */
function scoreCells(table: Table, choice: Choice, named: boolean, requested: boolean): number {
  const cells = columnOf(table.body.slice(0, 50), choice.columns[0]);
  const words = named ? [] : wordsOf(table.names[choice.columns[0]] ?? "");
  const versions = words.some((word) => VERSION_WORD.test(word));
  const isVersion = (cell: string): boolean => versions && VERSION.test(cell);
  if (most(cells, (cell) => looksLikeDate(cell) && !isVersion(cell))) return 4;
  // Long numbers are as often ids as times, so they need a name or a request.
  const wanted = named || (requested && !versions && !words.some((word) => ID_WORD.test(word)));
  return wanted && most(cells, (cell) => /^-?\d{8,19}([.,]\d*)?$/.test(cell)) ? 3 : 0;
}

/** The position of the dimension likeliest to hold dates, or -1. */
export function chooseDates(table: Table, choices: Choice[], settings: Settings): number {
  const { dateDimension, dateFormat = "auto", dates = "exact" } = settings;
  const given = dateDimension && findDimension(choices, dateDimension, "dateDimension");
  if (dateFormat === "none") return -1;
  if (typeof given === "number") return given;
  const scores = choices.map((choice): number => {
    const role = matchRole(choice.name)?.role;
    if (role && role !== "dates" && table.names.length > 0) return 0;
    const named = speaksOfTime(choice.name) || isNamedForTime(table, choice);
    const cells = scoreCells(table, choice, named, dates !== "exact" || dateFormat !== "auto");
    return (choice.name === "dates" ? 8 : 0) + cells + (role === "dates" ? 2 : named ? 1 : 0);
  });
  const best = Math.max(...scores);
  if (best > 0) return scores.indexOf(best);
  return dateFormat === "auto" ? -1 : choices.length - 1;
}

export function planDates(table: Table, choices: Choice[], settings: Settings): CorePlan["dates"] {
  const dimension = chooseDates(table, choices, settings);
  if (dimension < 0) return undefined;
  const choice = choices[dimension];
  const { columns = [], dateDimension, dates = "exact" } = settings;
  const named = isNamedForTime(table, choice);
  const chosen = dateDimension || (!Array.isArray(columns) && speaksOfTime(choice.name));
  const certain = named || dates !== "exact";
  const serials: DateFormat = !certain ? "none" : table.layout.format === "xlsx" ? "excel" : "auto";
  return {
    dimension,
    unit: DATE_UNITS.indexOf(dates),
    format: DATE_FORMATS.indexOf(settings.dateFormat ?? formatOfParts(table, choice.columns)),
    serials: DATE_FORMATS.indexOf(serials),
    unnamed: !named && !chosen,
    from1904: table.content.from1904 ?? false,
  };
}
