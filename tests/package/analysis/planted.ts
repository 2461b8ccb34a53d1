// Synthetic tagging over 24 months: uniform noise, with a trend, a split and a sequence planted.
import { load } from "quadricons";
import { seeded } from "../brute-force.js";

export function month(n) {
  return new Date(Date.UTC(2020, n)).toISOString().slice(0, 7);
}

export function plantedRows(seed = 1) {
  const random = seeded(seed);
  const below = (bound) => Math.floor(random() * bound);
  const rows = [];
  const add = (user, tag, resource, n) => rows.push([`u${user}`, tag, resource, month(n)]);
  for (let n = 0; n < 24; n++) {
    // Activity as a whole grows sixfold, which is no trend of any tag's.
    for (let i = 0; i < 50 + 11 * n; i++) add(below(400), `t${below(30)}`, `r${below(200)}`, n);
    for (let i = 0; i < n ** 2 / 12; i++) add(below(400), "rising", `r${below(200)}`, n);
    for (let i = 0; i < 20; i++) add(below(400), "steady", `r${below(200)}`, n);
  }
  const club = (users, resources, n) => {
    for (const user of users) for (const resource of resources) add(user, "club", resource, n);
  };
  club([1, 2, 3], ["a", "b", "c", "d"], 4);
  club([1, 2, 3, 4], ["a", "b", "c", "d"], 5);
  for (const n of [6, 7]) {
    club([1, 2], ["a", "b"], n);
    club([3, 4], ["c", "d"], n);
  }
  for (let user = 100; user < 300; user++) {
    const [resource, n] = [`r${below(200)}`, below(21)];
    add(user, "prison", resource, n);
    add(user, "escape", resource, n + 2);
  }
  return rows;
}

export function loadRows(rows, options = {}) {
  const columns = { users: 1, tags: 2, resources: 3, dates: 4 };
  return load(rows, { columns, header: false, ...options });
}
