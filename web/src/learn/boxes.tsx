import type { JSX } from "preact";
import type { Box, BoxInput } from "quadricons";
import { useTask } from "../shared/task.js";
import { counted } from "../shared/words.js";
import { ROLES, toggleMember } from "../table/index.js";
import { Builder } from "./builder.js";
import { gained, Lack, Names, only, Panel, roomFor, Section } from "./parts.js";
import type { World } from "./world.js";

/** The largest concept with one member fewer, if it has one to spare. */
function oneFewer({
  table,
  concepts: [concept],
}: World): { box: Box; spared: BoxInput } | undefined {
  const role = ROLES.find((role) => concept[role].length > 1);
  if (!role) return undefined;
  const spared = concept[role].slice(-1);
  return { box: toggleMember(table, concept, role, spared[0]), spared: only(role, spared) };
}

/** The largest concept with the outsider that brings the fewest holes, if there is any. */
async function oneMore({
  table,
  context,
  concepts: [concept],
}: World): Promise<JSX.Element | undefined> {
  const { witnesses } = await context.explain(concept);
  const tries = await Promise.all(
    witnesses.map(async ({ dimension, member, tuple }) => {
      const box = toggleMember(table, concept, dimension, member);
      return { box, tuple, holes: (await context.explain(box)).missingCount };
    }),
  );
  const nearest = tries.sort((a, b) => a.holes - b.holes).at(0);
  return (
    nearest && (
      <Panel title="Too large: not a quadri-set" table={table} box={nearest.box}>
        This box has {counted(nearest.holes, "hole")}. {nearest.holes > 1 && "For one, "}
        <Lack tuple={nearest.tuple} />.
      </Panel>
    )
  );
}

export function Boxes({ world }: { world: World }): JSX.Element {
  const { table, concepts } = world;
  const holed = useTask(() => oneMore(world), [world]);
  const smaller = oneFewer(world);
  return (
    <Section id="boxes">
      <p>
        Pick some users, some tags, some resources and some dates. Together they span a box: one
        cell for every way to take one of each. If every one of those cells has a cross, the box is
        full, and the paper calls it a <dfn>quadri-set</dfn>. If it is full, and any further member
        would bring a hole, it is <dfn>maximal</dfn>: a quadri-concept.
      </p>
      <div class="lesson-figure lesson-panels" style={roomFor(table)} aria-busy={holed.running}>
        {smaller && (
          <Panel
            title="Can grow: a quadri-set"
            table={table}
            box={smaller.box}
            highlights={gained(smaller.box, concepts[0])}
          >
            This box is full, but <Names {...smaller.spared} /> could join it without a hole.
          </Panel>
        )}
        <Panel title="Just right: a concept" table={table} box={concepts[0]}>
          This box is full, and no user, tag, resource or date can join it.
        </Panel>
        {holed.latest}
      </div>
      <p>
        Now build your own: click the headers of the table to put members in and take them out. Add
        one member at a time, since two that each fit alone may not fit together.
      </p>
      <Builder world={world} start={smaller?.box ?? concepts[0]} />
      <p>
        The four sets of a concept have names of their own. Its users are its <dfn>extent</dfn>, its
        tags its <dfn>modus</dfn>, its resources its <dfn>intent</dfn>, and its dates its{" "}
        <dfn>variable</dfn>.
      </p>
    </Section>
  );
}
