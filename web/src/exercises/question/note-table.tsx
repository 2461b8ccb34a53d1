import type { JSX } from "preact";
import type { Note, Table } from "quadricons/exercises";
import { CrossTable, Legend, toggleCross } from "../../table/index.js";

export function hasPicture(note: Note): boolean {
  return Boolean(note.box ?? note.highlights?.length);
}

interface NoteTableProps {
  table: Table;
  note: Omit<Note, "text">;
  label: string;
}

/** What a hint, a step or a marking has to show on the table. */
export function NoteTable({ table, note, label }: NoteTableProps): JSX.Element {
  const { box, highlights = [] } = note;
  const changes = highlights.filter(({ kind }) => kind === "changed").map(({ cell }) => cell);
  const kinds = [...new Set(highlights.map(({ kind }) => kind))];
  return (
    <div class="stack note-table">
      <CrossTable
        table={changes.reduce(toggleCross, table)}
        label={label}
        box={box}
        highlights={highlights}
        hideHoles
      />
      <Legend kinds={box ? ["inside", ...kinds] : kinds} words={{ other: "marked" }} />
    </div>
  );
}
