import type { JSX } from "preact";
import type { Box } from "quadricons";
import type { Cell, Exercise } from "quadricons/exercises";
import { BoxView } from "../../table/index.js";

/** The letter by which hints and solutions call a candidate. */
export function letterOf(position: number): string {
  return String.fromCharCode(65 + position);
}

export function cellText(cell: Cell): string {
  return `(${cell.join(", ")})`;
}

export function Candidate({ position, box }: { position: number; box: Box }): JSX.Element {
  return (
    <span class="candidate">
      <b>{letterOf(position)}</b> <BoxView box={box} />
    </span>
  );
}

/** What is asked, and the box that it is asked about. */
export function Given({ exercise: { prompt, given } }: { exercise: Exercise }): JSX.Element {
  return (
    <div class="stack given">
      <p class="given-prompt">{prompt}</p>
      {"box" in given && <BoxView box={given.box} />}
    </div>
  );
}
