import type { Core, CoreContext, CoreJob, PackedBoxes } from "../engine/core.js";
import { type Scope, SLICE_MILLISECONDS } from "../engine/scope.js";
import type { CoreConstraints } from "./options.js";

// Selection, SearchPlan and Task are those of quadricons/miner.hpp.

export interface Selection {
  limit: number;
  top: number;
  keep: boolean;
}

export interface SearchPlan {
  order: Uint32Array;
  sizes: Uint32Array;
  rows: Uint32Array;
}

export interface Task {
  path: Uint32Array;
  branches: number;
  share: number;
}

export interface Status {
  count: number;
  /** What the concepts that the miner holds take up. */
  bytes: number;
  /** The share of the whole search that this miner has left to do. */
  remaining: number;
  overflowed: boolean;
}

export interface Query {
  constraints: CoreConstraints;
  selection: Selection;
  /** Whether concepts are handed over after each slice, or kept to the end. */
  streamed: boolean;
}

export type Order =
  | { type: "work"; milliseconds: number; task?: Task; split: boolean; withPlan: boolean }
  /** The context's own miner gets its helpers' concepts, and sorts them all. */
  | { type: "finish"; helpers?: PackedBoxes[] };

/** What a miner says after a slice of work. */
export interface Slice extends Status {
  idle: boolean;
  concepts?: PackedBoxes;
  /** Work that it gave up, and what a new helper needs to do it. */
  task?: Task;
  plan?: SearchPlan;
}

interface CoreMiner extends CoreJob {
  plan(): SearchPlan;
  status(): Status;
  split(): Task | undefined;
  follow(task: Task): void;
  absorb(concepts: PackedBoxes): void;
  take(sorted: boolean): PackedBoxes;
}

interface MiningCore extends Core {
  peakMemory(): number;
  Miner: {
    new (context: CoreContext, constraints: CoreConstraints, selection: Selection): CoreMiner;
    helping(plan: SearchPlan, constraints: CoreConstraints, selection: Selection): CoreMiner;
  };
}

type Shift = Generator<Slice, PackedBoxes, Order>;

function work(miner: CoreMiner, query: Query, order: Extract<Order, { type: "work" }>): Slice {
  if (order.task) miner.follow(order.task);
  const idle = miner.run(order.milliseconds);
  const task = order.split && !idle ? miner.split() : undefined;
  const plan = task && order.withPlan ? miner.plan() : undefined;
  const concepts = query.streamed ? miner.take(false) : undefined;
  return { ...miner.status(), idle, task, plan, concepts };
}

function* obey(miner: CoreMiner, query: Query, first: Slice): Shift {
  let order = yield first;
  while (order.type === "work") order = yield work(miner, query, order);
  for (const concepts of order.helpers ?? []) miner.absorb(concepts);
  return miner.take(order.helpers !== undefined);
}

export const miningOperations = {
  peakMemory(scope: Scope, _: object): number {
    return (scope.core as MiningCore).peakMemory();
  },

  search(scope: Scope, query: Query & { context: number }): Shift {
    const { Miner } = scope.core as MiningCore;
    const context = scope.context(query.context);
    const miner = scope.own(new Miner(context, query.constraints, query.selection));
    const milliseconds = SLICE_MILLISECONDS;
    const first = work(miner, query, { type: "work", milliseconds, split: false, withPlan: false });
    return obey(miner, query, first);
  },

  helpSearch(scope: Scope, { plan, ...query }: Query & { plan: SearchPlan }): Shift {
    const { Miner } = scope.core as MiningCore;
    const miner = scope.own(Miner.helping(plan, query.constraints, query.selection));
    return obey(miner, query, { ...miner.status(), remaining: 0, idle: true });
  },
};
