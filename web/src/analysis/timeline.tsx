import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Members } from "quadricons";
import type { LineageNode } from "quadricons/analysis";
import { Scroll } from "../shared/controls.js";
import { shorten, textWidth } from "../shared/measure.js";
import { PictureButtons } from "../shared/picture.js";
import type { ViewProps } from "../shared/view.js";
import { useWidth } from "../shared/width.js";
import { listed } from "../shared/words.js";
import { dimOf } from "./phrases.js";
import type { Band, Traces } from "./timeline-layout.js";

const AXIS = 24;
const CAPTION = 26;
const LANE = 20;
const FOOT = 8;
const MARGIN = 8;
/** Periods are squeezed down to this width to fit; if that is not enough, they scroll at ease. */
const NARROWEST = 12;
const AT_EASE = 22;
const LARGEST_RADIUS = 8;
/** The width of a figure in the counts of hidden nodes. */
const DIGIT = 6;
/** Past this, periods that no lineage touches are left off the axis. */
const MOST_PERIODS = 120;

interface TimelineProps {
  view: ViewProps;
  found: Traces;
  /** The positions of the lineages to draw, and of the one that is picked out. */
  drawn: number[];
  chosen: number;
  /** Left out where one lineage is drawn by itself. */
  onChoose?: (index: number) => void;
}

function axisOf(dates: Members, nodes: readonly LineageNode<string>[]): string[] {
  const touched = new Set(nodes.map(({ period }) => period));
  const ids = Array.from(touched, (period) => dates.indexOf(period)).sort((a, b) => a - b);
  const span = ids[ids.length - 1] - ids[0] + 1;
  const all = span > MOST_PERIODS ? ids : Array.from({ length: span }, (_, i) => ids[0] + i);
  return all.map((id) => dates.label(id));
}

/** Lineages as bands along one axis of time. A node links to its concept. */
export function Timeline({ view, found, drawn, chosen, onChoose }: TimelineProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const room = useWidth(holder);
  const [scrolled, setScrolled] = useState(0);
  const { dates } = found.roles;
  const lineages = drawn.map((at) => found.lineages[at]);
  const nodes = lineages.flatMap(({ band }) =>
    Array.from(band.placed.values(), ({ node }) => node),
  );
  const periods = axisOf(view.context.members(dates), nodes);
  const columns = new Map(periods.map((period, column) => [period, column]));
  const fitting = (room - 2 * MARGIN) / periods.length;
  const step = fitting >= NARROWEST ? fitting : AT_EASE;
  const squeeze = Math.min(1, step / AT_EASE);
  const width = Math.floor(step * periods.length + 2 * MARGIN);
  const x = (period: string): number => MARGIN + ((columns.get(period) ?? 0) + 0.5) * step;
  const tickWidth = Math.min(160, textWidth(periods[0]));
  const every = Math.ceil((tickWidth + 24) / step);
  const ticks = periods.filter(
    (period, i) => i % every === 0 && x(period) + tickWidth / 2 <= width + MARGIN,
  );

  const [caption, lane] = onChoose ? [CAPTION, LANE] : [0, 1.4 * LANE];
  const sets = view.context.dimensions.filter((name) => name !== dates);
  const volume = ({ concept }: LineageNode<string>): number =>
    sets.reduce((tuples, name) => tuples * concept[name].length, 1);
  const largest = nodes.reduce((most, node) => Math.max(most, volume(node)), 1);
  const drawing: Drawing = {
    x,
    y: (at) => caption + (at + 0.5) * lane,
    step,
    reach: Math.min(LANE, step) / 2,
    radius: (node) => 3 + (squeeze * LARGEST_RADIUS - 3) * Math.sqrt(volume(node) / largest),
    href: (node) => view.conceptHref(node.concept),
    describe: ({ period, change, ended, concept }) =>
      `${period}, ${change}${ended ? " and ended" : ""}: ${sets.map((name) => listed(concept[name], 3)).join("; ")}`,
  };

  let height = AXIS;
  const bands = lineages.map((lineage) => {
    const { band } = lineage;
    const top = height;
    height += caption + band.lanes * lane + FOOT + (band.hidden.size > 0 ? FOOT : 0);
    return { lineage, band, top, bottom: height };
  });

  const name = onChoose ? "lineages" : "this lineage";
  const start = x(found.lineages[chosen].from);
  useLayoutEffect(() => {
    holder.current?.querySelector(".scroll")?.scrollTo({ left: start - 2 * AT_EASE });
  }, [start, room]);

  return (
    <figure class="stack analysis-timeline" data-dim={dimOf(view, found.by[0])}>
      <figcaption class="row small muted">
        <span>
          {onChoose
            ? "Choose a name to read that lineage."
            : "A dot opens its concept; a larger one has more rows. A ring is born, a bar marks an end, and lines that part or meet are splits and mergers. +3 counts concepts that are not drawn."}
        </span>
        <PictureButtons name={name} holder={holder} />
      </figcaption>
      <div
        ref={holder}
        onScrollCapture={({ target }) => setScrolled((target as Element).scrollLeft)}
      >
        <Scroll label={`Timeline of ${name}`}>
          <svg width={width} height={height}>
            <title>{`Timeline of ${name}`}</title>
            {onChoose && (
              <rect
                class="chosen"
                y={bands[chosen].top}
                width={width}
                height={bands[chosen].bottom - bands[chosen].top}
              />
            )}
            {ticks.map((period) => (
              <g key={period} class="tick">
                <line x1={x(period)} x2={x(period)} y1={AXIS - 4} y2={height} />
                <text x={Math.max(x(period), tickWidth / 2)} y={AXIS - 10}>
                  {shorten(period, 160)}
                </text>
              </g>
            ))}
            {bands.map(({ lineage, band, top }, at) => {
              if (!onChoose) {
                return (
                  <g key={at} transform={`translate(0 ${top})`}>
                    <Nodes band={band} {...drawing} />
                  </g>
                );
              }
              const theme = lineage.theme.map(([, label]) => label);
              const title = shorten(`${at + 1}. ${theme.join(" · ")}`, Math.min(room - 48, 420));
              // A name stays in sight, however far the axis is scrolled.
              const latest = scrolled + room - MARGIN - textWidth(title);
              const left = Math.max(
                scrolled + MARGIN,
                Math.min(x(lineage.from) - LARGEST_RADIUS, latest),
              );
              return (
                <g key={at} transform={`translate(0 ${top})`}>
                  <line class="rule" x2={width} />
                  {/* biome-ignore lint/a11y/useSemanticElements: SVG has no button */}
                  <text
                    class="caption"
                    role="button"
                    tabindex={0}
                    aria-pressed={at === chosen}
                    x={left}
                    y={CAPTION - 8}
                    onClick={() => onChoose(at)}
                    onKeyDown={(event) => {
                      if (event.key !== "Enter" && event.key !== " ") return;
                      event.preventDefault();
                      onChoose(at);
                    }}
                  >
                    {title}
                  </text>
                  <Nodes band={band} {...drawing} />
                </g>
              );
            })}
          </svg>
        </Scroll>
      </div>
    </figure>
  );
}

interface Drawing {
  x: (period: string) => number;
  y: (lane: number) => number;
  /** The width of a period. */
  step: number;
  /** How far from its centre a node takes a click. */
  reach: number;
  radius: (node: LineageNode<string>) => number;
  href: (node: LineageNode<string>) => string;
  describe: (node: LineageNode<string>) => string;
}

function Nodes(props: Drawing & { band: Band }): JSX.Element {
  const { band, x, y, step, reach, radius, href, describe } = props;
  const placed = [...band.placed.values()];
  const countWidth = DIGIT * `+${Math.max(0, ...band.hidden.values())} `.length;
  const links = placed.flatMap(({ node, lane }) =>
    node.parents.flatMap((link) => {
      const parent = band.placed.get(link.node);
      if (!parent) return [];
      const [from, to] = [x(parent.node.period), x(node.period)];
      const middle = (from + to) / 2;
      return `M${from} ${y(parent.lane)}C${middle} ${y(parent.lane)} ${middle} ${y(lane)} ${to} ${y(lane)}`;
    }),
  );
  return (
    <>
      <path class="links" d={links.join("")} />
      {placed.map(({ node, lane }, at) => (
        // The list of steps below has the same links for the keyboard.
        <a
          key={at}
          class={`node ${node.change}`}
          href={href(node)}
          tabindex={-1}
          aria-label={describe(node)}
        >
          <title>{describe(node)}</title>
          <circle class="target" cx={x(node.period)} cy={y(lane)} r={reach} />
          <circle class="dot" cx={x(node.period)} cy={y(lane)} r={radius(node)} />
          {node.ended && <path d={`M${x(node.period) + radius(node) + 2.5} ${y(lane) - 5}v10`} />}
        </a>
      ))}
      {step > countWidth &&
        Array.from(band.hidden, ([period, count]) => (
          <text key={period} class="hidden" x={x(period)} y={y(band.lanes)}>
            +{count}
          </text>
        ))}
    </>
  );
}
