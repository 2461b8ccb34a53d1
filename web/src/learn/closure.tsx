import type { JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Box, Closure, Explanation } from "quadricons";
import { Chip, Dimension } from "../shared/chips.js";
import { Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import { joined } from "../shared/words.js";
import {
  BoxView,
  byRole,
  cellsOf,
  emptyBox,
  highlightsOf,
  Legend,
  Naming,
  NOUNS,
  ROLES,
  sameBox,
  spans,
  type Table,
  toggleMember,
} from "../table/index.js";
import { GROWN, ORDERS, type Order, type OrderProps, OrderSelect } from "./order.js";
import { gained, Lack, Live, Names, only, Panel, roomFor, Section } from "./parts.js";
import { boxKey, cellOfTuple, memberCount, strangers, type World, within } from "./world.js";

/** The closure of a start in each of `ORDERS`. */
function closures({ context }: World, start: Box): Promise<Closure[]> {
  return Promise.all(ORDERS.map((order) => context.closure(start, { order })));
}

function outcomes(runs: readonly Closure[]): Box[] {
  return [...new Map(runs.map(({ concept }) => [boxKey(concept), concept])).values()];
}

/** A tag, a resource and a date; if there is one, a triple for which the order matters. */
async function tellingStart(world: World, signal: AbortSignal): Promise<Box> {
  const triples = world.table.tuples
    .toSorted()
    .map((tuple) => byRole((_, d) => (d > 0 ? [tuple[d]] : [])));
  for (const start of new Map(triples.map((triple) => [boxKey(triple), triple])).values()) {
    signal.throwIfAborted();
    if (outcomes(await closures(world, start)).length > 1) return start;
  }
  return triples[0];
}

type Stage = Closure["stages"][number] & {
  /** If nothing joined: an outsider, and a hole that keeps it out. */
  witness?: Explanation["witnesses"][number];
};

interface Growth {
  table: Table;
  start: Box;
  /** Empty when the start leads nowhere; `problem` then says why. */
  runs: Closure[];
  /** Those of the chosen order. */
  stages: Stage[];
  problem?: string;
}

async function grow(world: World, start: Box, order: Order): Promise<Growth> {
  const stuck = (problem: string): Growth => ({
    table: world.table,
    start,
    runs: [],
    stages: [],
    problem,
  });
  const lacking = GROWN.find((role) => start[role].length === 0);
  if (lacking) return stuck(`Pick at least one ${NOUNS[lacking]}.`);
  const known = memberCount(strangers(world, start)) === 0;
  if (!known || (await world.context.derive("users", start)).length === 0) {
    return stuck(
      "No user has all of these crosses, so there is no box to grow. Take a member out, or pick another.",
    );
  }
  const runs = await closures(world, start);
  const stages = runs[ORDERS.indexOf(order)].stages.map(async (stage): Promise<Stage> => {
    if (stage.added.length > 0) return stage;
    const { witnesses } = await world.context.explain(stage.box);
    return { ...stage, witness: witnesses.find(({ dimension }) => dimension === stage.dimension) };
  });
  return { table: world.table, start, runs, stages: await Promise.all(stages) };
}

function Stages({ table, stages }: Growth): JSX.Element {
  return (
    <>
      <div class="lesson-panels">
        {stages.map(({ dimension, added, box, witness }, i) => {
          const news = only(dimension, added);
          return (
            <Panel
              key={i}
              title={`${i + 1}. ${dimension}`}
              table={table}
              box={box}
              highlights={
                witness
                  ? highlightsOf([cellOfTuple(witness.tuple)], "missing")
                  : gained(stages[Math.max(i - 1, 0)].box, box)
              }
            >
              {added.length === 0 ? (
                `No other ${NOUNS[dimension]} fits.`
              ) : (
                <>
                  <Names {...news} /> {added.length > 1 ? "have" : "has"} every cross that{" "}
                  {i === 0 ? "the start asks for" : "the box needs"}.
                </>
              )}{" "}
              {witness && (
                <>
                  Not <Names {...only(dimension, [witness.member])} />:{" "}
                  <Lack tuple={witness.tuple} />.{" "}
                </>
              )}
              {i === stages.length - 1 && "The box is now a concept."}
            </Panel>
          );
        })}
      </div>
      <Legend
        kinds={["inside", "addable", "missing"]}
        words={{ missing: "hole", addable: "added at this stage" }}
      />
    </>
  );
}

function Outcomes({ table, runs, order }: Growth & { order: Order }): JSX.Element {
  const concepts = outcomes(runs);
  const shared = byRole((role) =>
    concepts[0][role].filter((label) => concepts.every((box) => box[role].includes(label))),
  );
  return (
    <>
      <p>
        The order can matter. Whatever joins first makes the box larger, and so makes it harder for
        the next member to fit.{" "}
        {concepts.length === 1
          ? "From this start, though, all six orders end in the same concept."
          : `From this start, the six orders end in ${concepts.length} different concepts.`}
      </p>
      <div class="lesson-figure stack" style={roomFor(table)}>
        <div class="lesson-panels">
          {concepts.map((concept, i) => {
            const own = byRole((role) =>
              concept[role].filter((label) => !shared[role].includes(label)),
            );
            const orders = ORDERS.filter((_, at) => sameBox(runs[at].concept, concept));
            const highlights = highlightsOf(
              cellsOf(concept).filter((cell) => !spans(shared, cell)),
              "other",
            );
            return (
              <Panel
                key={i}
                title={`Result ${i + 1} of ${concepts.length}`}
                table={table}
                box={concept}
                highlights={highlights}
              >
                <BoxView box={concept} />
                <p>
                  {memberCount(own) > 0 ? (
                    <>
                      These orders take <Names {...own} />:
                    </>
                  ) : (
                    "Every order ends here:"
                  )}
                </p>
                <ul class="lesson-orders">
                  {orders.map((other) => (
                    <li key={other.join()} aria-current={other === order}>
                      {other.join(", ")}{" "}
                      {other === order && <span class="lesson-tag">shown above</span>}
                    </li>
                  ))}
                </ul>
              </Panel>
            );
          })}
        </div>
        {concepts.length > 1 && (
          <Legend kinds={["other"]} words={{ other: "depends on the order" }} />
        )}
      </div>
    </>
  );
}

export function Closing({ world, order, onOrder }: OrderProps & { world: World }): JSX.Element {
  const { table } = world;
  const name = useContext(Naming);
  const [picked, setPicked] = useState<Box>();
  const task = useTask(
    async ({ signal }) =>
      grow(world, picked ? within(table, picked) : await tellingStart(world, signal), order),
    [world, picked, order],
  );
  const start = within(table, picked ?? task.latest?.start ?? emptyBox());
  return (
    <Section id="closure">
      <p>
        Adding members one by one is slow, and there is a recipe that takes whole dimensions at
        once. Start from a few tags, resources and dates. Take every user who has all of those
        crosses. Then take{" "}
        {joined(
          order.map((role) => `every ${NOUNS[role]} that fits`),
          ", and last ",
        )}
        . After this one round nothing more can join, so the box is a concept. The paper calls the
        recipe the <dfn>closure</dfn>, <var>h</var>.
      </p>
      <figure
        class="lesson-figure stack"
        style={roomFor(table)}
        aria-label="The closure, stage by stage"
      >
        <div class="fields">
          {GROWN.map((role) => (
            <fieldset key={role} class="field" aria-label={`Start from ${role}`}>
              <span>
                Start from <Dimension dim={ROLES.indexOf(role)}>{role}</Dimension>
              </span>
              <span class="chips">
                {table.members[role].map((label) => (
                  <Chip
                    key={label}
                    dim={ROLES.indexOf(role)}
                    label={name(role, label)}
                    state={start[role].includes(label) ? "on" : "off"}
                    onClick={() => setPicked(toggleMember(table, start, role, label))}
                  />
                ))}
              </span>
            </fieldset>
          ))}
          <OrderSelect order={order} onOrder={onOrder} />
        </div>
        <Live task={task}>
          {(growth) =>
            growth.problem ? <Notice>{growth.problem}</Notice> : <Stages {...growth} />
          }
        </Live>
      </figure>
      {task.latest && !task.latest.problem && <Outcomes {...task.latest} order={order} />}
    </Section>
  );
}
