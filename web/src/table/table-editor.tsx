import type { JSX } from "preact";
import { CrossTable, type CrossTableProps } from "./cross-table.js";
import { MemberEditor, type MemberEditorProps } from "./member-editor.js";
import { TABLE_1, type Table, toggleCross } from "./model.js";
import { UndoButtons, useEdits } from "./undo.js";

interface TableEditorProps extends MemberEditorProps, Pick<CrossTableProps, "box" | "marks"> {
  /** What Reset goes back to. */
  initial?: Table;
}

/** A cross-table whose crosses and members can be changed, with undo, redo and reset. */
export function TableEditor(props: TableEditorProps): JSX.Element {
  const { table, onChange, initial = TABLE_1, max, box, marks } = props;
  const edits = useEdits(table, onChange, initial);
  return (
    <div class="table-editor">
      <CrossTable
        table={table}
        label="Editable table"
        box={box}
        marks={marks}
        onCell={(cell) => edits.change(toggleCross(table, cell))}
      />
      <UndoButtons edits={edits} />
      <MemberEditor table={table} onChange={edits.change} max={max} />
    </div>
  );
}
