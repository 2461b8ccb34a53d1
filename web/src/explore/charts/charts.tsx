import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Result } from "quadricons";
import { PictureButtons } from "../../shared/picture.js";
import { forEachIndex } from "../../shared/slices.js";
import { useTask } from "../../shared/task.js";
import { useWidth } from "../../shared/width.js";
import { go } from "../address.js";
import type { Dataset } from "../data/dataset.js";
import { type Filter, withFilter } from "../list/filters.js";
import type { Selection } from "../list/selection.js";
import type { TabProps } from "../tab-props.js";
import { type Axis, sizeAxis, timeAxis } from "./bins.js";
import { HISTOGRAM_HEIGHT, Histogram, type Span } from "./histogram.js";

const GAP = 24;
const NARROWEST = 120;

interface Panel extends Axis {
  kind: "size" | "time";
  dim: number;
}

/** How many of the given concepts fall in each bin. */
async function tally(
  result: Result<string>,
  order: Uint32Array | undefined,
  { kind, dim, bins, binOf }: Panel,
  signal: AbortSignal,
): Promise<number[]> {
  const name = result.dimensions[dim];
  const counts = bins.map(() => 0);
  await forEachIndex((order ?? result).length, signal, (at) => {
    const concept = order ? order[at] : at;
    if (kind === "size") counts[binOf(result.size(concept, name))]++;
    else {
      let previous = -1;
      for (const id of result.ids(concept, name)) {
        const bin = binOf(id);
        if (bin !== previous) counts[bin]++;
        previous = bin;
      }
    }
  });
  return counts;
}

async function chart(
  { time, unit }: Dataset,
  { result, order, largest }: Selection,
  signal: AbortSignal,
): Promise<(Panel & { counts: number[]; lit: number[] })[]> {
  const panels = result.dimensions.map(
    (name, dim): Panel => ({
      kind: "size",
      dim,
      ...sizeAxis(Math.min(result.settings.min[name] ?? 1, largest[dim]), largest[dim]),
    }),
  );
  if (time >= 0) {
    const name = result.dimensions[time];
    const weights = new Uint32Array(result.members(name).length);
    await forEachIndex(result.length, signal, (concept) => {
      for (const id of result.ids(concept, name)) weights[id]++;
    });
    const axis = await timeAxis(result.members(name), weights, unit, signal);
    panels.push({ kind: "time", dim: time, ...axis });
  }
  const charted = [];
  for (const panel of panels.filter(({ bins }) => bins.length > 1)) {
    const counts = await tally(result, undefined, panel, signal);
    const all = order.length === result.length;
    charted.push({
      ...panel,
      counts,
      lit: all ? counts : await tally(result, order, panel, signal),
    });
  }
  return charted;
}

function spanOf({ kind, dim, bins }: Panel, { result, filters }: Selection): Span | undefined {
  const filter = filters.find((other) => other.kind === kind && other.dim === dim);
  if (!filter || "label" in filter) return undefined;
  const members = result.members(result.dimensions[dim]);
  const [from, to] = [filter.from, filter.to].map((end) =>
    typeof end === "string" ? members.indexOf(end) : end,
  );
  const inside = [...bins.keys()].filter((at) => bins[at].last >= from && bins[at].first <= to);
  return inside.length > 0 ? [inside[0], inside[inside.length - 1]] : undefined;
}

function brush({ kind, dim, bins }: Panel, filters: readonly Filter[], span?: Span): void {
  if (!span) {
    go({ filters: filters.filter((other) => other.kind !== kind || other.dim !== dim) });
    return;
  }
  const [start, end] = span.map((at) => bins[at]);
  const filter: Filter =
    kind === "size"
      ? { kind, dim, from: start.first, to: end.last }
      : { kind, dim, from: start.from, to: end.to };
  go({ filters: withFilter(filters, filter) });
}

/** The sizes of the concepts and their spread over time, with the listed ones in colour. */
export default function Charts({ dataset, selection }: TabProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const panels = useTask(({ signal }) => chart(dataset, selection, signal), [selection]).latest;

  // The time chart takes two columns, or what is left of its row.
  const wanted = (panels ?? []).reduce((sum, { kind }) => sum + (kind === "time" ? 2 : 1), 0);
  const columns = Math.max(1, Math.min(wanted, Math.floor((width + GAP) / (NARROWEST + GAP))));
  const pitch = (width + GAP) / columns;
  const cells = (panels ?? []).map((panel, at) => {
    const wraps = panel.kind === "time" && columns > 1 && at % columns === columns - 1;
    const cell = wraps ? at + 1 : at;
    const spanned = panel.kind === "time" ? columns - (cell % columns) : 1;
    const y = Math.floor(cell / columns) * (HISTOGRAM_HEIGHT + 12);
    return { panel, x: (cell % columns) * pitch, y, width: spanned * pitch - GAP };
  });

  return (
    <figure class="charts">
      <div ref={holder}>
        <svg
          width={width}
          height={(cells.at(-1)?.y ?? 0) + HISTOGRAM_HEIGHT}
          aria-label="Charts of the concepts"
        >
          {cells.map(({ panel, x, y, width }) => (
            <g key={panel.kind + panel.dim} transform={`translate(${x} ${y})`}>
              <Histogram
                {...panel}
                width={width}
                title={
                  panel.kind === "time"
                    ? "Concepts over time"
                    : `Number of ${dataset.nouns[panel.dim].many}`
                }
                thing="concept"
                span={spanOf(panel, selection)}
                onBrush={(span) => brush(panel, selection.filters, span)}
              />
            </g>
          ))}
        </svg>
      </div>
      <figcaption>
        {panels?.length === 0
          ? "These concepts all have the same sizes, so there is nothing to chart."
          : "Bars count concepts. Drag across them to filter the list."}
        <PictureButtons name="concept charts" holder={holder} />
      </figcaption>
    </figure>
  );
}
