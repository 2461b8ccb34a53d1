import type { JSX } from "preact";
import type { Box, JobOptions, Role } from "quadricons";
import { Dimension } from "../shared/chips.js";
import { useTask } from "../shared/task.js";
import { counted, formatNumber } from "../shared/words.js";
import { CrossTable, ROLES, type Table } from "../table/index.js";
import { ConceptList, useChoice } from "./concept-list.js";
import { Live, roomFor, Section } from "./parts.js";
import { boxKey, type World } from "./world.js";
import "./sizes.css";

export type Minimums = Record<Role, number>;

export interface MinimumProps {
  min: Minimums;
  onMin(min: Minimums): void;
}

export function minText(min: Minimums): string {
  return ROLES.map((role) => min[role]).join(", ");
}

export function Sliders({ table, min, onMin }: MinimumProps & { table: Table }): JSX.Element {
  return (
    <fieldset class="lesson-sliders" aria-label="Minimum sizes">
      {ROLES.map((role, dim) => (
        <label key={role} data-dim={dim}>
          <span>
            <Dimension dim={dim}>{role}</Dimension> ≥ <b class="number">{min[role]}</b>
          </span>
          <input
            type="range"
            aria-label={`Minimum ${role}`}
            min={1}
            max={Math.max(table.members[role].length, min[role], 2)}
            value={min[role]}
            onInput={({ currentTarget }) => onMin({ ...min, [role]: currentTarget.valueAsNumber })}
          />
        </label>
      ))}
    </fieldset>
  );
}

interface Tally {
  min: Minimums;
  concepts: Box[];
  frequent: Box[];
  allSets: bigint;
  frequentSets: bigint;
}

async function tally({ context, concepts }: World, min: Minimums, job: JobOptions): Promise<Tally> {
  const [frequent, allSets, frequentSets] = await Promise.all([
    context.mine({ min, ...job }),
    context.countQuadriSets(job),
    context.countQuadriSets({ min, ...job }),
  ]);
  return { min, concepts, frequent: [...frequent], allSets, frequentSets };
}

/** A count, on a bar whose outline is the count with no minimums. */
function Bar(props: { noun: string; count: number; all: number; scale: number }): JSX.Element {
  const { noun, count, all, scale } = props;
  return (
    <div class="lesson-bar">
      <p>
        <b class="number">{formatNumber(count)}</b> frequent {count === 1 ? noun : `${noun}s`}{" "}
        <span class="muted">of {formatNumber(all)}</span>
      </p>
      <div style={{ width: `${(100 * all) / scale}%` }}>
        <div style={{ width: `${(100 * count) / all}%` }} />
      </div>
    </div>
  );
}

function Survivors({ table, tally }: { table: Table; tally: Tally }): JSX.Element {
  const kept = new Set(tally.frequent.map(boxKey));
  const tooSmall = (box: Box): boolean => !kept.has(boxKey(box));
  const choice = useChoice([...tally.frequent, ...tally.concepts.filter(tooSmall)]);
  return (
    <div class="lesson-pair">
      <CrossTable table={table} label="A concept and its sizes" box={choice.shown} />
      <ConceptList label="Concepts, frequent ones first" choice={choice} tooSmall={tooSmall} />
    </div>
  );
}

export function Sizes({ world, min, onMin }: MinimumProps & { world: World }): JSX.Element {
  const task = useTask((job) => tally(world, min, job), [world, min]);
  const { latest } = task;
  return (
    <Section id="sizes">
      <p>
        In real data most concepts are tiny: what one user did on one day. To leave those out, give
        each dimension a minimum size, its <dfn>minimum support</dfn>. A full box that reaches all
        four is <dfn>frequent</dfn>. Raising a minimum never reshapes a concept; it only drops some.
      </p>
      <figure
        class="lesson-figure stack"
        style={roomFor(world.table)}
        aria-label="Minimum sizes and what they leave"
      >
        <Sliders table={world.table} min={min} onMin={onMin} />
        <Live task={task}>
          {(tally) => {
            const scale = Number(tally.allSets);
            return (
              <>
                <div class="lesson-bars" role="status">
                  <Bar
                    noun="quadri-set"
                    count={Number(tally.frequentSets)}
                    all={scale}
                    scale={scale}
                  />
                  <Bar
                    noun="concept"
                    count={tally.frequent.length}
                    all={tally.concepts.length}
                    scale={scale}
                  />
                </div>
                <Survivors table={world.table} tally={tally} />
              </>
            );
          }}
        </Live>
      </figure>
      <p>
        Why list concepts, and not all full boxes? Because any part of a full box is full too, so
        that list mostly repeats itself.{" "}
        {latest &&
          latest.frequent.length > 0 &&
          `At minimums of ${minText(latest.min)}, this table has ${counted(latest.frequentSets, "frequent quadri-set")} and ${counted(latest.frequent.length, "frequent concept")}. `}
        Nothing is lost by keeping only the concepts: the frequent quadri-sets are exactly their
        large-enough parts. The concepts are a <dfn>lossless condensed representation</dfn>.
      </p>
    </Section>
  );
}
