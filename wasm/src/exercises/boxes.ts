// Boxes as plain sets. Nothing here looks at the crosses.
import { type Box, ROLES, type Role } from "../context/dimensions.js";

/** A place in a table, with or without a cross: a row as `load` takes it. */
export type Cell = [user: string, tag: string, resource: string, date: string];

export interface Member {
  role: Role;
  label: string;
}

export function boxOf(set: (role: Role, position: number) => string[]): Box {
  return {
    users: set("users", 0),
    tags: set("tags", 1),
    resources: set("resources", 2),
    dates: set("dates", 3),
  };
}

export function cellOf(label: (role: Role, position: number) => string): Cell {
  return ROLES.map(label) as Cell;
}

export function product<T>(sets: readonly (readonly T[])[]): T[][] {
  let rows: T[][] = [[]];
  for (const set of sets) {
    const longer: T[][] = [];
    for (const row of rows) for (const item of set) longer.push([...row, item]);
    rows = longer;
  }
  return rows;
}

/** Every way to choose `size` items, keeping their order. */
export function choices<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) =>
    choices(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

export function cellsOf(box: Box): Cell[] {
  return product(ROLES.map((role) => box[role])) as Cell[];
}

export function membersOf(box: Box): Member[] {
  return ROLES.flatMap((role) => box[role].map((label) => ({ role, label })));
}

/** The members of one box that another lacks. */
export function beyond(box: Box, other: Box): Member[] {
  return membersOf(box).filter(({ role, label }) => !other[role].includes(label));
}

export function contains(box: Box, inner: Box): boolean {
  return ROLES.every((role) => inner[role].every((label) => box[role].includes(label)));
}

export function same(a: Box, b: Box): boolean {
  return contains(a, b) && contains(b, a);
}

export function holds(box: Box, cell: readonly string[]): boolean {
  return ROLES.every((role, d) => box[role].includes(cell[d]));
}

export function without(box: Box, ...members: Member[]): Box {
  return boxOf((role) =>
    box[role].filter((label) => !members.some((m) => m.role === role && m.label === label)),
  );
}

/** The cells that a member has, or would have, in a box. */
export function layer(box: Box, { role, label }: Member): Box {
  return { ...box, [role]: [label] };
}

export function volume(box: Box): number {
  return ROLES.reduce((cells, role) => cells * box[role].length, 1);
}

/** The number of sets with several members. */
export function breadth(box: Box): number {
  return ROLES.filter((role) => box[role].length > 1).length;
}

/** The first dimension in which a box falls short of its minimum. */
export function shortIn(box: Box, min: readonly number[]): Role | undefined {
  return ROLES.find((role, d) => box[role].length < min[d]);
}

/** Each choice of one tag, resource and date in a box, with all of its users. */
export function columnsOf(box: Box): Box[] {
  return product([box.dates, box.resources, box.tags]).map(([date, resource, tag]) => ({
    users: box.users,
    tags: [tag],
    resources: [resource],
    dates: [date],
  }));
}
