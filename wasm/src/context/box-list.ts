import type { PackedBoxes } from "../engine/core.js";
import { checkPosition } from "../options.js";
import type { Box, Dimensions, Members, Role } from "./dimensions.js";

/** Many boxes, kept as ids and turned into labels one at a time. It outlives its context. */
export class BoxList<D extends string = Role> implements Iterable<Box<D>> {
  /** The names of the dimensions, in order. */
  readonly dimensions: readonly D[];
  readonly length: number;
  /** @internal */
  readonly packed: PackedBoxes;
  /** @internal */
  readonly vocabulary: Dimensions<D>;

  /** @internal */
  constructor(vocabulary: Dimensions<D>, packed: PackedBoxes) {
    this.vocabulary = vocabulary;
    this.packed = packed;
    this.dimensions = vocabulary.names;
    this.length = (packed.offsets.length - 1) / this.dimensions.length;
  }

  /** As for arrays, a negative index counts from the end. */
  at(index: number): Box<D> | undefined {
    const i = Math.trunc(index < 0 ? index + this.length : index);
    return i >= 0 && i < this.length ? this.#box(i) : undefined;
  }

  *[Symbol.iterator](): Iterator<Box<D>> {
    for (let i = 0; i < this.length; i++) yield this.#box(i);
  }

  /** All members of a dimension, whether or not a box holds them. */
  members(dimension: D): Members {
    return this.vocabulary.members[this.vocabulary.position(dimension)];
  }

  /** One set of one box as ascending ids into `members`, for work in bulk. Do not change them. */
  ids(index: number, dimension: D): Uint32Array {
    return this.#ids(index, this.vocabulary.position(dimension));
  }

  /** The size of one set of one box. */
  size(index: number, dimension: D): number {
    const at = this.#start(index) + this.vocabulary.position(dimension);
    return this.packed.offsets[at + 1] - this.packed.offsets[at];
  }

  /** The number of tuples in a box. */
  volume(index: number): number {
    const { offsets } = this.packed;
    const start = this.#start(index);
    let volume = 1;
    for (let at = start; at < start + this.dimensions.length; at++) {
      volume *= offsets[at + 1] - offsets[at];
    }
    return volume;
  }

  #start(index: number): number {
    return checkPosition("`index`", index, this.length, "concepts") * this.dimensions.length;
  }

  #ids(index: number, position: number): Uint32Array {
    const { members, offsets } = this.packed;
    const at = this.#start(index) + position;
    return members.subarray(offsets[at], offsets[at + 1]);
  }

  #box(index: number): Box<D> {
    return this.vocabulary.record((d) => this.vocabulary.labels(d, this.#ids(index, d)));
  }
}
