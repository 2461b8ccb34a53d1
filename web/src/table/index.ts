export { ROLES } from "../shared/roles.js";
export { BoxView } from "./box-view.js";
export { CrossTable, type CrossTableProps } from "./cross-table.js";
export { type Mark, type MarkKind, MarkLegend, marksOf } from "./marks.js";
export { LARGEST, MemberEditor } from "./member-editor.js";
export * from "./model.js";
export { type Namer, Naming } from "./naming.js";
export { TableEditor } from "./table-editor.js";
export { type Edits, UndoButtons, useEdits } from "./undo.js";
