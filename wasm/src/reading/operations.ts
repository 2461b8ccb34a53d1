import type { Core, CoreContext } from "../engine/core.js";
import type { Scope, StoredContext } from "../engine/scope.js";

interface ReadingCore extends Core {
  makeContext(names: string[], labels: string[][], tuples: number[]): CoreContext;
}

export const readingOperations = {
  loadRows(scope: Scope, { names, rows }: { names: string[]; rows: string[][] }): StoredContext {
    const { compare } = new Intl.Collator("en", { numeric: true });
    const labels = names.map((_, d) => [...new Set(rows.map((row) => row[d]))].sort(compare));
    const ids = labels.map((list) => new Map(list.map((label, id) => [label, id])));
    const tuples = rows.flatMap((row) => row.map((label, d) => ids[d].get(label) ?? 0));
    return scope.store((scope.core as ReadingCore).makeContext(names, labels, tuples));
  },
};
