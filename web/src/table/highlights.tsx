import type { JSX } from "preact";
import type { Cell, Highlight } from "quadricons/exercises";

export const HIGHLIGHT_WORDS: Record<Highlight["kind"] | "inside", string> = {
  inside: "in the box",
  missing: "missing",
  addable: "could be added",
  changed: "changed",
  other: "marked",
};

export function highlightsOf(cells: Iterable<Cell>, kind: Highlight["kind"]): Highlight[] {
  return Array.from(cells, (cell) => ({ cell, kind }));
}

interface LegendProps {
  kinds: readonly (keyof typeof HIGHLIGHT_WORDS)[];
  /** Other words for some kinds. */
  words?: Partial<typeof HIGHLIGHT_WORDS>;
}

/** The key to the highlights on a cross-table. */
export function Legend({ kinds, words }: LegendProps): JSX.Element {
  return (
    <ul class="cross-legend" aria-label="Key">
      {kinds.map((kind) => (
        <li key={kind}>
          <span class={`cross-cell ${kind}`} aria-hidden="true">
            {kind === "missing" ? "" : "×"}
          </span>
          {words?.[kind] ?? HIGHLIGHT_WORDS[kind]}
        </li>
      ))}
    </ul>
  );
}
