import type { Steps, Stream } from "./protocol.js";

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The given parts, and then those of `rest`. */
export function streamOf<T>(parts: readonly T[], rest?: Stream<T>): Stream<T> {
  let next = 0;
  return function* () {
    return next < parts.length ? parts[next++] : rest && (yield* rest());
  };
}

/** The same bytes or rows, in chunks of at most `size`. */
export function cut<T extends Uint8Array | unknown[]>(parts: Stream<T>, size: number): Stream<T> {
  let part: T | undefined;
  let at = 0;
  return function* () {
    if (!part || at >= part.length) [part, at] = [yield* parts(), 0];
    at += size;
    return (Array.isArray(part) ? part.slice(at - size, at) : part?.subarray(at - size, at)) as T;
  };
}

/** Passes each part through `convert`, which gets undefined at the end, once. */
export function converted<A, B>(parts: Stream<A>, convert: (part?: A) => B): Stream<B> {
  let ended = false;
  return function* () {
    if (ended) return undefined;
    const part = yield* parts();
    ended = part === undefined;
    return convert(part);
  };
}

export interface Peeked {
  /** Exactly as many bytes as were asked for, however they arrived, unless the file is shorter. */
  head: Uint8Array;
  /** Whether the head is the whole file. */
  whole: boolean;
  /** All bytes, the head included. */
  bytes: Stream<Uint8Array>;
}

export function* peek(bytes: Stream<Uint8Array>, size: number): Steps<Peeked> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (length <= size) {
    const chunk = yield* bytes();
    if (!chunk) break;
    chunks.push(chunk);
    length += chunk.length;
  }
  const start = concatenate(chunks);
  return { head: start.subarray(0, size), whole: length <= size, bytes: streamOf([start], bytes) };
}

/** One character a byte, for matching marks against. */
export function latin1(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes);
}
