import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Lattice } from "quadricons";
import { textWidth } from "../../shared/measure.js";
import { PictureButtons } from "../../shared/picture.js";
import { useWidth } from "../../shared/width.js";
import { type Drawing, LINE, type Point } from "./layout.js";

const MARGIN = 16;
/** A wide diagram is not shrunk past legibility; it is panned instead. */
const SMALLEST_FIT = 0.6;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface CanvasProps {
  lattice: Lattice<string>;
  drawing: Drawing;
  /** The positions of the dimensions of the objects and of the attributes. */
  free: number[];
  selected: number;
  describe: (node: number) => string;
  onSelect: (node: number) => void;
}

/** The nodes above and below one node: its attributes and objects are read off along them. */
function comparable({ edges }: Drawing, node: number): Set<number>[] {
  return (["lower", "upper"] as const).map((from) => {
    const reached = new Set([node]);
    for (const at of reached) {
      for (const edge of edges) {
        if (edge[from] === at) reached.add(from === "lower" ? edge.upper : edge.lower);
      }
    }
    return reached;
  });
}

/** A path through points, with its corners rounded so that they are not taken for nodes. */
function curve(points: Point[]): string {
  const toward = ([x, y]: Point, [u, v]: Point): Point => [x + (u - x) / 2.5, y + (v - y) / 2.5];
  const corners = points
    .slice(1, -1)
    .map(
      (corner, at) => `L${toward(corner, points[at])}Q${corner} ${toward(corner, points[at + 2])}`,
    );
  return `M${points[0]}${corners.join("")}L${points.at(-1)}`;
}

/** A line of text on a tint, which keeps edges from striking it through. */
function Label({ text, dim, y }: { text: string; dim: number; y: number }): JSX.Element {
  const width = textWidth(text) * (12 / 13) + 8;
  return (
    <g class="diagram-label" data-dim={dim}>
      <rect x={-width / 2} y={y - 12} width={width} height={LINE} rx={3} />
      <text y={y}>{text}</text>
    </g>
  );
}

/** A line diagram that can be panned, zoomed and rearranged, by pointer or by keyboard. */
export function Canvas(props: CanvasProps): JSX.Element {
  const { lattice, drawing, free, selected, describe, onSelect } = props;
  const holder = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const width = useWidth(holder);
  const height = Math.round(
    Math.max(320, Math.min(drawing.height + 2 * MARGIN, innerHeight * 0.7)),
  );
  const [view, setView] = useState(zoomIdentity);
  const [moved, setMoved] = useState<Record<number, Point>>({});
  const grip = useRef<Point | undefined>(undefined);
  const zooming = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.15, 4])
        .duration(0)
        // A plain wheel scrolls the page, and nodes are dragged on their own.
        .filter((event: MouseEvent) =>
          event.type === "wheel"
            ? event.ctrlKey || event.metaKey
            : !event.button && !(event.target as Element).closest(".diagram-node"),
        )
        .wheelDelta(({ deltaY }: WheelEvent) => Math.max(-0.3, Math.min(0.3, -deltaY / 100)))
        .on("zoom", ({ transform }) => setView(transform)),
    [],
  );
  const surface = () => select(svg.current as SVGSVGElement);
  const fit = (smallest: number): void => {
    const room = [(width - 2 * MARGIN) / drawing.width, (height - 2 * MARGIN) / drawing.height];
    const scale = Math.max(smallest, Math.min(1.15, ...room));
    const [x, y] = [drawing.width, drawing.height].map((side, axis) =>
      room[axis] < scale ? drawing.nodes[selected].at[axis] : side / 2,
    );
    const centred = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-x, -y);
    zooming.transform(surface(), centred);
  };
  useLayoutEffect(() => {
    surface().call(zooming);
    setMoved({});
    if (width > 0) fit(SMALLEST_FIT);
  }, [drawing, width]);

  const positionOf = (node: number): Point => moved[node] ?? drawing.nodes[node].at;
  const move = (node: number, [dx, dy]: Point): void => {
    const [x, y] = positionOf(node);
    // A node stays between its neighbours, or the lines would no longer say which is greater.
    const heights = (side: "upper" | "lower", other: "upper" | "lower"): number[] =>
      drawing.edges.filter((edge) => edge[other] === node).map((edge) => positionOf(edge[side])[1]);
    const highest = Math.max(...heights("upper", "lower")) + 30;
    const lowest = Math.min(...heights("lower", "upper")) - 30;
    setMoved({ ...moved, [node]: [x + dx, Math.max(highest, Math.min(lowest, y + dy))] });
  };
  const onNodeKey = (event: KeyboardEvent, node: number): void => {
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) move(node, [arrow[0] * 12, arrow[1] * 12]);
    else if (arrow) zooming.translateBy(surface(), arrow[0] * -40, arrow[1] * -40);
    else if (event.key === "Enter" || event.key === " ") onSelect(node);
    else return;
    event.preventDefault();
  };
  const [up, down] = comparable(drawing, selected);

  return (
    <figure>
      <div class="diagram-canvas" ref={holder}>
        <svg ref={svg} width={width} height={height} aria-label="Line diagram">
          <g transform={String(view)}>
            {drawing.edges.map(({ upper, lower, bends }) => {
              const via = moved[upper] || moved[lower] ? [] : bends;
              const lit = up.has(lower) || down.has(upper);
              return (
                <path
                  key={`${upper} ${lower}`}
                  class={lit ? "diagram-edge lit" : "diagram-edge"}
                  d={curve([positionOf(upper), ...via, positionOf(lower)])}
                />
              );
            })}
            {drawing.nodes.map(({ above, below, sizes }, node) => {
              const half = textWidth(sizes) * 0.43 + 9;
              const { hiddenAbove, hiddenBelow } = lattice.nodes[node];
              return (
                // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
                <g
                  key={node}
                  class="diagram-node"
                  role="button"
                  tabindex={0}
                  aria-label={describe(node)}
                  aria-pressed={node === selected}
                  transform={`translate(${positionOf(node)})`}
                  onKeyDown={(event) => onNodeKey(event, node)}
                  onFocusIn={({ currentTarget }) => {
                    const [x, y] = view.apply(positionOf(node));
                    if (!currentTarget.matches(":focus-visible")) return;
                    if (x > 0 && x < width && y > 0 && y < height) return;
                    zooming.translateTo(surface(), ...positionOf(node));
                  }}
                  onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
                    currentTarget.setPointerCapture(pointerId);
                    grip.current = [clientX, clientY];
                    onSelect(node);
                  }}
                  onPointerMove={({ clientX, clientY }) => {
                    if (!grip.current) return;
                    const [dx, dy] = [clientX - grip.current[0], clientY - grip.current[1]];
                    if (!moved[node] && Math.hypot(dx, dy) < 4) return;
                    move(node, [dx / view.k, dy / view.k]);
                    grip.current = [clientX, clientY];
                  }}
                  onLostPointerCapture={() => {
                    grip.current = undefined;
                  }}
                >
                  {hiddenAbove > 0 && <path class="diagram-stub" d={`M${half - 2} -4l16 -8`} />}
                  {hiddenBelow > 0 && <path class="diagram-stub" d={`M${half - 2} 4l16 8`} />}
                  <rect
                    class="diagram-pill"
                    x={-half}
                    y={-11}
                    width={2 * half}
                    height={22}
                    rx={11}
                  />
                  <text class="diagram-sizes" y={4}>
                    {sizes}
                  </text>
                  {above.map((text, at) => (
                    <Label
                      key={at}
                      text={text}
                      dim={free[1]}
                      y={-18 - (above.length - 1 - at) * LINE}
                    />
                  ))}
                  {below.map((text, at) => (
                    <Label key={at} text={text} dim={free[0]} y={27 + at * LINE} />
                  ))}
                </g>
              );
            })}
          </g>
        </svg>
        <div class="diagram-zoom">
          <button
            type="button"
            aria-label="Zoom in"
            onClick={() => zooming.scaleBy(surface(), 1.3)}
          >
            +
          </button>
          <button
            type="button"
            aria-label="Zoom out"
            onClick={() => zooming.scaleBy(surface(), 1 / 1.3)}
          >
            −
          </button>
          <button type="button" onClick={() => fit(0)}>
            Fit
          </button>
        </div>
      </div>
      <figcaption>
        Drag a node or the background; pinch or Ctrl+wheel zooms. On a node, arrows pan and
        Shift+arrows move it.
        <PictureButtons name="line diagram" holder={holder} />
      </figcaption>
    </figure>
  );
}
