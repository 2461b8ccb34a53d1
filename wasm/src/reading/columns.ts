// Which columns become which dimensions, and which of them holds the dates.
import { ROLES } from "../context/dimensions.js";
import { badInput, QuadriconsError } from "../errors.js";
import { badOption } from "../options.js";
import { counted, nearest, quote, suggest } from "../words.js";
import { quoted, subjectOf } from "./faults.js";
import { columnOf, looksLikeDate, most } from "./header.js";
import type { Column, Settings } from "./options.js";
import { matchRole, squash } from "./roles.js";
import type { Table } from "./table.js";

export interface Choice {
  name: string;
  /** Positions from 0. */
  columns: number[];
}

const DATE_PARTS = ["year", "month", "day", "hour", "minute", "second"];
const TIME_WORD = /date|time|year|month|day|week|quarter|period|(_|\b)(at|on|ts)$/i;

function badColumns(message: string): QuadriconsError {
  return new QuadriconsError("bad-columns", message);
}

export function findColumn({ names, layout }: Table, column: Column): number {
  const { columnNames } = layout;
  const loosely = (name: string): string => name.normalize().trim().toLowerCase();
  if (typeof column === "string") {
    let found = columnNames.flatMap((name, i) => (name === column ? [i] : []));
    if (found.length === 0) {
      found = columnNames.flatMap((name, i) => (loosely(name) === loosely(column) ? [i] : []));
    }
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const positions = found.map((i) => i + 1).join(" and ");
      throw badColumns(`Columns ${positions} are both ${quote(column)}; give a position instead.`);
    }
  }
  const position = /^\d+$/.test(String(column)) ? Number(column) : 0;
  if (position >= 1 && position <= columnNames.length) return position - 1;
  const meant = position > 0 ? undefined : nearest(String(column), names);
  throw badColumns(
    `There is no column ${quote(column)}; ${meant ? `did you mean ${quote(meant)}? The` : "the"} ` +
      `table has ${counted(columnNames.length, "column")}: ${quoted(columnNames)}.`,
  );
}

function datePart(name = ""): number {
  return DATE_PARTS.indexOf(squash(name).replace(/^date/, ""));
}

/** The columns that together spell a date: year, month, day and on, or a date and a time. */
function dateColumns({ names, body }: Table, best: number): number[] {
  const parts = DATE_PARTS.map((_, part) => names.findIndex((name) => datePart(name) === part));
  const given = parts.slice(0, [...parts, -1].indexOf(-1));
  const isClock = (column: number): boolean =>
    most(columnOf(body, column), (cell) => /^\d\d?:\d\d/.test(cell));
  if (given.length > 1 && (best < 0 || datePart(names[best]) >= 0)) return given;
  if (given.length > 2 && isClock(best)) return [...given.slice(0, 3), best];
  const time = names.findIndex((name) => squash(name) === "time");
  const timed = best >= 0 && time >= 0 && time !== best && isClock(time);
  if (timed && !columnOf(body, best).some((cell) => cell.includes(":"))) return [best, time];
  return best < 0 ? [] : [best];
}

/** The likeliest columns for each role that the header names. */
export function matchRoles(table: Table): Choice[] {
  const matches = table.names.slice(0, table.width).map(matchRole);
  return ROLES.flatMap((role) => {
    const ranks = matches.map((match) => (match?.role === role ? match.rank : Infinity));
    const least = Math.min(...ranks);
    const best = least < Infinity ? ranks.indexOf(least) : -1;
    const columns = role === "dates" ? dateColumns(table, best) : best < 0 ? [] : [best];
    return columns.length > 0 ? [{ name: role, columns }] : [];
  });
}

function defaultNames(count: number, { members = {} }: Settings): string[] {
  const names = count === 2 ? ["objects", "attributes"] : [...ROLES, "fifth", "sixth"];
  const declared = Object.keys(members);
  const own = declared.length === count && declared.some((name) => !names.includes(name));
  return own ? declared : names.slice(0, count);
}

/** Names dimensions after their roles if each has its own, or else after their columns. */
function withNames(table: Table, groups: number[][], settings: Settings, roles: boolean): Choice[] {
  const { names, layout } = table;
  const matched = groups.map(([column]) => matchRole(names[column] ?? "")?.role);
  let chosen: string[];
  if (names.length === 0) chosen = defaultNames(groups.length, settings);
  else if (roles && new Set([...matched, undefined]).size > groups.length) {
    chosen = matched as string[];
  } else chosen = groups.map((group) => group.map((i) => layout.columnNames[i]).join(" "));
  const taken = new Set<string>();
  return groups.map((columns, d) => {
    let name = chosen[d];
    for (let copy = 2; taken.has(name); copy++) name = `${chosen[d]} ${copy}`;
    taken.add(name);
    return { name, columns };
  });
}

function askedColumns(table: Table, settings: Settings): Choice[] {
  const { columns = [] } = settings;
  const groups = Object.values(columns).map((choice) => {
    const group = [choice].flat().map((column) => findColumn(table, column));
    const parts = (column: number): number => datePart(table.names[column]);
    return group.every((i) => parts(i) >= 0) ? group.sort((a, b) => parts(a) - parts(b)) : group;
  });
  const twice = groups.findIndex((group, d) => groups.map(String).indexOf(String(group)) < d);
  // One column may serve twice, to relate its members to each other, but only on purpose.
  if (!Array.isArray(columns)) {
    return Object.keys(columns).map((name, d) => ({ name, columns: groups[d] }));
  }
  if (twice < 0) return withNames(table, groups, settings, true);
  const name = table.layout.columnNames[groups[twice][0]];
  throw badColumns(`\`columns\` lists ${quote(name)} twice; give each dimension its own column.`);
}

function guessColumns(table: Table, settings: Settings): Choice[] {
  const { names, body, layout } = table;
  const roles = matchRoles(table);
  // The keys of a program's objects are the names that its types promise.
  const mayRename = layout.format !== "rows" || table.header !== undefined;
  const verbatim = !mayRename && ROLES.every((role) => names.includes(role));
  if (roles.length === ROLES.length && !verbatim) return roles;

  const isIndex = (column: number): boolean =>
    column === 0 &&
    layout.header &&
    /^(Unnamed: 0)?$/.test(names[0]) &&
    columnOf(body, 0).every((cell, i, all) => /^\d+$/.test(cell) && cell !== all[i - 1]);
  const columns = layout.columnNames
    .map((_, column) => column)
    .filter((column) => !isIndex(column) && (names[column] || columnOf(body, column).length > 0));

  const covered = roles.flatMap((role) => role.columns).length === columns.length;
  if (mayRename && covered && roles.length > 1) return roles;

  const date = roles.find(({ name }) => name === "dates")?.columns ?? [];
  const groups = columns
    .filter((column) => !mayRename || !date.includes(column) || column === Math.min(...date))
    .map((column) => (mayRename && date.includes(column) ? date : [column]));
  if (groups.length < 2) {
    const remedy = layout.separator ? "; if it has more, set `separator`" : "";
    throw badColumns(`The table has only one column, and needs 2 to 6${remedy}.`);
  }
  if (groups.length <= 6) return withNames(table, groups, settings, false);
  throw badColumns(
    `The table has ${counted(table.width, "column")}; choose 2 to 6 of them with \`columns\`: ` +
      `${quoted(layout.columnNames)}.`,
  );
}

/** With no rows at all, only the declared members say what the dimensions are. */
function declaredColumns({ layout }: Table, { columns, members, skip }: Settings): Choice[] {
  const names = Object.keys((Array.isArray(columns) ? undefined : columns) ?? members ?? {});
  if (members && names.length >= 2 && names.length <= 6) {
    return names.map((name, d) => ({ name, columns: [d] }));
  }
  const subject = layout.format === "rows" ? "The source" : subjectOf(layout.file);
  if (skip) throw badInput(`${subject} has nothing after line ${skip}; lower \`skip\`.`);
  throw badInput(`${subject} is empty; give it rows of 2 to 6 columns.`);
}

export function chooseColumns(table: Table, settings: Settings): Choice[] {
  if (table.width === 0) return declaredColumns(table, settings);
  return settings.columns ? askedColumns(table, settings) : guessColumns(table, settings);
}

/** The position of the dimension that an option names. */
export function findDimension(choices: readonly Choice[], name: string, option: string): number {
  const names = choices.map((choice) => choice.name);
  if (names.includes(name)) return names.indexOf(name);
  throw badOption(`\`${option}\` names no dimension ${quote(name)}; ${suggest(name, names)}`);
}

export function isNamedForTime(table: Table, { columns }: Choice): boolean {
  const name = table.names[columns[0]] ?? "";
  return matchRole(name)?.role === "dates" || TIME_WORD.test(name);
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
    const cells = columnOf(table.body.slice(0, 50), choice.columns[0]);
    const named = role === "dates" || TIME_WORD.test(choice.name) || isNamedForTime(table, choice);
    const written = most(cells, looksLikeDate);
    // Long numbers are as often ids as times, so they need a name or a request.
    const counts = most(cells, (cell) => /^-?\d{8,19}([.,]\d*)?$/.test(cell));
    const requested = dates !== "exact" || dateFormat !== "auto";
    const content = written ? 4 : counts && (named || requested) ? 3 : 0;
    return (choice.name === "dates" ? 8 : 0) + content + (role === "dates" ? 2 : named ? 1 : 0);
  });
  const best = Math.max(...scores);
  if (best > 0) return scores.indexOf(best);
  return dateFormat === "auto" ? -1 : choices.length - 1;
}
