import type { ComponentChildren, JSX } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import type { Box, Explanation } from "quadricons";
import { Chip } from "../shared/chips.js";
import { useTask } from "../shared/task.js";
import { counted, joined } from "../shared/words.js";
import {
  BoxView,
  CrossTable,
  cellsOf,
  emptyBox,
  type Highlight,
  highlightsOf,
  Legend,
  Naming,
  NOUNS,
  ROLES,
  toggleMember,
} from "../table/index.js";
import { Claim, gained, Lack, Live, Names, only, roomFor } from "./parts.js";
import { boxKey, cellOfTuple, memberCount, strangers, type World, within } from "./world.js";

const LISTED = 4;

interface Verdict {
  /** How many of the three tests the box passes. */
  passed: number;
  title: string;
  detail: ComponentChildren;
  highlights?: Highlight[];
  addable?: Box;
}

const TESTS = [
  ["It has a member of each dimension", "a box"],
  ["Every cell has a cross", "a quadri-set"],
  ["Nothing can be added", "a concept"],
];

function Reasons({ items }: { items: ComponentChildren[] }): JSX.Element {
  const more = items.length - LISTED;
  return (
    <ul class="lesson-reasons">
      {items.slice(0, more > 1 ? LISTED : undefined).map((item, i) => (
        <li key={i}>{item}.</li>
      ))}
      {more > 1 && <li>The table shows the rest.</li>}
    </ul>
  );
}

function verdictOf(
  box: Box,
  { isQuadriSet, isConcept, missing, missingCount, addable, witnesses }: Explanation,
): Verdict {
  if (!isQuadriSet) {
    const items = missing.map((tuple, i) => <Lack key={i} tuple={tuple} />);
    return {
      passed: 1,
      title: `Not a quadri-set: ${counted(missingCount, "hole")}`,
      detail: <Reasons items={items} />,
    };
  }
  if (!isConcept) {
    return {
      passed: 2,
      title: "A quadri-set, but not yet a concept",
      detail: (
        <p>
          <Claim box={box} />. There is still room for <Names {...addable} last=" or " />.
        </p>
      ),
      highlights: ROLES.flatMap((role) => gained(box, { ...box, [role]: addable[role] })),
      addable,
    };
  }
  const items = witnesses.map(({ dimension, member, tuple }) => (
    <>
      Not <Names {...only(dimension, [member])} />: <Lack tuple={tuple} />
    </>
  ));
  return {
    passed: 3,
    title: "A concept",
    detail: (
      <>
        <p>
          <Claim box={box} />. {items.length > 0 && "A hole keeps each of the others out."}
        </p>
        <Reasons items={items} />
      </>
    ),
    highlights: highlightsOf(
      witnesses.map(({ tuple }) => cellOfTuple(tuple)),
      "missing",
    ),
  };
}

async function judge(world: World, box: Box): Promise<Verdict> {
  const lacking = ROLES.filter((role) => box[role].length === 0).map((role) => `a ${NOUNS[role]}`);
  if (lacking.length > 0)
    return { passed: 0, title: "Not a box yet", detail: <p>Pick {joined(lacking)}.</p> };
  const unused = strangers(world, box);
  if (memberCount(unused) > 0) {
    const detail = (
      <p>
        The table has no cross at all for <Names {...unused} last=" or " />.
      </p>
    );
    return { passed: 1, title: "Not a quadri-set", detail };
  }
  return verdictOf(box, await world.context.explain(box));
}

/** The reader picks members, and the engine says what the box is. */
export function Builder({ world, start }: { world: World; start: Box }): JSX.Element {
  const { table } = world;
  const name = useContext(Naming);
  const [picked, setPicked] = useState<Box>();
  const status = useRef<HTMLDivElement>(null);
  const box = within(table, picked ?? start);
  const task = useTask(() => judge(world, box), [world, boxKey(box)]);
  const sizes = ROLES.map((role) => box[role].length).join(" × ");
  return (
    <figure class="lesson-figure lesson-pair" style={roomFor(table)} aria-label="Build a box">
      <div class="stack">
        <CrossTable
          table={table}
          label="Your box"
          box={box}
          onBoxChange={setPicked}
          highlights={task.value?.highlights}
          offers={task.value?.addable}
        />
        <Legend kinds={["inside", "missing", "addable"]} words={{ missing: "hole" }} />
      </div>
      <div class="stack">
        <div class="row">
          <BoxView box={box} />
          <span class="muted small">
            {sizes} = {counted(cellsOf(box).length, "cell")}
          </span>
        </div>
        <Live task={task}>
          {({ passed, title, detail, addable }) => (
            <>
              <ol class="lesson-tests">
                {TESTS.map(([test, term], i) => (
                  <li key={term} class={i < passed ? "passed" : ""}>
                    <span class="visually-hidden">{i < passed ? "Yes: " : "No: "}</span>
                    {test} <span class="muted">({term})</span>
                  </li>
                ))}
              </ol>
              <div class="lesson-verdict" role="status" tabIndex={-1} ref={status}>
                <p class="lesson-count">{title}</p>
                {detail}
              </div>
              <div class="row no-print">
                <button type="button" onClick={() => setPicked(emptyBox())}>
                  Clear the box
                </button>
                {ROLES.flatMap((role, dim) =>
                  addable?.[role].map((label) => (
                    <Chip
                      key={label}
                      dim={dim}
                      label={`Add ${name(role, label)}`}
                      onClick={() => {
                        setPicked(toggleMember(table, box, role, label));
                        // This button is about to go, and would take the focus with it.
                        status.current?.focus({ preventScroll: true });
                      }}
                    />
                  )),
                )}
              </div>
            </>
          )}
        </Live>
      </div>
    </figure>
  );
}
