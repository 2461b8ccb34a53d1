import type { Lineage, LineageNode } from "quadricons/analysis";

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

/** For each dimension, the member that the most nodes hold. */
export function themeOf({ nodes }: Lineage<string>, by: readonly string[]): [string, string][] {
  return by.map((dimension) => {
    const counts = new Map<string, number>();
    for (const label of nodes.flatMap(({ concept }) => concept[dimension])) {
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    return [dimension, [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0]];
  });
}

/** Puts each node near its parents, so that few links cross. */
export function layOut({ nodes }: Lineage<string>): Band {
  const periods = new Map<string, number[]>();
  nodes.forEach(({ period }, at) => {
    if (!periods.get(period)?.push(at)) periods.set(period, [at]);
  });
  const lanes = Math.min(
    MOST_LANES,
    Math.max(...Array.from(periods.values(), (all) => all.length)),
  );
  const band: Band = { lanes, placed: new Map(), hidden: new Map() };
  const pull = (at: number): number => {
    const near = nodes[at].parents.flatMap(({ node }) => band.placed.get(node)?.lane ?? []);
    return near.length > 0 ? near.reduce((sum, lane) => sum + lane) / near.length : lanes;
  };
  const fertile = new Set(nodes.flatMap(({ parents }) => parents.map(({ node }) => node)));
  const ties = (at: number): number => (pull(at) < lanes ? 2 : 0) + (fertile.has(at) ? 1 : 0);
  for (const [period, all] of periods) {
    const kept = all
      .sort((a, b) => ties(b) - ties(a))
      .slice(0, lanes)
      .sort((a, b) => pull(a) - pull(b));
    kept.forEach((at, i) => {
      band.placed.set(at, { node: nodes[at], lane: i + (lanes - kept.length) / 2 });
    });
    if (all.length > lanes) band.hidden.set(period, all.length - lanes);
  }
  return band;
}
