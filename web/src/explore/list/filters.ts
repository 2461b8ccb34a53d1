/** One step of narrowing the list. `dim` is the position of a dimension. */
export type Filter =
  | { kind: "in" | "out"; dim: number; label: string }
  /** The set has between `from` and `to` members. */
  | { kind: "size"; dim: number; from: number; to: number }
  /** The set has a date between these two labels. */
  | { kind: "time"; dim: number; from: string; to: string };

export function formatFilter(filter: Filter): string {
  const rest = "label" in filter ? filter.label : `${filter.from}_${filter.to}`;
  return `${filter.kind}_${filter.dim}_${rest}`;
}

export function parseFilter(text: string): Filter | undefined {
  const [, kind, digit, rest] = /^([a-z]+)_([0-5])_(.+)$/s.exec(text) ?? [];
  const dim = Number(digit);
  if (kind === "in" || kind === "out") return { kind, dim, label: rest };
  const [from, to] = rest?.split("_") ?? [];
  if (kind === "time" && to) return { kind, dim, from, to };
  if (kind !== "size" || !/^\d+_\d+$/.test(rest)) return undefined;
  return { kind, dim, from: Number(from), to: Number(to) };
}

function sameSubject(a: Filter, b: Filter): boolean {
  if (a.dim !== b.dim) return false;
  return "label" in a && "label" in b ? a.label === b.label : a.kind === b.kind;
}

/** Adds a filter, in place of any on the same member or the same axis. */
export function withFilter(filters: readonly Filter[], added: Filter): Filter[] {
  return [...filters.filter((filter) => !sameSubject(filter, added)), added];
}
