import type { Box, Dimensions } from "../context/dimensions.js";

/** Some tens of milliseconds' worth: a tab in the background may stretch a pause to a second. */
const NUMBERS_BETWEEN_PAUSES = 1 << 18;

/** Reads back what wasm/bindings/analysis.cpp wrote: fields in order, each list after its length. */
export class Findings<D extends string> {
  readonly #vocabulary: Dimensions<D>;
  readonly #numbers: Float64Array;
  #at = 0;
  #paused = 0;

  constructor(vocabulary: Dimensions<D>, numbers: Float64Array) {
    this.#vocabulary = vocabulary;
    this.#numbers = numbers;
  }

  number(): number {
    return this.#numbers[this.#at++];
  }

  list<T>(item: () => T): T[] {
    // `Array.from` takes several times as long, on the caller's thread.
    const items = new Array<T>(this.number());
    for (let i = 0; i < items.length; i++) items[i] = item();
    return items;
  }

  /** As `list`, but lets the caller's page breathe. */
  async longList<T>(item: () => T | Promise<T>, signal?: AbortSignal): Promise<T[]> {
    const items = new Array<T>(this.number());
    for (let i = 0; i < items.length; i++) {
      items[i] = await item();
      if (this.#at < this.#paused + NUMBERS_BETWEEN_PAUSES) continue;
      await new Promise((resume) => setTimeout(resume));
      signal?.throwIfAborted();
      this.#paused = this.#at;
    }
    return items;
  }

  numbers(): number[] {
    return this.list(() => this.number());
  }

  label(dimension: D): string {
    return this.#vocabulary.members[this.#vocabulary.position(dimension)].label(this.number());
  }

  labels(dimension: D): string[] {
    return this.#vocabulary.labels(this.#vocabulary.position(dimension), this.numbers());
  }

  box(): Box<D> {
    const sets = this.list(() => this.numbers());
    return this.#vocabulary.record((d) => this.#vocabulary.labels(d, sets[d]));
  }
}
