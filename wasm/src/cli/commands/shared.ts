// What commands of several topics have in common.
import type { Context } from "../../api/context.js";
import { sizes } from "../flags.js";

export const min = sizes(
  "The least size of each set, in order (2,2,1,1) or by name (users=2,tags=2). Default: 1 each.",
);

export const MORE = "There are more than --limit allows; raise it to see the rest.";

/** The sets of a box, or the members of a tuple, in order, as cells of a row. */
export function rowOf<T>(context: Context<string>, byName: Record<string, T>): T[] {
  return context.dimensions.map((name) => byName[name]);
}
