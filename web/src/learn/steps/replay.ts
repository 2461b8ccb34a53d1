import type { Trace, TraceEvent } from "quadricons";

/** A candidate at one moment of a run. `set` is its position in the trace. */
export interface Candidate {
  set: number;
  parents: number[];
  /** The event that took it out of the pool. */
  fate?: TraceEvent["kind"];
}

/** How many events have been played when a step ends. Step 0 is the start. */
export function endOf({ events }: Trace, step: number): number {
  return events.findLastIndex((event) => event.step <= step) + 1;
}

/** Every set made by the first so many events, at its position. Those without a fate are the pool. */
export function candidatesAt({ events }: Trace, played: number): Candidate[] {
  const made: Candidate[] = [];
  for (const { kind, parents, added, removed } of events.slice(0, played)) {
    if (added !== undefined) made[added] = { set: added, parents };
    if (removed !== undefined) made[removed].fate = kind;
  }
  return made;
}

/** A for an event's first parent and B for the others, as the table shows them. */
export function letterOf({ parents }: TraceEvent, set: number): string | undefined {
  if (!parents.includes(set)) return undefined;
  return set === parents[0] ? "A" : "B";
}

/** What a step leaves, then what it prunes. Their parents are survivors of the step before. */
function outcomeOf({ events, steps }: Trace, step: number): Candidate[] {
  const sources = new Map(steps[step - 2]?.survivors.map((set) => [set, [set]]));
  const candidate = (set: number): Candidate => ({ set, parents: sources.get(set) ?? [] });
  const pruned: Candidate[] = [];
  for (const { kind, set, parents, added } of events.filter((event) => event.step === step)) {
    if (kind === "pruned") pruned.push({ ...candidate(set), fate: kind });
    if (added === undefined) continue;
    const all = new Set(parents.flatMap((parent) => candidate(parent).parents));
    sources.set(
      added,
      [...all].sort((a, b) => a - b),
    );
  }
  return [...steps[step - 1].survivors.map(candidate), ...pruned];
}

/** The outcome of each step, ordered as their parents are, so that threads between them cross little. */
export function outcomesOf(trace: Trace): Candidate[][] {
  let before: number[] = [];
  return trace.steps.map((_, i) => {
    const place = ({ parents, fate }: Candidate): number =>
      fate
        ? before.length
        : parents.reduce((sum, set) => sum + before.indexOf(set) / parents.length, 0);
    const outcome = outcomeOf(trace, i + 1).sort((a, b) => place(a) - place(b));
    before = outcome.map(({ set }) => set);
    return outcome;
  });
}
