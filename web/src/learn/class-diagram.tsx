import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Cover, EquivalenceClass } from "quadricons";
import { counted } from "../shared/words.js";
import { BoxView } from "../table/index.js";
import { type Choice, Option } from "./concept-list.js";
import { memberCount } from "./world.js";
import "./class-diagram.css";

/** Past either limit, only the concept and its first generators are drawn. */
const MOST_SETS = 48;
const WIDEST_ROW = 10;

/** Sets by their position in the class, in rows from the bottom up. */
interface Drawing {
  rows: number[][];
  lines: Cover[];
  note?: string;
}

function across(row: readonly number[], set: number): number {
  return (row.indexOf(set) + 0.5) / row.length;
}

/** A row per size. Each set stands over the middle of those below it, so that few lines cross. */
function whole({ sets, covers }: EquivalenceClass): Drawing {
  const sizes = sets.map(memberCount);
  const rows: number[][] = [];
  for (const size of new Set(sizes)) {
    const below = rows.at(-1) ?? [];
    const middle = (set: number): number => {
      const places = covers
        .filter(([, upper]) => upper === set)
        .map(([lower]) => across(below, lower));
      return places.length > 0 ? places.reduce((a, b) => a + b) / places.length : 1;
    };
    rows.push(
      [...sets.keys()].filter((set) => sizes[set] === size).sort((a, b) => middle(a) - middle(b)),
    );
  }
  return { rows, lines: covers };
}

function outline({ sets, generators }: EquivalenceClass): Drawing {
  const top = sets.length - 1;
  const bottom = generators.slice(0, WIDEST_ROW);
  return {
    rows: [bottom, [top]],
    lines: bottom.map((set) => [set, top]),
    note: `This class is too large to draw in full: ${counted(top - bottom.length, "set is", "sets are")} left out, and each line stands for several steps.`,
  };
}

function widest({ rows }: Drawing): number {
  return Math.max(...rows.map((row) => row.length));
}

function draw(found: EquivalenceClass): Drawing {
  const drawing = found.sets.length <= MOST_SETS && whole(found);
  return drawing && widest(drawing) <= WIDEST_ROW ? drawing : outline(found);
}

/** A line diagram of an equivalence class, with its concept at the top. */
export function ClassDiagram({
  found,
  choice,
}: {
  found: EquivalenceClass;
  choice: Choice;
}): JSX.Element {
  const group = useId();
  const { sets, generators } = found;
  const drawing = useMemo(() => draw(found), [found]);
  const { rows, lines, note } = drawing;
  const frame = useRef<HTMLDivElement>(null);
  // The concept stands in the middle, which a narrow screen would otherwise not show.
  useLayoutEffect(() => {
    const { current } = frame;
    current?.scrollTo((current.scrollWidth - current.clientWidth) / 2, 0);
  }, [drawing]);
  const place = (set: number): [x: string, y: string] => {
    const level = rows.findIndex((row) => row.includes(set));
    return [`${100 * across(rows[level], set)}%`, `${100 - (100 * (level + 0.5)) / rows.length}%`];
  };
  const caption = (set: number): string =>
    [set === sets.length - 1 && "concept", generators.includes(set) && "generator"]
      .filter(Boolean)
      .join(" and ");
  return (
    <div
      class="stack class-drawing"
      style={{ "--levels": rows.length, "--widest": widest(drawing) }}
    >
      <div class="scroll" ref={frame}>
        <fieldset class="class-diagram" aria-label="The sets of the class, largest first">
          <svg aria-hidden="true">
            {lines.map((line) => {
              const [[x1, y1], [x2, y2]] = line.map(place);
              const lit = line.some((set) => sets[set] === choice.shown);
              return <line key={line.join()} {...{ x1, y1, x2, y2 }} class={lit ? "lit" : ""} />;
            })}
          </svg>
          {rows.toReversed().map((row) => (
            <div key={row[0]}>
              {row.map((set) => {
                const { users: _, ...rest } = sets[set];
                return (
                  <Option
                    key={set}
                    choice={choice}
                    box={sets[set]}
                    group={group}
                    class={caption(set)}
                  >
                    <BoxView box={rest} />
                    {caption(set) !== "" && <span class="lesson-tag">{caption(set)}</span>}
                  </Option>
                );
              })}
            </div>
          ))}
        </fieldset>
      </div>
      {note && <p class="muted small">{note}</p>}
    </div>
  );
}
