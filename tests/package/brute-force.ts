// The definitions, read literally, and seeded random contexts to try them on.

export const ROLES = ["users", "tags", "resources", "dates"];
const NAMES = [...ROLES, "places", "devices"];

/** Table 1 of the paper, as rows for `load`. */
export const table1 = "xxxxxx xx.xx. .xx.xx xxxxxx xx..x. xx..x. ..x..x ..x..x"
  .split(" ")
  .flatMap((marks, row) =>
    [...marks].flatMap((mark, column) =>
      mark === "."
        ? []
        : {
            users: `u${(row % 4) + 1}`,
            tags: `t${(column % 3) + 1}`,
            resources: `r${column < 3 ? 1 : 2}`,
            dates: `d${row < 4 ? 1 : 2}`,
          },
    ),
  );

/** Numbers from 0 up to 1 (a 32-bit linear congruential generator, mixed). */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

export function product(sets) {
  return sets.reduce((rows, set) => rows.flatMap((row) => set.map((x) => [...row, x])), [[]]);
}

export function nonEmptySubsets(set) {
  const subset = (_, i) => set.filter((_, bit) => ((i + 1) >> bit) & 1);
  return Array.from({ length: 2 ** set.length - 1 }, subset);
}

/** Rows as objects, for `load`; never none. */
export function uniformRows(random, sizes, density) {
  const sets = sizes.map((size, d) => Array.from({ length: size }, (_, i) => NAMES[d][0] + i));
  return product(sets)
    .filter((_, i) => i === 0 || random() < density)
    .map((tuple) => Object.fromEntries(tuple.map((label, d) => [NAMES[d], label])));
}

export function smallRows(random, arity) {
  const longest = [0, 0, 7, 5, 4, 3, 2][arity];
  const sizes = Array.from({ length: arity }, () => 1 + Math.floor(random() * longest));
  return uniformRows(random, sizes, 0.2 + 0.77 * random());
}

/** A box as one comparable string. */
export function line(box) {
  return Object.values(box)
    .map((set) => [...set].sort().join(" "))
    .join(" | ");
}

export function lines(boxes) {
  return Array.from(boxes, line).sort();
}

export function bruteConcepts(rows, min = []) {
  const names = Object.keys(rows[0]);
  const tuples = new Set(rows.map((row) => Object.values(row).join("\t")));
  const members = names.map((name) => [...new Set(rows.map((row) => row[name]))]);
  const derive = (sets, d) =>
    members[d].filter((x) => product(sets.with(d, [x])).every((t) => tuples.has(t.join("\t"))));
  return product(members.slice(1).map(nonEmptySubsets))
    .map((rest) => [derive([[], ...rest], 0), ...rest])
    .filter((sets) => sets.every((set, d) => set.length >= (min[d] ?? 1)))
    .filter((sets) => sets.every((set, d) => derive(sets, d).length === set.length))
    .map((sets) => Object.fromEntries(names.map((name, d) => [name, sets[d]])));
}
