import { coordCenter, decrossTwoLayer, graph, layeringLongestPath, sugiyama } from "d3-dag";
import type { Lattice } from "quadricons";
import { shorten, textWidth } from "../../shared/measure.js";
import { formatNumber } from "../../shared/words.js";

const LONGEST_LABEL = 130;
const MOST_LINES = 2;
export const LINE = 15;

export type Point = [x: number, y: number];

export interface PlacedNode {
  at: Point;
  /** Lines of text: attributes above the node, objects below it, and its sizes inside. */
  above: string[];
  below: string[];
  sizes: string;
}

export interface Drawing {
  nodes: PlacedNode[];
  /** Each with the points that lead it round the nodes of layers between its ends. */
  edges: { upper: number; lower: number; bends: Point[] }[];
  width: number;
  height: number;
}

function linesOf(labels: string[]): string[] {
  const lines = labels.slice(0, MOST_LINES).map((label) => shorten(label, LONGEST_LABEL));
  if (labels.length <= MOST_LINES) return lines;
  return [lines[0], `and ${formatNumber(labels.length - 1)} more`];
}

/** Lays a lattice out in layers, with more objects higher up. */
export function layOut(lattice: Lattice<string>, [objects, attributes]: string[]): Drawing {
  const labels = lattice.nodes.map(({ box, ownObjects, ownAttributes }) => ({
    above: linesOf(ownAttributes),
    below: linesOf(ownObjects),
    sizes: `${formatNumber(box[objects].length)} × ${formatNumber(box[attributes].length)}`,
  }));
  const dag = graph<number, undefined>();
  const vertices = labels.map((_, at) => dag.node(at));
  const links = lattice.covers.map(([lower, upper]) => dag.link(vertices[upper], vertices[lower]));
  const { width, height } = sugiyama()
    .layering(layeringLongestPath())
    .decross(decrossTwoLayer())
    .coord(coordCenter())
    .gap([18, 16])
    .nodeSize(({ data }: { data: number }): Point => {
      const { above, below, sizes } = labels[data];
      return [
        Math.max(64, ...[...above, ...below, sizes].map(textWidth)),
        30 + 2 * MOST_LINES * LINE,
      ];
    })(dag);
  return {
    nodes: labels.map((label, at) => ({ ...label, at: [vertices[at].x, vertices[at].y] })),
    edges: links.map(({ source, target, points }) => ({
      upper: source.data,
      lower: target.data,
      bends: points.slice(1, -1),
    })),
    width,
    height,
  };
}
