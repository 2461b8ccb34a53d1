import type { JSX } from "preact";
import type { Box, EquivalenceClass } from "quadricons";
import { useTask } from "../shared/task.js";
import { counted } from "../shared/words.js";
import { BoxView, CrossTable, Legend } from "../table/index.js";
import { ClassDiagram } from "./class-diagram.js";
import { ConceptList, useChoice } from "./concept-list.js";
import { type OrderProps, OrderSelect } from "./order.js";
import { gained, Live, Names, roomFor, Section } from "./parts.js";
import type { World } from "./world.js";

/** More than the parts of the largest table that the editor allows, so no class is cut short. */
const LIMIT = 4096;

interface ClassProps {
  world: World;
  concept: Box;
  found: EquivalenceClass;
}

function Drawn({ world, concept, found }: ClassProps): JSX.Element {
  const { sets, generators } = found;
  const choice = useChoice(sets);
  const shown = choice.shown ?? concept;
  return (
    <>
      <p class="lesson-says" role="status">
        The class of <BoxView box={concept} /> has {counted(sets.length, "quadri-set")}, with{" "}
        {counted(generators.length, "minimal generator")}.{" "}
        {sets.length > 1 && (
          <>
            All have the {concept.users.length > 1 ? "users" : "user"}{" "}
            <Names users={concept.users} />.
          </>
        )}
      </p>
      <div class="lesson-pair">
        <div class="stack">
          <CrossTable
            table={world.table}
            label="A member of the class"
            box={shown}
            highlights={gained(shown, concept)}
          />
          <Legend kinds={["inside", "addable"]} words={{ addable: "added by h" }} />
        </div>
        <ClassDiagram found={found} choice={choice} />
      </div>
    </>
  );
}

export function Classes({ world, order, onOrder }: OrderProps & { world: World }): JSX.Element {
  const concepts = useChoice(world.concepts);
  const concept = concepts.chosen as Box;
  const task = useTask(
    async (job): Promise<ClassProps> => {
      const found = await world.context.equivalenceClass(concept, { order, limit: LIMIT, ...job });
      return { world, concept, found };
    },
    [world, concept, order],
  );
  return (
    <Section id="classes">
      <p>
        Different starts can grow into the same concept. Take each start with all its users, so that
        it is a quadri-set: those that <var>h</var> takes to one concept form its{" "}
        <dfn>equivalence class</dfn>. The concept is the largest of them. The smallest, from which
        no tag, resource or date can be taken without leaving the class, are its{" "}
        <dfn>minimal generators</dfn>: the least you need to say to pin the concept down.
      </p>
      <p>
        The drawing below is the paper’s figure of a class, worked out for this table. It rises from
        the generators to the concept, and each line adds one member. Choose a concept, then point
        at a set to see it on the table.
      </p>
      <figure
        class="lesson-figure stack"
        style={roomFor(world.table)}
        aria-label="An equivalence class"
      >
        <div class="lesson-tools lesson-others no-print">
          <ConceptList
            label="The concept whose class is drawn"
            choice={{ ...concepts, shown: concept }}
          />
          <OrderSelect order={order} onOrder={onOrder} />
        </div>
        <Live task={task}>{(answer) => <Drawn {...answer} />}</Live>
      </figure>
    </Section>
  );
}
