import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Trace } from "quadricons";
import { Segmented } from "../../shared/controls.js";
import { counted } from "../../shared/words.js";
import { CrossTable, ROLES, type Table } from "../../table/index.js";
import { roomFor } from "../parts.js";
import type { Minimums } from "../sizes.js";
import { Card } from "./card.js";
import { Narration } from "./narration.js";
import { Pseudocode } from "./pseudocode.js";
import { type Candidate, candidatesAt, endOf, letterOf } from "./replay.js";
import { Transport } from "./transport.js";

const MOST_CARDS = 24;

/** A trace with what it was made from. */
export interface Run {
  table: Table;
  min: Minimums;
  trace: Trace;
}

/** It opens on the first merge, which says more than an empty pool does. */
function opening({ events }: Trace): number {
  return events.findIndex(({ kind }) => kind === "merged") + 1;
}

/** Position 0 is the start, each event has a position, and one more is the end. */
export function Player({ run }: { run: Run }): JSX.Element {
  const { table, min, trace } = run;
  const [place, setPlace] = useState<{ run: Run; position: number; playing: boolean }>();
  const { position, playing } =
    place?.run === run ? place : { position: opening(trace), playing: false };
  const move = (position: number, playing = false): void => setPlace({ run, position, playing });

  const last = trace.events.length + 1;
  const done = position === last;
  const event = position > 0 ? trace.events.at(position - 1) : undefined;
  const step = done ? ROLES.length : (event?.step ?? 1);
  const made = candidatesAt(trace, position);
  const pool = made.filter(({ fate }) => !fate);
  const cards = (candidates: Candidate[]): JSX.Element[] =>
    candidates.map((candidate) => (
      <li key={candidate.set}>
        <Card
          trace={trace}
          {...candidate}
          letter={event && letterOf(event, candidate.set)}
          lit={candidate.set === event?.set}
        />
      </li>
    ));
  const stepOptions = ROLES.map((role, i) => [i + 1, `${i + 1}. ${role}`] as const);

  return (
    <figure
      class="lesson-figure steps-player"
      style={roomFor(table)}
      aria-label="The run, event by event"
    >
      <div class="steps-controls no-print">
        <Transport position={position} last={last} playing={playing} onMove={move} />
        <Segmented
          label="Go to a step"
          value={step}
          options={stepOptions}
          onChange={(to) => move(endOf(trace, to - 1) + 1)}
        />
      </div>
      <p class="lesson-says" role="status" aria-live={playing ? "off" : "polite"}>
        {event && (
          <>
            <b>Step {step}.</b> <Narration trace={trace} event={event} min={min} />
          </>
        )}
        {position === 0 && "There are no candidates yet. Step 1 looks at each column of each date."}
        {done && `The run is over. It leaves ${counted(pool.length, "frequent concept")}.`}
      </p>
      <div class="lesson-pair">
        <div class="stack">
          <CrossTable
            table={table}
            label="The current candidate"
            box={event && trace.sets[event.set]}
            lettered={event?.parents.map((set) => ({
              letter: letterOf(event, set) ?? "",
              box: trace.sets[set],
            }))}
          />
          <Pseudocode event={event} done={done} />
        </div>
        <div class="stack">
          <div class="steps-move">
            <p class="eyebrow">This move</p>
            <ul class="steps-cards" aria-label="This move">
              {event && cards([...event.parents, event.set].map((set) => made[set]))}
            </ul>
          </div>
          <div class="steps-pool">
            <p class="eyebrow">
              {counted(pool.length, done ? "concept" : "candidate")}
              {pool.length > MOST_CARDS && `, of which the newest ${MOST_CARDS}`}
            </p>
            <ul class="steps-cards" aria-label="Candidates">
              {cards(pool.slice(-MOST_CARDS))}
            </ul>
          </div>
        </div>
      </div>
    </figure>
  );
}
