import type { Box, Role } from "../context/dimensions.js";
import { cellsOf, ROLES } from "./boxes.js";
import type { Note } from "./exercise.js";
import type { Cell } from "./table.js";

type Marks = NonNullable<Note["marks"]>;

export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function singular(role: Role): string {
  return role.slice(0, -1);
}

/** A number with its noun, which is given in the plural. */
export function counted(count: number, plural: string): string {
  return `${count} ${count === 1 ? plural.slice(0, -1) : plural}`;
}

export function setText(labels: readonly string[]): string {
  return `{${labels.join(", ")}}`;
}

export function boxText(box: Box): string {
  return `(${ROLES.map((role) => setText(box[role])).join(", ")})`;
}

export function cellText(cell: Cell): string {
  return `(${cell.join(", ")})`;
}

export function columnText({ tags, resources, dates }: Box): string {
  return cellText([...tags, ...resources, ...dates]);
}

/** The minimum sizes that ask for anything, as in "at least 2 users and 2 tags". */
export function minText(min: readonly number[]): string {
  const asked = ROLES.flatMap((role, d) => (min[d] > 1 ? counted(min[d], role) : []));
  return `at least ${listed(asked)}`;
}

export function emptyCellsText(cells: Cell[]): string {
  const more = cells.length > 3 ? [`${cells.length - 2} more`] : [];
  const named = [...cells.slice(0, more.length > 0 ? 2 : 3).map(cellText), ...more];
  return cells.length === 1
    ? `the cell ${named[0]} is empty`
    : `the cells ${listed(named)} are empty`;
}

export function marked(cells: Cell[] | Box, kind: Marks[number]["kind"]): Marks {
  return (Array.isArray(cells) ? cells : cellsOf(cells)).map((cell) => ({ cell, kind }));
}
