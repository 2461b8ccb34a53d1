import type { Handle } from "../context/handle.js";
import type { PackedBoxes } from "../engine/core.js";
import { type Call, Engine, sharedEngine } from "../engine/engine.js";
import type { Progress } from "../engine/job.js";
import { SLICE_MILLISECONDS } from "../engine/scope.js";
import { unwatch, watch } from "../engine/signals.js";
import { importBuiltin, inNode } from "../engine/threads.js";
import type { Query, SearchPlan, Slice, Task } from "./operations.js";

/** An automatic pool doubles after this much work, a few times what a worker costs to start. */
const DOUBLING_MILLISECONDS = 120;
/** Each helper holds its own copy of the tuples; all together, at most this many. */
const MOST_COPIED_TUPLES = 2 ** 25;
/** The command line's own miner shares its thread with this pool, so its helpers wait for it. */
const SHARED_SLICE_MILLISECONDS = 3;

interface Lane {
  call: Call<"search">;
  /** Helpers have an engine of their own. */
  engine?: Engine;
  /** Its latest word. A helper that is still starting has said none. */
  last?: Slice;
  waiting: boolean;
  /** Whether it has part of the search to do. */
  engaged: boolean;
}

async function countCores(): Promise<number> {
  if (!inNode) return navigator.hardwareConcurrency || 1;
  return (await importBuiltin<typeof import("node:os")>("node:os")).availableParallelism();
}

/**
 * Samples tell the size of a search from the start, to within a few times. The `share` of the tree
 * that lies behind is far off at first, but ends at 1, and so takes over when the samples fall short.
 */
function fractionOf(share: number, spent: number, expected: number): number {
  if (expected === 0) return share;
  if (spent === 0) return 0;
  return Math.min(spent / expected, Math.max(share, 2 / 3));
}

/**
 * One search, spread over as many engines as it deserves. They share no memory: a busy one gives
 * up unexplored branches as a task, which waits in a queue until another runs out of work.
 */
export class Pool {
  readonly #query: Query;
  readonly #signals: AbortSignal[];
  readonly #workers: number | "auto";
  readonly #tuples: number;
  readonly #lanes: Lane[];
  readonly #queue: Task[] = [];
  readonly #arrived: Slice[] = [];
  #failure: { reason: unknown } | undefined;
  #wake = (): void => {};
  #plan: SearchPlan | undefined;
  #worked = 0;
  #cores: number | undefined;
  #fraction = 0;

  constructor(
    handle: Handle<string>,
    query: Query,
    workers: number | "auto",
    signal?: AbortSignal,
  ) {
    this.#query = query;
    this.#signals = signal ? [handle.disposal, signal] : [handle.disposal];
    this.#workers = workers;
    this.#tuples = handle.size;
    this.#lanes = [{ call: handle.call("search", query, signal), waiting: false, engaged: true }];
    this.#await(this.#lanes[0], this.#lanes[0].call.next());
    for (const one of this.#signals) watch(one, this.#abort);
  }

  get workers(): number {
    return this.#lanes.length;
  }

  get count(): number {
    return this.#total(({ count }) => count);
  }

  get overflowed(): boolean {
    return this.#lanes.some(({ last }) => last?.overflowed);
  }

  get progress(): Progress {
    const queued = this.#queue.reduce((sum, { share }) => sum + share, 0);
    const share = Math.max(0, 1 - queued - this.#total(({ remaining }) => remaining));
    const spent = this.#total((slice) => slice.spent);
    const searched = fractionOf(share, spent, this.#lanes[0].last?.expected ?? Infinity);
    const { limit } = this.#query.selection;
    this.#fraction = Math.min(1, Math.max(this.#fraction, searched, this.count / limit));
    return { fraction: this.#fraction, found: this.count };
  }

  get done(): boolean {
    if (this.#arrived.length > 0) return false;
    return this.overflowed || (this.#queue.length === 0 && !this.#lanes.some((l) => l.engaged));
  }

  /** Sets every free miner to work, and waits until one of them ends a slice. */
  async next(): Promise<Slice> {
    const wanted = await this.#wanted();
    if (this.#arrived.length === 0 && !this.#failure) {
      this.#recruit(wanted);
      for (const lane of this.#lanes) this.#assign(lane, wanted);
    }
    await this.#until(() => this.#arrived.length > 0);
    return this.#arrived.shift() as Slice;
  }

  /** The concepts that `next` has not given yet. */
  async finish(): Promise<PackedBoxes[]> {
    await this.#until(() => !this.#lanes.some(({ waiting, last }) => waiting && last));
    const given = this.#arrived.flatMap(({ batches }) => batches);
    if (this.#query.selection.top === 0) return given;
    const finishing = this.#lanes
      .filter(({ last }) => last)
      .map(async ({ call }) => (await call.next({ type: "finish" })).value as PackedBoxes);
    return Promise.all(finishing);
  }

  close(): void {
    for (const one of this.#signals) unwatch(one, this.#abort);
    for (const { call, engine } of this.#lanes) {
      call.cancel(this.#failure?.reason);
      engine?.stop();
    }
  }

  /** Does not wait for the next call: a stream's consumer may never ask for more. */
  readonly #abort = (reason: unknown): void => {
    this.#failure ??= { reason };
    this.close();
    this.#wake();
  };

  #total(part: (slice: Slice) => number): number {
    return this.#lanes.reduce((sum, { last }) => sum + (last ? part(last) : 0), 0);
  }

  async #wanted(): Promise<number> {
    if (this.#workers !== "auto") return this.#workers;
    if (this.#worked < DOUBLING_MILLISECONDS) return 1;
    this.#cores ??= await countCores();
    const deserved = 2 ** Math.floor(this.#worked / DOUBLING_MILLISECONDS);
    const tuples = this.#plan ? this.#plan.rows.length / this.#plan.order.length : this.#tuples;
    return Math.min(deserved, this.#cores, 1 + Math.floor(MOST_COPIED_TUPLES / tuples));
  }

  #recruit(wanted: number): void {
    while (this.#plan && this.#queue.length > 0 && this.#lanes.length < wanted) {
      const engine = new Engine();
      const call = engine.call("helpSearch", { ...this.#query, plan: this.#plan });
      const lane = { call, engine, waiting: false, engaged: false };
      this.#lanes.push(lane);
      this.#await(lane, call.next());
    }
  }

  #assign(lane: Lane, wanted: number): void {
    if (lane.waiting || !lane.last) return;
    const task = lane.engaged ? undefined : this.#queue.shift();
    if (!lane.engaged && !task) return;
    lane.engaged = true;
    if (task) lane.last = { ...lane.last, remaining: task.share };
    const shared = this.#lanes.length > 1 && !lane.engine && sharedEngine().inPlace;
    const starving = this.#queue.length === 0 && this.#lanes.some((l) => l.last && !l.engaged);
    const milliseconds = shared || starving ? SHARED_SLICE_MILLISECONDS : SLICE_MILLISECONDS;
    // Planning, which cannot be shared, counts as no effort.
    if (!lane.engine && lane.last.spent > 0) this.#worked += milliseconds;
    const split = wanted > 1 && this.#queue.length < wanted;
    const withPlan = !this.#plan;
    this.#await(lane, lane.call.next({ type: "work", milliseconds, task, split, withPlan }));
  }

  #await(lane: Lane, step: ReturnType<Lane["call"]["next"]>): void {
    lane.waiting = true;
    const arrive = ({ value }: IteratorResult<Slice, PackedBoxes>): void => {
      const slice = value as Slice;
      Object.assign(lane, { last: slice, waiting: false, engaged: !slice.idle });
      if (slice.task) this.#queue.push(slice.task);
      this.#plan ??= slice.plan;
      this.#arrived.push(slice);
    };
    const fail = (reason: unknown): void => {
      // A helper that never started took no work, so the others can do without it.
      if (lane.last || !lane.engine) this.#failure ??= { reason };
    };
    step.then(arrive, fail).then(() => this.#wake());
  }

  async #until(ready: () => boolean): Promise<void> {
    while (!this.#failure && !ready()) await new Promise<void>((wake) => (this.#wake = wake));
    if (this.#failure) throw this.#failure.reason;
  }
}
