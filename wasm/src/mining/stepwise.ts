import type { Handle } from "../context/handle.js";
import type { PackedBoxes } from "../engine/core.js";
import type { JobOptions } from "../engine/job.js";
import type { CoreConstraints } from "./options.js";

/** The concepts by the paper's steps, largest volume first, and how many sets each step left. */
export async function mineStepwise<D extends string>(
  handle: Handle<D>,
  constraints: CoreConstraints,
  options: JobOptions,
): Promise<{ packed: PackedBoxes; steps: number[] }> {
  const { packed, steps } = await handle.run("stepwise", { constraints, events: 0 }, options);
  return { packed, steps: [...steps] };
}
