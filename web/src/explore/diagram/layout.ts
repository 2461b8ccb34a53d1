import { coordCenter, decrossTwoLayer, graph, layeringLongestPath, sugiyama } from "d3-dag";
import type { Lattice } from "quadricons";
import { shorten, textWidth } from "../../shared/measure.js";
import { formatNumber } from "../../shared/words.js";

/** Up to this many nodes leave room for longer labels. */
const FEW_NODES = 10;
const CLEARANCE = 40;
const MOST_LINES = 2;
export const LINE = 16;

export type Point = [x: number, y: number];

interface PlacedNode {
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

function linesOf(labels: string[], width: number): string[] {
  const lines = labels.slice(0, MOST_LINES).map((label) => shorten(label, width));
  if (labels.length <= MOST_LINES) return lines;
  return [lines[0], `and ${formatNumber(labels.length - 1)} more`];
}

/**
 * In a neighbourhood, a node also carries the labels of the nodes that are left out: those of its
 * members that no drawn neighbour has. `end` is 0 to look upwards, 1 to look downwards.
 */
function unexplained(
  { nodes, covers }: Lattice<string>,
  node: number,
  dimension: string,
  end: number,
): string[] {
  const neighbours = covers.filter((cover) => cover[end] === node).map((cover) => cover[1 - end]);
  const explained = new Set(neighbours.flatMap((other) => nodes[other].box[dimension]));
  return nodes[node].box[dimension].filter((label) => !explained.has(label));
}

/** Whether a straight edge would run so near to another node as to seem to end there. */
function grazes([x1, y1]: Point, [x2, y2]: Point, nodes: PlacedNode[]): boolean {
  return nodes.some(({ at: [x, y] }) => {
    const along = (y - y1) / (y2 - y1);
    return along > 0 && along < 1 && Math.abs(x1 + along * (x2 - x1) - x) < CLEARANCE;
  });
}

/** Lays a lattice out in layers, with more objects higher up. */
export function layOut(lattice: Lattice<string>, [objects, attributes]: string[]): Drawing {
  const room = lattice.nodes.length > FEW_NODES || !lattice.complete ? 120 : 190;
  const labels = lattice.nodes.map(({ box, ownObjects, ownAttributes }, at) => {
    // The top and the bottom gather all that takes no part here, which needs no names.
    const idle = box[objects].length === 0 || box[attributes].length === 0;
    const said = (own: string[]): string[] =>
      idle && own.length > MOST_LINES ? [`${formatNumber(own.length)} others`] : linesOf(own, room);
    return {
      above: said(lattice.complete ? ownAttributes : unexplained(lattice, at, attributes, 0)),
      below: said(lattice.complete ? ownObjects : unexplained(lattice, at, objects, 1)),
      sizes: `${formatNumber(box[objects].length)} × ${formatNumber(box[attributes].length)}`,
    };
  });
  const dag = graph<number, undefined>();
  const vertices = labels.map((_, at) => dag.node(at));
  const links = lattice.covers.map(([lower, upper]) => dag.link(vertices[upper], vertices[lower]));
  const { width, height } = sugiyama()
    .layering(layeringLongestPath())
    .decross(decrossTwoLayer())
    .coord(coordCenter())
    .gap([26, 16])
    .nodeSize(({ data }: { data: number }): Point => {
      const { above, below, sizes } = labels[data];
      return [
        Math.max(64, ...[...above, ...below, sizes].map(textWidth)),
        30 + 2 * MOST_LINES * LINE,
      ];
    })(dag);
  const nodes = labels.map(
    (label, at): PlacedNode => ({ ...label, at: [vertices[at].x, vertices[at].y] }),
  );
  return {
    nodes,
    edges: links.map(({ source: { data: upper }, target: { data: lower }, points }) => ({
      upper,
      lower,
      bends: grazes(nodes[upper].at, nodes[lower].at, nodes) ? points.slice(1, -1) : [],
    })),
    width,
    height,
  };
}
