import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type FullSheet, KINDS, type Kind, LARGEST_TABLE } from "quadricons/exercises";
import { Checkbox, Segmented, Stepper } from "../../shared/controls.js";
import { TABLE_1, TableEditor } from "../../table/index.js";
import { ALL_KINDS, LEVELS } from "../choices.js";

interface SheetFormProps {
  sheet: FullSheet;
  onChange(change: Partial<FullSheet>): void;
}

/** The teacher's choices. */
export function SheetForm({ sheet, onChange }: SheetFormProps): JSX.Element {
  // An own table survives being switched off and on again.
  const [spare, setSpare] = useState(TABLE_1);

  function toggle(kind: Kind): void {
    const kinds = ALL_KINDS.filter((k) => sheet.kinds.includes(k) !== (k === kind));
    const oneOfEach = sheet.count === Math.max(sheet.kinds.length, 1);
    onChange({ kinds, count: oneOfEach ? Math.max(kinds.length, 1) : sheet.count });
  }

  function setOwnTable(own: boolean): void {
    if (sheet.table) setSpare(sheet.table);
    onChange({ table: own ? spare : undefined });
  }

  return (
    <>
      <label class="field">
        <span>Title</span>
        <input
          type="text"
          dir="auto"
          maxLength={100}
          placeholder="Exercise sheet"
          value={sheet.title}
          onInput={({ currentTarget }) => onChange({ title: currentTarget.value })}
        />
      </label>
      <fieldset class="field">
        <legend>Kinds of question</legend>
        <div class="teacher-kinds">
          {ALL_KINDS.map((kind) => (
            <Checkbox key={kind} checked={sheet.kinds.includes(kind)} onChange={() => toggle(kind)}>
              {KINDS[kind]}
            </Checkbox>
          ))}
        </div>
      </fieldset>
      <div class="fields">
        <Segmented
          label="Level"
          value={sheet.level}
          options={LEVELS}
          onChange={(level) => onChange({ level })}
        />
        <div class="field">
          <span aria-hidden="true">Questions</span>
          <Stepper
            label="Questions"
            value={sheet.count}
            max={30}
            onChange={(count) => onChange({ count })}
          />
        </div>
      </div>
      {sheet.count < sheet.kinds.length && (
        <p class="muted small">With fewer questions than kinds, the later kinds are left out.</p>
      )}
      <div class="teacher-options">
        <Checkbox checked={sheet.variants} onChange={(variants) => onChange({ variants })}>
          A different variant for each student’s name
        </Checkbox>
        <Checkbox checked={sheet.help} onChange={(help) => onChange({ help })}>
          Let students check answers and see hints
        </Checkbox>
        <Checkbox checked={sheet.table !== undefined} onChange={setOwnTable}>
          Use my own table for every question
        </Checkbox>
      </div>
      {sheet.table && (
        <TableEditor
          table={sheet.table}
          onChange={(table) => onChange({ table })}
          max={LARGEST_TABLE}
        />
      )}
    </>
  );
}
