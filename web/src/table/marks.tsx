import type { JSX } from "preact";
import type { Cell } from "./model.js";

export type MarkKind = "missing" | "addable" | "changed" | "other";

export interface Mark {
  cell: Cell;
  kind: MarkKind;
}

export const MARK_WORDS: Record<MarkKind | "inside", string> = {
  inside: "in the box",
  missing: "missing",
  addable: "could be added",
  changed: "changed",
  other: "marked",
};

export function marksOf(cells: Iterable<Cell>, kind: MarkKind): Mark[] {
  return Array.from(cells, (cell) => ({ cell, kind }));
}

interface MarkLegendProps {
  kinds: readonly (keyof typeof MARK_WORDS)[];
  /** Other words for some kinds. */
  words?: Partial<typeof MARK_WORDS>;
}

/** The key to the marks on a cross-table. */
export function MarkLegend({ kinds, words }: MarkLegendProps): JSX.Element {
  return (
    <ul class="mark-legend" aria-label="Key">
      {kinds.map((kind) => (
        <li key={kind}>
          <span class={`cross-cell ${kind}`} aria-hidden="true">
            {kind === "missing" ? "" : "×"}
          </span>
          {words?.[kind] ?? MARK_WORDS[kind]}
        </li>
      ))}
    </ul>
  );
}
