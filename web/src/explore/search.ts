import type { Members } from "quadricons";
import { forEachIndex } from "../shared/slices.js";

/** Text as a search sees it: without case or accents. */
export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

const folded = new WeakMap<Members, string[]>();

/** The ids of the members whose label contains a folded term. */
export async function matching(
  members: Members,
  term: string,
  signal: AbortSignal,
): Promise<number[]> {
  const labels = folded.get(members) ?? [];
  folded.set(members, labels);
  const ids: number[] = [];
  await forEachIndex(members.length, signal, (id) => {
    labels[id] ??= fold(members.label(id));
    if (labels[id].includes(term)) ids.push(id);
  });
  return ids;
}

/** Words, or phrases in double quotes. */
export function termsOf(search: string): string[] {
  return Array.from(fold(search).matchAll(/"([^"]+)"?|[^\s"]+/g), (term) => term[1] ?? term[0]);
}
