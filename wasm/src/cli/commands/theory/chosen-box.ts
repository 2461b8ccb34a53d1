// The two ways to name a box: by its members, or by its number in what `mine` lists.

import type { Context } from "../../../api/context.js";
import type { BoxInput } from "../../../context/dimensions.js";
import { badOption } from "../../../options.js";
import { counted } from "../../../words.js";
import { integer, members, type Values } from "../../flags.js";
import type { Session } from "../../session.js";
import { min } from "../shared.js";

export const boxFlags = {
  box: members("The box's members in one dimension. Repeat it for the others."),
  concept: integer("N", "Instead of --box: the concept that mine, with the same --min, numbers N."),
  min,
};

/** Loads FILE, and finds the box that the flags name. */
export async function loadWithBox(
  { box, concept, min }: Values<typeof boxFlags>,
  session: Session,
): Promise<[Context<string>, BoxInput<string>]> {
  if ((box === undefined) === (concept === undefined)) {
    throw badOption("Give either --concept N, or --box DIM=A,B once for each dimension.");
  }
  const context = await session.load();
  if (concept === undefined) return [context, box ?? {}];
  const result = await context.mine({ min, top: concept, ...session.job("Mining") });
  const found = result.at(concept - 1);
  if (found) return [context, found];
  throw badOption(
    `There is no concept ${concept}: these minimum sizes give ${counted(result.length, "concept")}.`,
  );
}
