import "./teacher.css";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import {
  decodeSheet,
  encodeSheet,
  type FullSheet,
  generateSheet,
  solveExercise,
} from "quadricons/exercises";
import { CopyButton, Segmented } from "../../shared/controls.js";
import { Busy, Notice } from "../../shared/notice.js";
import { absolute, href, navigate, route } from "../../shared/router.js";
import { readStored, writeStored } from "../../shared/storage.js";
import { asError, useTask } from "../../shared/task.js";
import { counted } from "../../shared/words.js";
import { QUADRI_KINDS } from "../choices.js";
import { type Paper, PrintedSheet } from "../printed-sheet.js";
import { Caveat } from "./caveat.js";
import { SheetForm } from "./sheet-form.js";

const LAST_SHEET = "exercises:last-sheet";
const EXAMPLE_STUDENT = "Example student";

function newSeed(): string {
  return crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
}

/** The sheet in the address, or else the one last made here, or else a new one. */
function opening(code: unknown = readStored(LAST_SHEET)): { sheet: FullSheet; problem?: string } {
  const fresh = decodeSheet(encodeSheet({ kinds: QUADRI_KINDS, seed: newSeed() }));
  try {
    return { sheet: code ? decodeSheet(String(code)) : fresh };
  } catch (thrown) {
    return { sheet: fresh, problem: `${asError(thrown).message} Below is a new sheet.` };
  }
}

async function papersOf(
  sheet: FullSheet,
  names: string,
  key: boolean,
  signal: AbortSignal,
): Promise<Paper[]> {
  if (sheet.kinds.length === 0) throw new Error("Tick at least one kind of question.");
  const listed = names.split("\n").flatMap((name) => name.trim().slice(0, 100) || []);
  const students = !sheet.variants ? [undefined] : listed.length > 0 ? listed : [EXAMPLE_STUDENT];
  const papers: Paper[] = [];
  for (const student of students) {
    signal.throwIfAborted();
    const exercises = await generateSheet(sheet, student);
    const solutions = key ? await Promise.all(exercises.map((e) => solveExercise(e))) : undefined;
    papers.push({ student, exercises, solutions });
  }
  return papers;
}

/** Choose a sheet, get its link, and print it or its key. */
export function SheetMaker(): JSX.Element {
  const inAddress = route.value.path[1] || undefined;
  const [{ sheet, problem }, setDraft] = useState(() => opening(inAddress));
  const [names, setNames] = useState("");
  const [key, setKey] = useState(false);
  const change = (part: Partial<FullSheet>): void => setDraft({ sheet: { ...sheet, ...part } });
  // Retyping the title must not generate a whole class's papers again.
  const { title: _, help: __, ...deciding } = sheet;
  const task = useTask(
    ({ signal }) => papersOf(sheet, names, key, signal),
    [JSON.stringify(deciding), names, key],
  );
  const whole = sheet.kinds.length > 0 && sheet.table?.tuples.length !== 0;
  const code = whole ? encodeSheet(sheet) : undefined;
  const link = task.value && absolute(href(`exercises/sheet/${code}`));
  const copies = task.latest?.length ?? 1;
  const paper = key ? "key" : "sheet";
  const [published, setPublished] = useState(inAddress);

  // The address and this browser keep the draft, so a reload or a bookmark brings it back.
  useLayoutEffect(() => {
    if (!code || problem) return;
    writeStored(LAST_SHEET, code);
    setPublished(code);
    navigate(href(`exercises/teach/${code}`), { replace: true });
  }, [code, inAddress === undefined]);

  // Back, or a pasted address, brings another sheet.
  useLayoutEffect(() => {
    if (inAddress && inAddress !== published) setDraft(opening(inAddress));
  }, [inAddress]);

  return (
    <div class="teacher">
      <div class="stack teacher-form no-print">
        {problem && <Notice tone="error">{problem}</Notice>}
        <SheetForm sheet={sheet} onChange={change} />
      </div>
      <div class="stack">
        <section class="card stack no-print" aria-label="Hand it out">
          {task.error ? (
            <Notice tone="error">{task.error.message}</Notice>
          ) : (
            <div class="fields">
              <label class="field teacher-link">
                <span>Link for students. It will always give these questions.</span>
                <input
                  type="text"
                  readOnly
                  value={link ?? ""}
                  onFocus={({ currentTarget }) => currentTarget.select()}
                />
              </label>
              <CopyButton text={link ?? ""}>Copy link</CopyButton>
              <a class="button" href={link} target="_blank" rel="noreferrer">
                Try it
              </a>
            </div>
          )}
          <Caveat />
        </section>
        <div class="stack no-print">
          {sheet.variants && (
            <label class="field">
              <span>
                To print each student’s variant, list their names, one a line. They stay out of the
                link.
              </span>
              <textarea
                rows={3}
                dir="auto"
                value={names}
                onInput={({ currentTarget }) => setNames(currentTarget.value)}
              />
            </label>
          )}
          <div class="row">
            <Segmented
              label="Preview"
              value={key}
              options={[
                [false, "Sheet"],
                [true, "Answer key"],
              ]}
              onChange={setKey}
            />
            <button type="button" disabled={!task.value} onClick={() => print()}>
              Print {copies > 1 ? counted(copies, paper) : `the ${paper}`}
            </button>
            <button type="button" onClick={() => change({ seed: newSeed() })}>
              Draw other questions
            </button>
            {task.running && <Busy>Making the questions…</Busy>}
          </div>
        </div>
        {!task.error && (
          <div class="teacher-papers" aria-busy={task.running}>
            {task.latest?.map((copy, i) => (
              <PrintedSheet key={i} sheet={sheet} {...copy} />
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
