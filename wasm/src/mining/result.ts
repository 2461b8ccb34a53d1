import { BoxList } from "../context/box-list.js";
import type { Dimensions, Role } from "../context/dimensions.js";
import type { PackedBoxes } from "../engine/core.js";
import type { DateUnit } from "../reading/options.js";
import type { Constraints } from "./options.js";

/** What a search took. */
export interface Stats {
  /** The tuples of the context. */
  tuples: number;
  milliseconds: number;
  workers: number;
  /** The most bytes that the engine which holds the context has used since it started. */
  memory: number;
  /** With `stepwise`: how many sets were left after each step, the generators first. */
  steps?: number[];
}

/** Why a result is empty or partial, and what to change. */
export interface Advice<D extends string = Role> {
  message: string;
  /** Minimum sizes to try instead. */
  min?: Record<D, number>;
  /** A date unit to load the data with instead. */
  dates?: DateUnit;
}

/** The options that decided what a result holds, as plain JSON. */
export interface Settings<D extends string = Role> extends Constraints<D> {
  min: Record<D, number>;
  max?: Partial<Record<D, number>>;
  method: "auto" | "stepwise";
  top?: number;
  limit?: number;
  /** The unit that dates were grouped by. */
  dates?: DateUnit;
}

export interface Outcome<D extends string> {
  settings: Settings<D>;
  stats: Stats;
  stoppedBy: "limit" | "budget" | "stop" | undefined;
  advice: Advice<D>[];
}

/** Concepts: largest volume first, ties by labels. Plain data that outlives its context. */
export class Result<D extends string = Role> extends BoxList<D> {
  /** False when the search ended early; `stoppedBy` then names the option that ended it. */
  readonly complete: boolean;
  readonly stoppedBy: "limit" | "budget" | "stop" | undefined;
  /** Empty unless the result is empty or partial. */
  readonly advice: readonly Advice<D>[];
  readonly settings: Settings<D>;
  readonly stats: Stats;

  /** @internal */
  constructor(vocabulary: Dimensions<D>, packed: PackedBoxes, outcome: Outcome<D>) {
    super(vocabulary, packed);
    this.complete = outcome.stoppedBy === undefined;
    this.stoppedBy = outcome.stoppedBy;
    this.advice = outcome.advice;
    this.settings = outcome.settings;
    this.stats = outcome.stats;
  }
}
