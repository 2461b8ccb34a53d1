import type { JSX } from "preact";
import type { Trace, TraceEvent } from "quadricons";
import { listed } from "../../shared/words.js";
import { BoxView } from "../../table/index.js";
import type { Candidate } from "./replay.js";

const FATES: Partial<Record<TraceEvent["kind"], string>> = {
  merged: "merged",
  subsumed: "inside another",
  pruned: "pruned",
};

export function numberOf(set: number): string {
  return `#${set + 1}`;
}

interface CardProps extends Candidate {
  trace: Trace;
  /** Its letter on the table. */
  letter?: string;
  lit?: boolean;
}

/** One candidate: its number, where it came from, and what became of it. */
export function Card({ trace, set, parents, fate, letter, lit }: CardProps): JSX.Element {
  return (
    <span
      class={`steps-card ${fate ? "dropped" : ""} ${lit ? "lit" : ""} ${letter ? "parent" : ""}`}
    >
      <span class="steps-origin">
        {letter && <b class="steps-letter">{letter}</b>}
        <b>{numberOf(set)}</b>{" "}
        {parents.length > 0 && parents.join() !== `${set}` && (
          <span>from {listed(parents.map(numberOf), 4)}</span>
        )}{" "}
        {fate && <span class="lesson-tag">{FATES[fate]}</span>}
      </span>{" "}
      <BoxView box={trace.sets[set]} />
    </span>
  );
}
