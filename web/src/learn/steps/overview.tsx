import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Trace } from "quadricons";
import { Dimension } from "../../shared/chips.js";
import { counted, formatNumber } from "../../shared/words.js";
import { Card } from "./card.js";
import { type Candidate, outcomesOf } from "./replay.js";
import "./overview.css";

const MOST_CARDS = 14;
const PARTS = ["extent", "modus", "intent", "variable"];
const LEFT = ["generator", "candidate", "candidate", "concept"];

interface ThreadsProps {
  from: readonly Candidate[];
  to: readonly Candidate[];
  rows: number;
  lit: readonly number[];
}

/** A curve from each card to its parents in the column before. One unit is one row. */
function Threads({ from, to, rows, lit }: ThreadsProps): JSX.Element {
  return (
    <svg viewBox={`0 -0.5 2 ${rows}`} preserveAspectRatio="none" aria-hidden="true">
      {to.flatMap(({ set, parents, fate }, end) =>
        from.map(
          (parent, start) =>
            parents.includes(parent.set) &&
            (!fate || lit.includes(set)) && (
              <path
                key={`${start} ${end}`}
                d={`M0 ${start}C1 ${start} 1 ${end} 2 ${end}`}
                class={lit.includes(set) ? "lit" : ""}
              />
            ),
        ),
      )}
    </svg>
  );
}

/** The paper's figure of a run: what each step leaves or prunes, and from what it was made. */
export function Overview({ trace }: { trace: Trace }): JSX.Element {
  const [pointed, setPointed] = useState<{ trace: Trace; column: number; set: number }>();
  const outcomes = useMemo(() => outcomesOf(trace), [trace]);
  const columns = outcomes.map((candidates) => candidates.slice(0, MOST_CARDS));
  const rows = Math.max(...columns.map((cards) => cards.length));
  const ancestors = (column: number): number[] => {
    if (pointed?.trace !== trace || column > pointed.column) return [];
    if (column === pointed.column) return [pointed.set];
    const children = ancestors(column + 1);
    return outcomes[column + 1].flatMap(({ set, parents }) =>
      children.includes(set) ? parents : [],
    );
  };
  return (
    <ol class="steps-overview" aria-label="What each step leaves" style={{ "--rows": rows }}>
      {trace.steps.map(({ dimension, survivors }, column) => {
        const lit = ancestors(column);
        const cards = columns[column];
        const pruned = outcomes[column].length - survivors.length;
        const hidden = outcomes[column].length - cards.length;
        return (
          <li key={dimension}>
            <div>
              <p>
                Step {column + 1}: <Dimension dim={column}>{dimension}</Dimension>{" "}
                <span class="muted">({PARTS[column]})</span>
              </p>
              <p>
                <span class="lesson-count">{counted(survivors.length, LEFT[column])}</span>{" "}
                {pruned > 0 && <span class="lesson-tag">{formatNumber(pruned)} pruned</span>}
              </p>
            </div>
            <div class="steps-column">
              {column > 0 && (
                <Threads from={columns[column - 1]} to={cards} rows={rows} lit={lit} />
              )}
              <ul>
                {cards.map((card) => (
                  <li
                    key={card.set}
                    onPointerEnter={() => setPointed({ trace, column, set: card.set })}
                    onPointerLeave={({ pointerType }) =>
                      pointerType === "mouse" && setPointed(undefined)
                    }
                  >
                    <Card trace={trace} {...card} lit={lit.includes(card.set)} />
                  </li>
                ))}
              </ul>
            </div>
            {hidden > 0 && <p class="muted">and {formatNumber(hidden)} more</p>}
          </li>
        );
      })}
    </ol>
  );
}
