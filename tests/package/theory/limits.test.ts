// Large answers, caps, cancelling and wrong arguments.
import { load } from "quadricons";
import { describe, expect, test } from "vitest";
import { product, seeded, table1, uniformRows } from "../brute-force.js";

const names = (prefix, count) => Array.from({ length: count }, (_, i) => prefix + i);

function binomial(n, k) {
  return k === 0 ? 1n : (binomial(n - 1, k - 1) * BigInt(n)) / BigInt(k);
}

/** The subsets of n members that have at least `least` of them. */
function subsets(n, least) {
  let count = 0n;
  for (let k = least; k <= n; k++) count += binomial(n, k);
  return count;
}

const small = await load(table1);
const dense = await load(uniformRows(seeded(1), [90, 90, 2], 0.9));

const { concept } = await dense.closure(
  { tags: names("t", 30), resources: ["r0"] },
  { order: ["resources", "tags"] },
);

describe("counting quadri-sets", () => {
  test("a full box has every choice of subsets, far beyond 64 bits", async () => {
    const rows = product(["u", "t", "r", "d"].map((prefix) => names(prefix, 30)));
    const context = await load(`user,tag,resource,date\n${rows.join("\n")}`);
    expect(await context.countQuadriSets()).toBe((2n ** 30n - 1n) ** 4n);
    const min = [2, 17, 1, 30];
    const expected = min.reduce((count, least) => count * subsets(30, least), 1n);
    expect(await context.countQuadriSets({ min })).toBe(expected);

    const first = [];
    for await (const box of context.quadriSets({ min })) if (first.push(box) === 5000) break;
    expect(new Set(first.map((box) => JSON.stringify(box))).size).toBe(5000);
  });

  test("what two concepts share counts once", async () => {
    const [users, tags] = [names("u", 300), names("t", 90)];
    const rows = [...product([users.slice(0, 200), tags]), ...product([users, tags.slice(0, 70)])];
    const context = await load(rows.map(([users, tags]) => ({ users, tags })));
    const inBox = (height, width) => subsets(height, 40) * subsets(width, 3);
    expect(await context.countQuadriSets({ min: [40, 3] })).toBe(
      inBox(200, 90) + inBox(300, 70) - inBox(200, 70),
    );
  });
});

describe("on explosive data", () => {
  test.each([
    ["countQuadriSets", (job) => dense.countQuadriSets(job)],
    ["compactness", (job) => dense.compactness(job)],
    ["stepwise", (job) => dense.mine({ method: "stepwise", ...job })],
    ["order", (job) => dense.order("users", { limit: Infinity, ...job })],
    ["lattice", (job) => dense.lattice({ fixed: { resources: ["r0"] }, limit: Infinity, ...job })],
    ["generators", (job) => dense.generators(concept, { limit: Infinity, ...job })],
    ["quadriSets", (job) => dense.quadriSets(job).next()],
  ])("%s can be cancelled, and the context stays usable", async (_, start) => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const job = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await expect(start(job)).rejects.toBe(reason);
    expect(await dense.tuples({}, { limit: 1 })).toHaveLength(1);
  });

  test("what cannot be cut short is refused, with the remedy", async () => {
    const refusal = (pattern) => ({ code: "too-large", message: expect.stringMatching(pattern) });

    await expect(small.trace({ limit: 5 })).rejects.toMatchObject(refusal(/than 5 events.*`min`/));
    await expect(dense.order("tags")).rejects.toMatchObject(refusal(/10000 concepts.*`min`/));

    // Each user lacks one tag, so every set of users is a concept's.
    const pairs = product([names("", 19), names("", 19)]).filter(([a, b]) => a !== b);
    const scale = await load(pairs.map(([users, tags]) => ({ users, tags })));
    const atom = { users: ["0"], tags: names("", 19).slice(1) };
    await expect(scale.neighbours(atom)).rejects.toMatchObject(refusal(/200,000.*`min`/));
  });

  test("the rest is cut short, and says so", async () => {
    const found = await dense.generators(concept, { limit: 20 });
    expect([found.sets.length, found.complete]).toEqual([20, false]);
    for (const set of found.sets) expect((await dense.closure(set)).concept).toEqual(concept);

    const part = await dense.lattice({ fixed: concept, around: concept, limit: 30 });
    expect([part.nodes.length, part.complete]).toEqual([30, false]);
    expect(part.nodes[part.start].box).toEqual(concept);
  });
});

test("a vast empty box is explained without being walked", async () => {
  const rows = names("", 2000).map((i) => ({ a: `a${i}`, b: `b${i}`, c: `c${i}` }));
  const context = await load(rows);
  const box = { a: names("a", 1999), b: names("b", 2000), c: names("c", 2000) };
  const { missingCount, missing } = await context.explain(box, { limit: 3 });
  expect([missingCount, missing.length]).toEqual([1999 * 2000 ** 2 - 1999, 3]);
  const tooLarge = { code: "too-large" };
  await expect(context.explain(box, { limit: Infinity })).rejects.toMatchObject(tooLarge);
  await expect(context.nearMisses(box, { tuples: Infinity })).rejects.toMatchObject(tooLarge);
});

const cell = { users: ["u1"], tags: ["t1"], resources: ["r1"], dates: ["d1"] };

test.each([
  [() => small.derive("user", {}), /did you mean "users"/],
  [() => small.counts("tags", { tag: ["t1"] }), /did you mean "tags"/],
  [() => small.tuples({}, { limit: -1 }), /`limit` must be a whole number/],
  [() => small.closure({ ...cell, users: ["u3"] }), /not a quadri-set/],
  [() => small.closure({ ...cell, tags: [] }), /empty dimension first in `order`/],
  [() => small.closure(cell, { order: ["tags", "dates"] }), /must name each of/],
  [() => small.closure(cell, { order: ["tags", "tags", "users", "dates"] }), /must name each of/],
  [() => small.closure(cell, { order: "tags" }), /must be an array/],
  [() => small.generators(cell), /not a concept/],
  [() => small.equivalenceClass({}), /not a concept/],
  [() => small.neighbours(cell), /not a concept/],
  [() => small.neighbours(cell, { overlapping: "yes" }), /true or false/],
  [() => small.lattice(), /give them in `fixed`/],
  [() => small.lattice({ free: ["tags", "tags"], fixed: cell }), /two different dimensions/],
  [() => small.countQuadriSets({ min: [1, 1] }), /4 minimum sizes/],
  [() => small.quadriSets({ mins: [] }).next(), /did you mean "min"/],
  [() => small.trace({ max: {} }), /no option "max"/],
])("%s is refused", async (call, message) => {
  await expect(call()).rejects.toMatchObject({
    code: "bad-option",
    message: expect.stringMatching(message),
  });
});

test("an unknown label is refused", async () => {
  await expect(small.explain({ tags: ["t4"] })).rejects.toMatchObject({ code: "unknown-member" });
});
