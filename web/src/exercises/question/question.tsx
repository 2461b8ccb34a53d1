import "./question.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import {
  type Answer,
  type Exercise,
  type Marking,
  markAnswer,
  solveExercise,
} from "quadricons/exercises";
import { Notice } from "../../shared/notice.js";
import { useTask } from "../../shared/task.js";
import { Shaping } from "../../table/index.js";
import { shapeFor } from "../choices.js";
import { AnswerForm } from "./answer-forms.js";
import { MarkingView, Notes } from "./feedback.js";
import { Given } from "./given.js";

interface QuestionProps {
  exercise: Exercise;
  answer: Answer;
  onAnswer(answer: Answer): void;
  /** Offers checking, hints and the worked solution. */
  help: boolean;
  /** Called with the marking of each answer that is checked. */
  onChecked?(marking: Marking): void;
  /** Called when the reason for a wrong answer, or the solution, is shown. */
  onRevealed?(): void;
  /** Said under a right answer. */
  remark?: string;
  /** More buttons. */
  children: ComponentChildren;
}

/** One question to answer. Give each exercise its own `key`. */
export function Question(props: QuestionProps): JSX.Element {
  const { exercise, answer, onAnswer, help, onChecked, onRevealed, remark, children } = props;
  const [checked, setChecked] = useState<Answer>();
  const [explained, setExplained] = useState<Answer>();
  // One stage for each hint, then one for the solution.
  const [stage, setStage] = useState(0);
  const [latest, setLatest] = useState<"marking" | "help">();
  const panel = useRef<HTMLDivElement>(null);
  const marking = useTask(() => checked && markAnswer(exercise, checked), [checked]);
  const solution = useTask(() => (stage > 0 ? solveExercise(exercise) : undefined), [stage > 0]);
  const hints = solution.value?.hints;
  const revealed = hints !== undefined && stage > hints.length;
  const error = marking.error ?? solution.error;

  // Plain effects wait for the next frame, and are dropped if the student leaves before it.
  useLayoutEffect(() => {
    if (marking.value && !marking.value.unanswered) onChecked?.(marking.value);
  }, [marking.value]);
  useLayoutEffect(() => {
    if (revealed) onRevealed?.();
  }, [revealed]);

  // On a narrow screen the reply is below the buttons, perhaps out of sight.
  useEffect(() => {
    if (latest) panel.current?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [latest, marking.value, stage, solution.value, explained]);

  function check(): void {
    setChecked({ ...answer });
    setLatest("marking");
  }

  function explain(): void {
    setExplained(checked);
    onRevealed?.();
    // The button is about to go, and would take the focus with it.
    panel.current?.focus({ preventScroll: true });
  }

  function helpMore(): void {
    // A marking hides the help; the button first brings back the solution that was seen.
    if (!revealed) setStage(stage + 1);
    setLatest("help");
  }

  function change(next: Answer): void {
    onAnswer(next);
    if (latest === "marking") setLatest(stage > 0 ? "help" : undefined);
  }

  return (
    <Shaping.Provider value={shapeFor(exercise.kind)}>
      <div class="question">
        <Given exercise={exercise} />
        <AnswerForm exercise={exercise} answer={answer} onAnswer={change} />
        <div class="row no-print">
          {help && (
            <>
              <button type="button" class="primary" onClick={check}>
                Check
              </button>
              <button
                type="button"
                aria-disabled={revealed && latest === "help"}
                onClick={helpMore}
              >
                {hints && stage >= hints.length
                  ? "Show the solution"
                  : stage > 0
                    ? "Another hint"
                    : "Hint"}
              </button>
            </>
          )}
          {children}
        </div>
        <div class="question-reply" ref={panel} tabIndex={-1} aria-live="polite">
          {error && <Notice tone="error">{error.message}</Notice>}
          {latest === "marking" &&
            marking.value &&
            (marking.value.unanswered ? (
              <p class="notice">Give your answer first.</p>
            ) : (
              <MarkingView
                table={exercise.table}
                marking={marking.value}
                brief={marking.value.correct}
                onWhy={marking.value.correct || explained === checked ? undefined : explain}
              />
            ))}
          {latest === "marking" && marking.value?.correct && remark && (
            <p class="muted small">{remark}</p>
          )}
          {latest === "help" && solution.value && (
            <Notes
              key={String(revealed)}
              table={exercise.table}
              title={revealed ? "Worked solution" : "Hints"}
              notes={revealed ? solution.value.steps : solution.value.hints.slice(0, stage)}
            />
          )}
        </div>
      </div>
    </Shaping.Provider>
  );
}
