// Boxes one member away from a concept: those that are hard to tell from one.
import type { Box } from "../../context/dimensions.js";
import { beyond, layer, membersOf, volume, without } from "../boxes.js";
import type { LoadedTable } from "../loaded-table.js";
import type { Random } from "../random.js";

type Filter = (box: Box) => boolean;

/** Concepts less one member: quadri-sets that can grow. */
export async function* shrunk(
  table: LoadedTable,
  random: Random,
  fits: Filter,
): AsyncGenerator<Box> {
  for (const concept of random.shuffled(await table.concepts())) {
    const smaller = membersOf(concept).map((member) => without(concept, member));
    yield* random.shuffled(smaller).filter((box) => volume(box) > 0 && fits(box));
  }
}

/** Concepts plus one member that has all of its crosses but one. */
export async function* overgrown(
  table: LoadedTable,
  random: Random,
  fits: (box: Box, concept: Box) => boolean,
): AsyncGenerator<{ box: Box; concept: Box }> {
  for (const concept of random.shuffled(await table.concepts())) {
    for (const member of random.shuffled(beyond(table.members, concept))) {
      const added = layer(concept, member);
      const box = table.extended(concept, member);
      if (volume(added) < 2 || !fits(box, concept)) continue;
      if ((await table.explain(added)).missing.length === 1) yield { box, concept };
    }
  }
}
