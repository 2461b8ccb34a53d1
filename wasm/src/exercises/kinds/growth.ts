import type { Box, Role } from "../../context/dimensions.js";
import { listed } from "../../words.js";
import { beyond, layer, type Member } from "../boxes.js";
import type { Note } from "../exercise.js";
import type { LoadedTable } from "../loaded-table.js";
import { cellText, highlighted, setText, singular } from "../wording.js";

/** One set of a quadri-set made as large as the other three allow. */
interface Growth {
  role: Role;
  before: Box;
  after: Box;
  gained: Member[];
}

export async function grow(
  table: LoadedTable,
  box: Box,
  roles: readonly Role[],
): Promise<Growth[]> {
  const growths: Growth[] = [];
  for (const role of roles) {
    const before = growths.at(-1)?.after ?? box;
    const after = { ...before, [role]: await table.derive(before, role) };
    growths.push({ role, before, after, gained: beyond(after, before) });
  }
  return growths;
}

/** Shows who joins or, if nobody does, why. */
export async function growthNote(table: LoadedTable, growth: Growth): Promise<Note> {
  const { role, before: box, after, gained } = growth;
  const set = setText(after[role]);
  if (gained.length > 0) {
    const names = `${listed(gained.map(({ label }) => label))} ${gained.length > 1 ? "have" : "has"}`;
    const highlights = gained.flatMap((member) => highlighted(layer(box, member), "addable"));
    return {
      text: `${names} all the crosses needed, so the ${role} become ${set}.`,
      box,
      highlights,
    };
  }
  if (box[role].length === table.members[role].length) {
    return { text: `The box has all the ${role} already.`, box };
  }
  const cells = (await table.obstacles(box)).filter((o) => o.role === role).map((o) => o.cell);
  const text = `Every other ${singular(role)} lacks a cross, so the ${role} stay ${set}.`;
  return { text, box, highlights: highlighted(cells, "missing") };
}

/** Shows that a concept cannot grow: an empty cell for each member outside it. */
export async function obstaclesNote(table: LoadedTable, box: Box): Promise<Note> {
  const obstacles = await table.obstacles(box);

  const reasons = obstacles.map(({ label, cell }) => `${label} lacks ${cellText(cell)}`);
  const highlights = highlighted(
    obstacles.map(({ cell }) => cell),
    "missing",
  );
  return { text: `No member can join: ${listed(reasons)}.`, box, highlights };
}
