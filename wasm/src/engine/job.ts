import { badOption, checkKeys } from "../options.js";
import { quote } from "../words.js";

/** How far a long call has come. */
export interface Progress {
  /** An estimate from 0 to 1. */
  fraction: number;
  /** How many things were found so far: rows while loading, concepts while mining. */
  found: number;
}

/** What every long call takes. */
export interface JobOptions {
  /** Aborting it makes the call reject with the signal's reason. */
  signal?: AbortSignal;
  /** Called many times a second. If it throws, the call rejects with that error. */
  onProgress?: (progress: Progress) => void;
}

export function checkSignal(name: string, signal: unknown): void {
  if (signal === undefined || (signal as AbortSignal | null)?.throwIfAborted) return;
  throw badOption(`\`${name}\` must be an AbortSignal, not ${quote(signal)}.`);
}

/** Checks the options that all long calls share, and refuses any that are not `known`. */
export function checkJobOptions(options: JobOptions, known: readonly string[]): void {
  checkKeys(options, [...known, "signal", "onProgress"]);
  checkSignal("signal", options.signal);
  if (options.onProgress === undefined || typeof options.onProgress === "function") return;
  throw badOption(`\`onProgress\` must be a function, not ${quote(options.onProgress)}.`);
}

/** Options for one of several jobs in a row, whose progress runs from `start` to `end`. */
export function partOf({ signal, onProgress }: JobOptions, start: number, end: number): JobOptions {
  return {
    signal,
    onProgress: ({ fraction, found }) =>
      onProgress?.({ fraction: start + fraction * (end - start), found }),
  };
}

/** Steps a call that yields only progress to its end. */
export async function finish<T>(
  call: { next(): Promise<IteratorResult<Progress, T>>; cancel(): void },
  { onProgress }: JobOptions = {},
): Promise<T> {
  try {
    for (;;) {
      const step = await call.next();
      if (step.done) return step.value;
      onProgress?.(step.value);
    }
  } finally {
    call.cancel();
  }
}
