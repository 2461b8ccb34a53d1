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
  /** The share of the whole search that this miner has left to do. */
  remaining: number;
  overflowed: boolean;
}

export interface Query {
  constraints: CoreConstraints;
  selection: Selection;
}

export type Order =
  | { type: "work"; milliseconds: number; task?: Task; split: boolean; withPlan: boolean }
  /** With `top`, a miner holds on to its concepts until this. */
  | { type: "finish" };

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
  take(): PackedBoxes;
}

interface MiningCore extends Core {
  peakMemory(): number;
  sortBoxes(arity: number, boxes: PackedBoxes, count: number): PackedBoxes;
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
  const concepts = query.selection.keep && query.selection.top === 0 ? miner.take() : undefined;
  return { ...miner.status(), idle, task, plan, concepts };
}

function* obey(miner: CoreMiner, query: Query, first: Slice): Shift {
  let order = yield first;
  while (order.type === "work") order = yield work(miner, query, order);
  return miner.take();
}

function joined(batches: readonly PackedBoxes[]): PackedBoxes {
  if (batches.length === 1) return batches[0];
  const total = (size: (batch: PackedBoxes) => number): number =>
    batches.reduce((sum, batch) => sum + size(batch), 0);
  const members = new Uint32Array(total((batch) => batch.members.length));
  const offsets = new Uint32Array(total((batch) => batch.offsets.length - 1) + 1);
  let sets = 0;
  for (const batch of batches) {
    const base = offsets[sets];
    members.set(batch.members, base);
    for (let i = 1; i < batch.offsets.length; i++) offsets[++sets] = base + batch.offsets[i];
  }
  return { members, offsets };
}

export const miningOperations = {
  /** Runs once the miners are gone, so that the result can have their memory. */
  sortConcepts(
    scope: Scope,
    input: { arity: number; batches: PackedBoxes[]; top: number },
  ): PackedBoxes {
    const count = Math.min(input.top, 2 ** 31 - 1);
    return (scope.core as MiningCore).sortBoxes(input.arity, joined(input.batches), count);
  },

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
