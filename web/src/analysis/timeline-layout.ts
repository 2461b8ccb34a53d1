import type { Lineage, LineageNode, Lineages } from "quadricons/analysis";
import { pacer } from "../shared/slices.js";

/** A period of a lineage shows only this many nodes: the largest of those that carry it on. */
const MOST_LANES = 5;

interface Placed {
  node: LineageNode<string>;
  /** From 0 to one less than the number of lanes; a period with few nodes is centred. */
  lane: number;
}

export interface Band {
  lanes: number;
  /** By position in the lineage. */
  placed: Map<number, Placed>;
  /** How many nodes are left out, by period. */
  hidden: Map<string, number>;
}

export interface Traced extends Lineage<string> {
  band: Band;
  /** For each dimension that links it, the member that the most nodes hold. */
  theme: [string, string][];
}

export interface Traces extends Lineages<string> {
  lineages: Traced[];
}

/** Works out how each lineage is named and drawn, without holding up the page. */
export async function traced(found: Lineages<string>, signal: AbortSignal): Promise<Traces> {
  const breathe = pacer(signal);
  const lineages: Traced[] = [];
  for (const lineage of found.lineages) {
    await breathe();
    const theme = themeOf(lineage, found.by);
    await breathe();
    lineages.push({ ...lineage, theme, band: layOut(lineage) });
  }
  return { ...found, lineages };
}

function themeOf({ nodes }: Lineage<string>, by: readonly string[]): [string, string][] {
  return by.map((dimension) => {
    const counts = new Map<string, number>();
    for (const { concept } of nodes) {
      for (const label of concept[dimension]) counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    return [dimension, [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0]];
  });
}

/** Puts each node near its parents, so that few links cross. */
function layOut({ nodes }: Lineage<string>): Band {
  const periods = new Map<string, number[]>();
  nodes.forEach(({ period }, at) => {
    if (!periods.get(period)?.push(at)) periods.set(period, [at]);
  });
  const lanes = Math.min(
    MOST_LANES,
    Math.max(...Array.from(periods.values(), (all) => all.length)),
  );
  const band: Band = { lanes, placed: new Map(), hidden: new Map() };
  // A tangle has tens of thousands of nodes, and many more links: each is looked at once.
  const pullOf = (at: number): number => {
    let [sum, near] = [0, 0];
    for (const { node } of nodes[at].parents) {
      const parent = band.placed.get(node);
      if (parent) [sum, near] = [sum + parent.lane, near + 1];
    }
    return near > 0 ? sum / near : lanes;
  };
  const fertile = new Uint8Array(nodes.length);
  for (const { parents } of nodes) for (const { node } of parents) fertile[node] = 1;
  for (const [period, all] of periods) {
    const kept = all
      .map((at) => ({ at, pull: pullOf(at) }))
      .map(({ at, pull }) => ({ at, pull, ties: (pull < lanes ? 2 : 0) + fertile[at] }))
      .sort((a, b) => b.ties - a.ties)
      .slice(0, lanes)
      .sort((a, b) => a.pull - b.pull);
    kept.forEach(({ at }, i) => {
      band.placed.set(at, { node: nodes[at], lane: i + (lanes - kept.length) / 2 });
    });
    if (all.length > lanes) band.hidden.set(period, all.length - lanes);
  }
  return band;
}
