// Two dimensions as a matrix, reordered so that the clusters show as blocks.
import type { Context } from "quadricons";
import { forEachIndex } from "../../shared/slices.js";
import type { Cluster } from "./clusters.js";

/** A part of an axis, which runs from 0 to 1. */
export interface Stretch {
  from: number;
  to: number;
}

export interface MatrixAxis {
  /** Neighbouring members are pooled into lines, since there may be more of them than pixels. */
  lines: (Stretch & { ids: number[] })[];
  /** For each cluster, where its members lie. */
  runs: Stretch[][];
  /** Whether every member has the same room. */
  even: boolean;
}

/** The members of no cluster get at most this much of an axis, if a cluster would be a sliver. */
const REST = 0.2;
const SLIVER = 0.02;

/**
 * Orders members by the clusters that hold them, as a Gray code does: those of the first cluster,
 * ending with the ones that it shares with the second, then the rest of the second, and so on.
 */
export function arrange(weights: Uint32Array, sets: number[][], resolution: number): MatrixAxis {
  const holders = new Map<number, number[]>();
  for (const [cluster, ids] of sets.entries()) {
    for (const id of ids) holders.set(id, [...(holders.get(id) ?? []), cluster]);
  }
  const compare = (a: number, b: number): number => {
    const [ours, theirs] = [holders.get(a) ?? [], holders.get(b) ?? []];
    for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
      const difference = (ours[at] ?? sets.length) - (theirs[at] ?? sets.length);
      if (difference !== 0) return at % 2 === 0 ? difference : -difference;
    }
    return weights[b] - weights[a];
  };
  const held = [...holders.keys()].sort(compare);
  const rest = [...weights.keys()]
    .filter((id) => !holders.has(id))
    .sort((a, b) => weights[b] - weights[a]);
  const groups = sets.map((_, cluster) => held.filter((id) => holders.get(id)?.[0] === cluster));

  const even = sets.every(({ length }) => length >= SLIVER * weights.length);
  const shares = groups.map(({ length }) => (even ? length : Math.sqrt(length)));
  const restShare = Math.min(even ? 1 : REST, rest.length / weights.length);
  const unit = (1 - restShare) / shares.reduce((sum, share) => sum + share, 0);
  const extents = [...shares.map((share) => share * unit), restShare];

  const axis: MatrixAxis = { lines: [], runs: sets.map(() => []), even };
  let start = 0;
  for (const [g, group] of [...groups, rest].entries()) {
    const place = (at: number): number => start + (extents[g] * at) / group.length;
    const count = Math.min(group.length, Math.ceil(extents[g] * resolution));
    for (let line = 0; line < count; line++) {
      const [first, end] = [line, line + 1].map((at) => Math.round((at * group.length) / count));
      axis.lines.push({ from: place(first), to: place(end), ids: group.slice(first, end) });
    }
    for (const [at, id] of group.entries()) {
      for (const cluster of holders.get(id) ?? []) {
        const last = axis.runs[cluster].at(-1);
        if (last && Math.abs(last.to - place(at)) < 1e-9) last.to = place(at + 1);
        else axis.runs[cluster].push({ from: place(at), to: place(at + 1) });
      }
    }
    start += extents[g];
  }
  return axis;
}

export interface Matrix {
  /** The positions of the dimensions that run down and across. */
  dims: number[];
  rows: MatrixAxis;
  columns: MatrixAxis;
  /** For each pair of lines, the tuples for each pair of their members. */
  fill: number[][];
}

export async function matrixOf(
  context: Context<string>,
  clusters: Cluster[],
  signal: AbortSignal,
): Promise<Matrix> {
  const sizes = context.dimensions.map((name) => context.members(name).length);
  const dims = [...sizes.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, 2)
    .sort();
  const [down, across] = dims.map((d) => context.dimensions[d]);
  const axis = async (name: string, resolution: number): Promise<MatrixAxis> => {
    const members = context.members(name);
    const sets = clusters.map(({ box }) => box[name].map((label) => members.indexOf(label)));
    return arrange(await context.counts(name), sets, resolution);
  };
  const [rows, columns] = [await axis(down, 90), await axis(across, 140)];
  const fill: number[][] = [];
  for (const { ids } of rows.lines) {
    const labels: string[] = [];
    await forEachIndex(ids.length, signal, (at) =>
      labels.push(context.members(down).label(ids[at])),
    );
    const counts = await context.counts(across, { [down]: labels });
    signal.throwIfAborted();
    const tuples = (line: number[]): number => line.reduce((sum, id) => sum + counts[id], 0);
    fill.push(columns.lines.map((line) => tuples(line.ids) / line.ids.length / ids.length));
  }
  return { dims, rows, columns, fill };
}
