import type { Trace, TraceEvent } from "quadricons";

/** A candidate as one step has treated it so far. `set` is its position in the trace. */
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

/** The candidates of a step after so many events: those it began with, then those it made. */
export function candidatesAt({ events }: Trace, step: number, played: number): Candidate[] {
  const pool = new Map<number, Candidate>();
  for (const event of events.slice(0, played)) {
    const { kind, parents, added, removed } = event;
    const gone = removed === undefined ? undefined : pool.get(removed);
    if (gone && event.step === step) gone.fate = kind;
    else if (gone) pool.delete(gone.set);
    if (added !== undefined) pool.set(added, { set: added, parents });
  }
  return [...pool.values()];
}

/** What a step leaves, then what it prunes. Their parents are survivors of the step before. */
export function outcomeOf({ events, steps }: Trace, step: number): Candidate[] {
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
