import "./question.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Answer, type Exercise, markAnswer, solveExercise } from "quadricons/exercises";
import { Notice } from "../../shared/notice.js";
import { useTask } from "../../shared/task.js";
import { AnswerForm } from "./answer-forms.js";
import { MarkingView, Notes } from "./feedback.js";
import { Given } from "./given.js";

interface QuestionProps {
  exercise: Exercise;
  answer: Answer;
  onAnswer(answer: Answer): void;
  /** Offers checking, hints and the worked solution. */
  help: boolean;
  /** Called for a right answer, unless the solution was seen first. */
  onSolved?(): void;
  /** More buttons. */
  children: ComponentChildren;
}

export function isBlank({ verdict, cell, box, boxes, pruned }: Answer): boolean {
  return verdict === undefined && !cell && !box && !boxes?.length && !pruned?.length;
}

/** One question to answer. Give each exercise its own `key`. */
export function Question(props: QuestionProps): JSX.Element {
  const { exercise, answer, onAnswer, help, onSolved, children } = props;
  const [checked, setChecked] = useState<Answer>();
  // One stage for each hint, then one for the solution.
  const [stage, setStage] = useState(0);
  const [latest, setLatest] = useState<"marking" | "help">();
  const panel = useRef<HTMLDivElement>(null);
  const marking = useTask(() => checked && markAnswer(exercise, checked), [checked]);
  const solution = useTask(() => (stage > 0 ? solveExercise(exercise) : undefined), [stage > 0]);
  const hints = solution.value?.hints;
  const revealed = hints !== undefined && stage > hints.length;
  const error = marking.error ?? solution.error;

  useEffect(() => {
    if (marking.value?.correct && !revealed) onSolved?.();
  }, [marking.value]);

  // On a narrow screen the reply is below the buttons, perhaps out of sight.
  useEffect(() => {
    if (latest) panel.current?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [latest, marking.value, stage, solution.value]);

  function check(): void {
    setChecked({ ...answer });
    setLatest("marking");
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
    <div class="question">
      <Given exercise={exercise} />
      <AnswerForm exercise={exercise} answer={answer} onAnswer={change} />
      <div class="row no-print">
        {help && (
          <>
            <button type="button" class="primary" onClick={check}>
              Check
            </button>
            <button type="button" aria-disabled={revealed && latest === "help"} onClick={helpMore}>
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
      <div class="question-reply" ref={panel} aria-live="polite">
        {error && <Notice tone="error">{error.message}</Notice>}
        {latest === "marking" &&
          marking.value &&
          (checked && isBlank(checked) ? (
            <p class="notice">Give your answer first.</p>
          ) : (
            <MarkingView
              table={exercise.table}
              marking={marking.value}
              brief={marking.value.correct}
            />
          ))}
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
  );
}
