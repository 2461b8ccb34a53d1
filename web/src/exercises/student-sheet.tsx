import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import {
  type Answer,
  decodeSheet,
  type Exercise,
  type FullSheet,
  generateSheet,
  KINDS,
  writeSubmission,
} from "quadricons/exercises";
import { download } from "../shared/download.js";
import { Await, Notice } from "../shared/notice.js";
import { asError, useTask } from "../shared/task.js";
import { counted, listed } from "../shared/words.js";
import { isBlank } from "./answers.js";
import { fileName, openAnswerFile } from "./files.js";
import { PrintedSheet } from "./printed-sheet.js";
import { Question } from "./question/question.js";
import {
  answersOf,
  keepAnswers,
  keepPlace,
  keptAnswers,
  lastStudent,
  placeIn,
} from "./saved-answers.js";

interface Work {
  student: string;
  exercises: Exercise[];
  answers: Answer[];
  /** The question to go on with. Default: the first without an answer. */
  at?: number;
  problem?: string;
}

async function begin(sheet: FullSheet, student: string, given?: Answer[]): Promise<Work> {
  const exercises = await generateSheet(sheet, student);
  const blank = exercises.map(() => ({}));
  try {
    return { student, exercises, answers: given ?? (await keptAnswers(sheet, student)) ?? blank };
  } catch {
    const problem =
      "The answers kept in this browser are damaged or from a newer version, so the sheet starts afresh.";
    return { student, exercises, answers: blank, problem };
  }
}

function NameForm({
  sheet,
  onStart,
}: {
  sheet: FullSheet;
  onStart(work: Work): void;
}): JSX.Element {
  const [name, setName] = useState(() => lastStudent(sheet) ?? "");
  const [problem, setProblem] = useState<string>();
  const start = (work: Promise<Work>): void =>
    void work.then(onStart, (thrown) => setProblem(asError(thrown).message));

  async function resume(file: File): Promise<Work> {
    const submission = await openAnswerFile(file);
    const answers = await answersOf(sheet, submission);
    // Or a reload would come back to what the browser had before.
    keepAnswers(sheet, submission.student, answers);
    return begin(sheet, submission.student, answers);
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (name.trim() === "") setProblem("Enter your name first.");
    else start(begin(sheet, name.trim()));
  }

  return (
    <form class="stack sheet-start" onSubmit={submit}>
      <p class="prose">
        Answer {counted(sheet.count, "question")} on the table, then save an answer file and give it
        to your teacher. Nothing is sent anywhere.
        {sheet.variants && " Your name decides your questions, so spell it as your teacher does."}
      </p>
      <div class="fields">
        <label class="field">
          <span>Your name</span>
          <input
            type="text"
            autocomplete="name"
            dir="auto"
            size={28}
            maxLength={100}
            value={name}
            onInput={({ currentTarget }) => setName(currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Start
        </button>
      </div>
      {problem && <Notice tone="error">{problem}</Notice>}
      <p class="muted small">
        If you began in this browser, the same name brings your answers back.
      </p>
      <label class="field">
        <span>Or continue from an answer file</span>
        <input
          type="file"
          accept=".json,application/json"
          onChange={({ currentTarget }) => {
            const file = currentTarget.files?.[0];
            if (file) start(resume(file));
            currentTarget.value = "";
          }}
        />
      </label>
    </form>
  );
}

function Answering(props: { sheet: FullSheet; work: Work; onLeave(): void }): JSX.Element {
  const { sheet, work, onLeave } = props;
  const { student, exercises } = work;
  const [answers, setAnswers] = useState(work.answers);
  const [at, setAt] = useState(() => work.at ?? Math.max(0, answers.findIndex(isBlank)));
  const [kept, setKept] = useState(true);
  const [saved, setSaved] = useState<Answer[]>();
  const heading = useRef<HTMLHeadingElement>(null);
  const status = useRef<HTMLDivElement>(null);
  const open = answers.flatMap((answer, i) => (isBlank(answer) ? String(i + 1) : []));
  const name = fileName([student, sheet.title, "answers"], "json");
  const atRisk = !kept && saved !== answers;

  useLayoutEffect(() => {
    heading.current?.focus();
    keepPlace(sheet, { student, at });
  }, [at]);
  useEffect(() => {
    if (saved) status.current?.scrollIntoView({ block: "nearest" });
  }, [saved]);
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (atRisk) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [atRisk]);

  function answer(given: Answer): void {
    const next = answers.with(at, given);
    setAnswers(next);
    setKept(keepAnswers(sheet, student, next));
  }

  function save(): void {
    download(name, writeSubmission({ sheet, student, answers }), "application/json");
    setSaved(answers);
  }

  function leave(): void {
    if (atRisk && !confirm("Your answers are not saved. Leave them?")) return;
    keepPlace(sheet, undefined);
    onLeave();
  }

  const saveButton = (primary: boolean): JSX.Element => (
    <button type="button" class={primary ? "primary" : undefined} onClick={save}>
      Save answer file
    </button>
  );
  const last = at === exercises.length - 1;

  return (
    <>
      <div class="stack no-print">
        <div class="sheet-bar">
          <nav class="sheet-numbers" aria-label="Questions">
            {answers.map((given, i) => (
              <button
                key={i}
                type="button"
                class={isBlank(given) ? undefined : "answered"}
                aria-label={`Question ${i + 1}${isBlank(given) ? "" : ", answered"}`}
                aria-current={i === at ? "step" : undefined}
                onClick={() => setAt(i)}
              >
                {i + 1}
              </button>
            ))}
          </nav>
          <p class="row small">
            <bdi>{student}</bdi>
            <button type="button" class="link muted" onClick={leave}>
              Not you?
            </button>
            {!last && saveButton(false)}
          </p>
        </div>
        {work.problem && <Notice tone="warning">{work.problem}</Notice>}
        <h2 ref={heading} tabIndex={-1}>
          {at + 1}. {KINDS[exercises[at].kind]}
        </h2>
        <Question
          key={at}
          exercise={exercises[at]}
          answer={answers[at]}
          onAnswer={answer}
          help={sheet.help}
        >
          {last ? (
            saveButton(true)
          ) : (
            <button
              type="button"
              class={sheet.help ? undefined : "primary"}
              onClick={() => setAt(at + 1)}
            >
              Next question
            </button>
          )}
          <div class="sheet-status" ref={status}>
            {saved === answers ? (
              <Notice tone={open.length > 0 ? "warning" : "success"}>
                Saved as <bdi>{name}</bdi>. Give this file to your teacher.
                {open.length > 0 && ` Not answered yet: ${listed(open)}.`}
              </Notice>
            ) : (
              atRisk && (
                <Notice tone="warning">
                  This browser’s storage is full or blocked. Save an answer file before you leave.
                </Notice>
              )
            )}
          </div>
        </Question>
      </div>
      <div class="print-only">
        <PrintedSheet sheet={sheet} student={student} exercises={exercises} />
      </div>
    </>
  );
}

async function openSheet(code: string): Promise<{ sheet: FullSheet; resumed?: Work }> {
  const sheet = decodeSheet(code);
  const place = placeIn(sheet);
  return { sheet, resumed: place && { ...(await begin(sheet, place.student)), at: place.at } };
}

function Visit({ sheet, resumed }: { sheet: FullSheet; resumed?: Work }): JSX.Element {
  const [work, setWork] = useState(resumed);
  if (!work) return <NameForm sheet={sheet} onStart={setWork} />;
  return <Answering sheet={sheet} work={work} onLeave={() => setWork(undefined)} />;
}

/** What a teacher's link opens. */
export function StudentSheet({ code }: { code: string }): JSX.Element {
  const task = useTask(() => openSheet(code), [code]);
  return (
    <>
      <h1 class="no-print">
        <bdi>{task.value?.sheet.title || "Exercise sheet"}</bdi>
      </h1>
      <Await task={task}>{(opened) => <Visit {...opened} />}</Await>
    </>
  );
}
