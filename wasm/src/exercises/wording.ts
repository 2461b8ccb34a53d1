import { type Box, ROLES, type Role } from "../context/dimensions.js";
import { counted, listed } from "../words.js";
import { type Cell, cellsOf } from "./boxes.js";
import type { Highlight } from "./exercise.js";

export function singular(role: Role): string {
  return role.slice(0, -1);
}

export function setText(labels: readonly string[]): string {
  return `{${labels.join(", ")}}`;
}

export function boxText(box: Box): string {
  return `(${ROLES.map((role) => setText(box[role])).join(", ")})`;
}

export function cellText(cell: readonly string[]): string {
  return `(${cell.join(", ")})`;
}

export function columnText({ tags, resources, dates }: Box): string {
  return cellText([...tags, ...resources, ...dates]);
}

/** The minimum sizes that ask for anything, as in "at least 2 users and 2 tags". */
export function minText(min: readonly number[]): string {
  const asked = ROLES.flatMap((role, d) => (min[d] > 1 ? counted(min[d], singular(role)) : []));
  return `at least ${listed(asked)}`;
}

export function emptyCellsText(cells: Cell[]): string {
  const more = cells.length > 3 ? [`${cells.length - 2} more`] : [];
  const named = [...cells.slice(0, more.length > 0 ? 2 : 3).map(cellText), ...more];
  return cells.length === 1
    ? `the cell ${named[0]} is empty`
    : `the cells ${listed(named)} are empty`;
}

export function highlighted(cells: Cell[] | Box, kind: Highlight["kind"]): Highlight[] {
  return (Array.isArray(cells) ? cells : cellsOf(cells)).map((cell) => ({ cell, kind }));
}
