import "./diagram.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Box, Context, JobOptions, Lattice } from "quadricons";
import { Diagram } from "../../lattice/diagram.js";
import { ImplicationList } from "../../lattice/implication-list.js";
import { Dimension } from "../../shared/chips.js";
import { Await, Busy, Notice } from "../../shared/notice.js";
import { navigate } from "../../shared/router.js";
import { useTask } from "../../shared/task.js";
import { listed } from "../../shared/words.js";
import { paramsOf } from "../address.js";
import { Axes } from "../axes.js";
import { boxAddress, boxOf } from "../concept/address.js";
import { MemberSets } from "../member-sets.js";
import { countOf } from "../nouns.js";
import type { TabProps } from "../tab-props.js";
import { formatNode, parseNode } from "./address.js";
import { Lock } from "./lock.js";

/** More nodes than `whole` cannot be read, so only a neighbourhood is drawn. */
const MOST_NODES = {
  wide: { whole: 40, neighbourhood: 10 },
  narrow: { whole: 12, neighbourhood: 5 },
};
const MOST_IMPLICATIONS = 48;

interface Drawn {
  lattice: Lattice<string>;
  free: number[];
}

async function draw(
  context: Context<string>,
  box: Box<string>,
  free: number[],
  job: JobOptions,
): Promise<Drawn> {
  const names = [context.dimensions[free[0]], context.dimensions[free[1]]] as const;
  const options = { free: names, fixed: box, around: box, ...job };
  const { whole, neighbourhood: limit } = innerWidth > 640 ? MOST_NODES.wide : MOST_NODES.narrow;
  let lattice = await context.lattice({ ...options, limit: whole });
  if (!lattice.complete) lattice = await context.lattice({ ...options, depth: 2, limit });
  return { lattice, free };
}

interface BrowserProps extends TabProps {
  context: Context<string>;
  drawn: Drawn;
  show: (box: Box<string>, free: number[]) => void;
}

/** The diagram, and beside it the chosen node with the ways on from there. */
function Browser({ dataset, place, context, drawn, show }: BrowserProps): JSX.Element {
  const { dimensions, nouns } = dataset;
  const { lattice, free } = drawn;
  const [picked, setPicked] = useState<{ drawn: Drawn; node: number }>();
  const selected = picked?.drawn === drawn ? picked.node : lattice.start;
  const { box } = lattice.nodes[selected];
  const locked = [...dimensions.keys()].filter((d) => !free.includes(d));
  const filled = free.every((d) => box[dimensions[d]].length > 0);
  const describe = (node: number): string =>
    listed(
      free.map((d) => {
        const labels = lattice.nodes[node].box[dimensions[d]];
        const names = labels.length > 0 ? ` (${listed(labels, 3)})` : "";
        return countOf(nouns[d], labels.length) + names;
      }),
    );
  const implications = useTask(
    (job) =>
      context.implications({
        free: [dimensions[free[0]], dimensions[free[1]]],
        fixed: box,
        limit: MOST_IMPLICATIONS,
        ...job,
      }),
    [drawn],
  );
  const open = async (): Promise<void> =>
    navigate(boxAddress(place, dimensions, (await context.closure(box)).concept));

  return (
    <>
      <div class="diagram-browser">
        <Diagram
          {...{ lattice, dimensions, free, selected, describe }}
          labelling="brief"
          share={0.55}
          onSelect={(node) => setPicked({ drawn, node })}
        />
        <section class="stack diagram-chosen" aria-label="Chosen node">
          <h3>Chosen node</h3>
          <MemberSets key={selected} dataset={dataset} box={box} dims={free} atFirst={6} />
          <p class="row">
            {filled && (
              <button type="button" onClick={open}>
                Open its concept
              </button>
            )}
            {!lattice.complete && selected !== lattice.start && (
              <button type="button" class="primary" onClick={() => show(box, free)}>
                Centre here
              </button>
            )}
          </p>
          {filled &&
            locked.length > 0 &&
            free.map((held, side) => (
              <p key={held} class="diagram-turn">
                <span>
                  Lock these <Dimension dim={held}>{nouns[held].many}</Dimension> and browse
                </span>
                {locked.map((d) => (
                  <button
                    key={d}
                    type="button"
                    aria-label={`Lock these ${nouns[held].many} and browse ${nouns[d].many}`}
                    onClick={() => show(box, side === 0 ? [d, free[1]] : [free[0], d])}
                  >
                    <Dimension dim={d}>{nouns[d].many}</Dimension>
                  </button>
                ))}
              </p>
            ))}
        </section>
      </div>
      {!lattice.complete && (
        <Notice>
          The whole is too large to read, so this is the neighbourhood of one node. Dotted stubs
          lead to more: choose a node, then <b>Centre here</b>.
        </Notice>
      )}
      <Await task={implications} doing="Finding the implications…">
        {(found) => (
          <ImplicationList
            implications={found}
            supportedOnly
            dim={free[1]}
            countObjects={(count) => countOf(nouns[free[0]], count)}
          />
        )}
      </Await>
    </>
  );
}

/** It starts from the first listed concept, or from any tuple: the minimums do not bear on it. */
export default function DiagramTab(props: TabProps): JSX.Element {
  const { result, order } = props.selection;
  const context = props.dataset.context as Context<string>;
  const task = useTask(async () => {
    const [tuple] = await context.tuples({}, { limit: 1 });
    const sets = context.dimensions.map((name) => [tuple[name]]);
    return result.at(order[0] ?? 0) ?? boxOf(context.dimensions, sets);
  }, [props.selection]);
  return <Await task={task}>{(first) => <Lattices {...props} first={first} />}</Await>;
}

function Lattices(props: TabProps & { first: Box<string> }): JSX.Element {
  const { dataset, place, first } = props;
  const { dimensions, nouns } = dataset;
  const context = dataset.context as Context<string>;
  const { params, setParams } = paramsOf(place, "diagram");
  const given = [...new Set(params.free?.split(",").map(Number))].filter((d) => d in dimensions);
  const free = given.length === 2 ? given : [0, 1];
  const locked = [...dimensions.keys()].filter((d) => !free.includes(d));
  // Unless a node is asked for, one member is locked per dimension, which leaves most to see.
  const loosest = dimensions.map((name, d) =>
    first[name].slice(0, free.includes(d) ? undefined : 1),
  );
  const box = parseNode(dimensions, params.box) ?? boxOf(dimensions, loosest);
  const task = useTask(
    (job) => draw(context, box, free, job),
    [context, JSON.stringify([box, free])],
  );

  const show = (next: Box<string>, axes: number[]): void => {
    // A set that is empty at the top or bottom of a lattice cannot be locked.
    const sets = dimensions.map((name, d) =>
      next[name].length > 0 || axes.includes(d) ? next[name] : first[name],
    );
    setParams({ box: formatNode(dimensions, boxOf(dimensions, sets), axes), free: axes.join() });
  };
  const centre = task.value?.lattice.nodes[task.value.lattice.start].box ?? box;
  const [objects, attributes] = free.map((d) => nouns[d].many);

  return (
    <div class="stack">
      <div class="heading">
        <div>
          <h2>
            Which {objects} share which {attributes}
          </h2>
          <p class="lead">
            A line diagram (concept lattice)
            {locked.length > 0 && " of what holds with all the locked members"}. A node has the{" "}
            {attributes} written at it or above it, and the {objects} written at it or below it. Its
            figures count {objects} × {attributes}.
          </p>
        </div>
        <Axes
          captions={["Below nodes", "Above nodes"]}
          nouns={nouns}
          axes={free}
          onChange={(axes) => show(centre, axes)}
        />
      </div>
      <dl class="sets diagram-locks">
        {locked.map((dim) => (
          <Lock
            key={dim}
            {...{ context, dim }}
            noun={nouns[dim]}
            labels={box[dimensions[dim]]}
            within={Object.fromEntries(
              locked.filter((d) => d !== dim).map((d) => [dimensions[d], box[dimensions[d]]]),
            )}
            onChange={(labels) => show({ ...box, [dimensions[dim]]: labels }, free)}
          />
        ))}
      </dl>
      {task.error && <Notice tone="error">{task.error.message}</Notice>}
      {!task.error && task.latest && (
        <div class={task.running ? "stack stale" : "stack"}>
          <Browser {...props} {...{ context, show }} drawn={task.latest} />
        </div>
      )}
      {task.running && <Busy progress={task.progress}>Drawing…</Busy>}
    </div>
  );
}
