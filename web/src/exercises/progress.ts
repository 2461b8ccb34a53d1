import { useState } from "preact/hooks";
import { readStored, writeStored } from "../shared/storage.js";

const KEY = "exercises:progress";
const VERSION = 1;

/** For each kind and level, as in "closure 2": the question last shown, and those solved. */
type Progress = Record<string, { at: number; solved: number[] } | undefined>;

interface Loaded {
  progress: Progress;
  problem?: string;
  /** A newer release's record is left as it is. */
  frozen?: boolean;
}

export function isQuestionNumber(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

function isProgress(value: unknown): value is Progress {
  if (typeof value !== "object" || value === null) return false;
  return Object.values(value).every(
    (entry) =>
      isQuestionNumber(entry?.at) &&
      Array.isArray(entry.solved) &&
      entry.solved.every(isQuestionNumber),
  );
}

function load(): Loaded {
  const stored = readStored(KEY) as { version?: unknown; progress?: unknown } | undefined;
  if (stored === undefined) return { progress: {} };
  if (stored?.version === VERSION && isProgress(stored.progress)) {
    return { progress: stored.progress };
  }
  if (Number(stored?.version) > VERSION) {
    const problem =
      "Your progress was saved by a newer version of QuadriCons. It is left untouched; reload while online to use it.";
    return { progress: {}, problem, frozen: true };
  }
  return { progress: {}, problem: "Your saved progress was damaged, so it starts again." };
}

/** Progress in practice, kept in this browser where that is possible. */
export function useProgress(): [Loaded, (change: (progress: Progress) => Progress) => void] {
  const [loaded, setLoaded] = useState(load);
  const update = (change: (progress: Progress) => Progress): void => {
    // Another tab may have solved something meanwhile.
    const progress = change(loaded.problem ? loaded.progress : load().progress);
    if (loaded.frozen) setLoaded({ ...loaded, progress });
    else if (writeStored(KEY, { version: VERSION, progress })) setLoaded({ progress });
    else {
      const problem =
        "This browser’s storage is full or blocked, so your progress will last only while you stay on this page.";
      setLoaded({ progress, problem });
    }
  };
  return [loaded, update];
}
