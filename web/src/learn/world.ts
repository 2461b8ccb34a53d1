import { type Box, type Context, type JobOptions, load, type Tuple } from "quadricons";
import {
  byRole,
  type Cell,
  cellOf,
  type Namer,
  ROLES,
  relabel,
  symbol,
  type Table,
} from "../table/index.js";

/** A table with what the engine knows of it. Its members are u1, t1, … by position. */
export interface World {
  table: Table;
  context: Context;
  /** All concepts, largest first. There is at least one. */
  concepts: Box[];
}

/**
 * The engine never sees typed names: it might read one as a date, and a new name would
 * change the order of its answers and lose what the reader has picked.
 */
export function positional(table: Table): Table {
  return relabel(table, (role, label) => symbol(role, table.members[role].indexOf(label)));
}

/** The way back from positional labels to the names in a table. */
export function namerOf({ members }: Table): Namer {
  return (role, label) => members[role].find((_, i) => symbol(role, i) === label) ?? label;
}

/** Loads a table that has at least one cross. */
export async function loadWorld(table: Table, job: JobOptions): Promise<World> {
  const context = await load(table.tuples.map((tuple) => byRole((_, d) => tuple[d])));
  return { table, context, concepts: [...(await context.mine(job))] };
}

/** A box without the members that the table has lost since they were picked. */
export function within({ members }: Table, box: Box): Box {
  return byRole((role) => box[role].filter((label) => members[role].includes(label)));
}

/** The members of a box that have no cross at all, and so are unknown to the engine. */
export function strangers({ context }: World, box: Box): Box {
  return byRole((role) => box[role].filter((label) => context.members(role).indexOf(label) < 0));
}

export function memberCount(box: Box): number {
  return ROLES.reduce((count, role) => count + box[role].length, 0);
}

export function boxKey(box: Box): string {
  return ROLES.map((role) => box[role].join(" ")).join("; ");
}

export function cellOfTuple(tuple: Tuple): Cell {
  return cellOf((role) => tuple[role]);
}
