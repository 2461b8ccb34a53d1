import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Context } from "quadricons";
import { Chips, Dimension } from "../../shared/chips.js";
import { Await } from "../../shared/notice.js";
import { PictureButtons } from "../../shared/picture.js";
import { forEachIndex } from "../../shared/slices.js";
import { useTask } from "../../shared/task.js";
import { useWidth } from "../../shared/width.js";
import { timeAxis } from "../charts/bins.js";
import { HISTOGRAM_HEIGHT, Histogram } from "../charts/histogram.js";
import { commonest } from "../commonest.js";
import type { Dataset } from "../data/dataset.js";
import { countOf } from "../nouns.js";
import { Part } from "../part.js";

interface ContentsProps {
  dataset: Dataset;
  context: Context<string>;
}

function OverTime({ dataset: { time, unit, dimensions }, context }: ContentsProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const { value } = useTask(
    async ({ signal }) => {
      const weights = await context.counts(dimensions[time]);
      const { bins, binOf } = await timeAxis(
        context.members(dimensions[time]),
        weights,
        unit,
        signal,
      );
      const counts = bins.map(() => 0);
      await forEachIndex(weights.length, signal, (id) => {
        if (weights[id] > 0) counts[binOf(id)] += weights[id];
      });
      return { bins, counts };
    },
    [context],
  );
  return (
    <figure class="charts">
      <div ref={holder}>
        <svg width={width} height={HISTOGRAM_HEIGHT} aria-label="Tuples over time">
          {value && (
            <Histogram dim={time} title="Tuples over time" thing="tuple" width={width} {...value} />
          )}
        </svg>
      </div>
      <figcaption>
        Point at a bar for its count.
        <PictureButtons name="tuples over time" holder={holder} />
      </figcaption>
    </figure>
  );
}

/** How many members each dimension has, which are commonest, and when things happened. */
export function Contents({ dataset, context }: ContentsProps): JSX.Element {
  const { dimensions, nouns } = dataset;
  const task = useTask(
    ({ signal }) => Promise.all(dimensions.map((name) => commonest(context, name, { signal }))),
    [context],
  );
  return (
    <Part title="Contents" about="The members of each dimension, the commonest first.">
      <Await task={task}>
        {(labels) => (
          <dl class="sets">
            {dimensions.map((name, d) => (
              <div key={name}>
                <dt>
                  <Dimension dim={d}>{countOf(nouns[d], context.members(name).length)}</Dimension>
                </dt>
                <dd>
                  <Chips dim={d} labels={labels[d]} />
                </dd>
              </div>
            ))}
          </dl>
        )}
      </Await>
      {dataset.time >= 0 && <OverTime dataset={dataset} context={context} />}
    </Part>
  );
}
