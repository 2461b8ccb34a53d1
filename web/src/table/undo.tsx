import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Table } from "quadricons/exercises";
import { sameTable } from "./model.js";

/** Ways to change a table. One that would do nothing is left out. */
export interface Edits {
  change(next: Table): void;
  undo?(): void;
  redo?(): void;
  reset?(): void;
}

/** Remembers the changes to a table that is kept elsewhere. A reset can be undone too. */
export function useEdits(table: Table, onChange: (next: Table) => void, initial: Table): Edits {
  const [{ past, future }, remember] = useState({ past: [] as Table[], future: [] as Table[] });
  const go = (next: Table, past: Table[], future: Table[]): void => {
    remember({ past, future });
    onChange(next);
  };
  const change = (next: Table): void => go(next, [...past, table], []);
  const previous = past.at(-1);
  const [following, ...rest] = future;
  return {
    change,
    undo: previous && (() => go(previous, past.slice(0, -1), [table, ...future])),
    redo: following && (() => go(following, [...past, table], rest)),
    reset: sameTable(table, initial) ? undefined : () => change(initial),
  };
}

export function UndoButtons({ edits }: { edits: Edits }): JSX.Element {
  const actions = { Undo: edits.undo, Redo: edits.redo, Reset: edits.reset };
  return (
    <div class="undo-buttons no-print">
      {Object.entries(actions).map(([text, act]) => (
        // A disabled button would drop the keyboard's focus after the last undo.
        <button key={text} type="button" aria-disabled={!act} onClick={() => act?.()}>
          {text}
        </button>
      ))}
    </div>
  );
}
