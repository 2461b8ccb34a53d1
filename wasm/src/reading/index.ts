import { Context } from "../context/context.js";
import type { Role } from "../context/dimensions.js";
import { Handle } from "../context/handle.js";
import { sharedEngine } from "../engine/engine.js";
import { finish } from "../engine/job.js";

export type { Report } from "./report.js";

/** Loads an array of objects, whose keys name the dimensions. */
export async function load<D extends string = Role>(
  source: readonly Record<D, string>[],
): Promise<Context<D>> {
  const names = Object.keys(source[0]) as D[];
  const rows = source.map((row) => names.map((name) => row[name]));
  const engine = sharedEngine();
  const stored = await finish(engine.call("loadRows", { names, rows }));
  return new Context(new Handle<D>(engine, stored), { rows: rows.length });
}
