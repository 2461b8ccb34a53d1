import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { JobOptions, Progress } from "quadricons";

export interface Task<T> {
  /** The answer for the present inputs. */
  value: T | undefined;
  /** The last answer for any inputs, to keep on screen while the next is computed. */
  latest: T | undefined;
  error: Error | undefined;
  running: boolean;
  progress: Progress | undefined;
}

type State<T> = Partial<Pick<Task<T>, "value" | "error" | "progress">> & { done?: true };

const PROGRESS_INTERVAL_MS = 100;

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Runs `compute` whenever `inputs` change. A stale run is aborted and its answer dropped. */
export function useTask<T>(
  compute: (job: Required<JobOptions>) => Promise<T> | T,
  inputs: readonly unknown[],
): Task<T> {
  const run = useMemo<State<T>>(() => ({}), inputs);
  const latest = useRef<T | undefined>(undefined);
  const [, redraw] = useState({});

  // Plain effects wait for the next frame, and a stale run could change the address before that.
  const controller = useMemo(() => new AbortController(), [run]);
  useLayoutEffect(() => () => controller.abort(), [controller]);

  useEffect(() => {
    const { signal } = controller;
    if (signal.aborted) return;
    const update = (change: State<T>): void => {
      if (signal.aborted) return;
      Object.assign(run, change);
      if ("value" in change) latest.current = change.value;
      redraw({});
    };
    let reported = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      update({ progress });
    };
    (async () => compute({ signal, onProgress }))().then(
      (value) => update({ value, done: true }),
      (thrown) => update({ error: asError(thrown), done: true }),
    );
  }, [run]);

  const { value, error, progress, done } = run;
  return { value, latest: latest.current, error, running: !done, progress };
}
