import { countConcepts, mineConcepts, streamConcepts } from "../mining/mine.js";
import type { MineOptions, SearchOptions } from "../mining/options.js";
import type { Result } from "../mining/result.js";
import type { Report } from "../reading/report.js";
import type { Box, Members, Role } from "./dimensions.js";
import type { Handle } from "./handle.js";

/** Loaded data: a set of tuples over 2 to 6 dimensions, ready to be mined many times. */
export class Context<D extends string = Role> {
  /** The names of the dimensions, in order. */
  readonly dimensions: readonly D[];
  /** The number of distinct tuples. */
  readonly size: number;
  /** What was detected, skipped and merged while reading. */
  readonly report: Report;
  /** @internal */
  readonly handle: Handle<D>;

  /** @internal */
  constructor(handle: Handle<D>, report: Report) {
    this.handle = handle;
    this.report = report;
    this.dimensions = handle.vocabulary.names;
    this.size = handle.size;
  }

  members(dimension: D): Members {
    const { vocabulary } = this.handle;
    return vocabulary.members[vocabulary.position(dimension)];
  }

  /** The frequent concepts: largest volume first, ties by labels. */
  mine(options: MineOptions<D> = {}): Promise<Result<D>> {
    return mineConcepts(this.handle, this.report, options);
  }

  /** The frequent concepts as they are found, in bounded memory and in no promised order. */
  stream(options: SearchOptions<D> = {}): AsyncGenerator<Box<D>, void, undefined> {
    return streamConcepts(this.handle, options);
  }

  /** The number of frequent concepts, without keeping them. */
  count(options: SearchOptions<D> = {}): Promise<number> {
    return countConcepts(this.handle, options);
  }

  /** Frees the data now, rather than on garbage collection. Calls that still run reject. */
  dispose(): void {
    this.handle.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
