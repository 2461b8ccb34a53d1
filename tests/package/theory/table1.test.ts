import { load } from "quadricons";
import { describe, expect, test } from "vitest";
import { line, lines, ROLES, table1 } from "../brute-force.js";

/** The reverse of `line`. */
function box(text) {
  const sets = text.split("|").map((set) => set.split(" ").filter(Boolean));
  return Object.fromEntries(ROLES.map((role, d) => [role, sets[d]]));
}

const cell = (tuple) => Object.values(tuple).join(" ");
const FIRST = box("u1 u2 u4 | t1 t2 | r1 r2 | d1");

const context = await load(table1);

test("tuples and counts read a partial box", async () => {
  expect(await context.tuples()).toHaveLength(30);
  const late = { users: ["u1", "u3"], dates: ["d2"] };
  expect((await context.tuples(late)).map(cell)).toEqual([
    ...["u1 t1 r1 d2", "u1 t2 r1 d2", "u1 t2 r2 d2"],
    ...["u3 t3 r1 d2", "u3 t3 r2 d2"],
  ]);
  expect((await context.tuples(late, { limit: 1 })).map(cell)).toEqual(["u1 t1 r1 d2"]);
  expect(await context.tuples({ users: [] })).toEqual([]);
  expect([...(await context.counts("users"))]).toEqual([9, 7, 6, 8]);
  expect([...(await context.counts("tags", late))]).toEqual([1, 2, 2]);
});

describe("the closure", () => {
  test("derives one dimension after another", async () => {
    const generator = { tags: ["t1"], resources: ["r1"], dates: ["d1"] };
    expect(await context.derive("users", generator)).toEqual(["u1", "u2", "u4"]);
    const { concept, stages } = await context.closure(generator);
    expect(concept).toEqual(FIRST);
    expect(stages.map(({ dimension, added, box }) => [dimension, added, line(box)])).toEqual([
      ["users", ["u1", "u2", "u4"], "u1 u2 u4 | t1 | r1 | d1"],
      ["tags", ["t2"], "u1 u2 u4 | t1 t2 | r1 | d1"],
      ["resources", ["r2"], "u1 u2 u4 | t1 t2 | r1 r2 | d1"],
      ["dates", [], "u1 u2 u4 | t1 t2 | r1 r2 | d1"],
    ]);
  });

  test("depends on the order, and is not isotone", async () => {
    const h = async (text, order) => line((await context.closure(box(text), { order })).concept);
    expect(await h("u1 u2 u3 u4 | t2 | r1 | d1")).toBe("u1 u2 u3 u4 | t2 | r1 r2 | d1");
    expect(await h("u1 u2 | t2 | r1 | d1 d2")).toBe("u1 u2 | t1 t2 | r1 | d1 d2");
    expect(await h("u1 u2 | t2 | r1 | d1 d2", ["resources", "tags", "dates"])).toBe(
      "u1 u2 | t2 | r1 r2 | d1 d2",
    );
  });

  test.each([
    ["u1 u2 u4 | t1 t2 | r1 r2 | d1", 6, ["t1 | r1 | d1", "t1 | r2 | d1"]],
    ["u1 u3 u4 | t2 t3 | r1 r2 | d1", 6, ["t3 | r1 | d1", "t3 | r2 | d1"]],
    ["u1 u4 | t1 t2 t3 | r1 r2 | d1", 6, ["t1 t3 | r1 | d1", "t1 t3 | r2 | d1"]],
    ["u1 u2 | t1 t2 | r1 | d1 d2", 6, ["t1 | r1 | d2", "t2 | r1 | d2"]],
    ["u1 u2 u3 u4 | t2 | r1 r2 | d1", 3, ["t2 | r1 | d1", "t2 | r2 | d1"]],
    ["u1 u2 | t2 | r1 r2 | d1 d2", 4, ["t2 | r2 | d2"]],
    ["u3 u4 | t3 | r1 r2 | d1 d2", 6, ["t3 | r1 | d2", "t3 | r2 | d2"]],
  ])("sends to %s a class of %i", async (text, size, generators) => {
    const expected = generators.map((rest) => `${text.split(" | ")[0]} | ${rest}`);
    const found = await context.generators(box(text));
    expect([lines(found.sets), found.complete]).toEqual([expected, true]);
    const whole = await context.equivalenceClass(box(text));
    expect([whole.sets.length, line(whole.sets.at(-1))]).toEqual([size, text]);
    expect(lines(whole.generators.map((i) => whole.sets[i]))).toEqual(expected);
    const part = await context.equivalenceClass(box(text), { limit: 2 });
    expect([part.sets, part.complete]).toEqual([whole.sets.slice(0, 2), false]);
  });
});

describe("explain", () => {
  test("names the tuple that the printed ClosureCompute overlooks", async () => {
    const found = await context.explain(box("u3 u4 | t2 t3 | r1 | d2"), { limit: 1 });
    expect(found).toMatchObject({ isQuadriSet: false, isFrequent: false, isConcept: false });
    expect([found.missingCount, found.missing.map(cell)]).toEqual([2, ["u3 t2 r1 d2"]]);
  });

  test("says what a quadri-set could gain", async () => {
    const found = await context.explain(box("u1 u2 | t1 | r1 | d1"), { min: { tags: 2 } });
    expect(found).toMatchObject({ isQuadriSet: true, isFrequent: false, isConcept: false });
    expect([found.tooSmall, line(found.addable)]).toEqual([["tags"], "u4 | t2 | r2 | d2"]);
  });

  test("has a witness against each outsider of a concept", async () => {
    const found = await context.explain(FIRST);
    expect(found).toMatchObject({ isQuadriSet: true, isFrequent: true, isConcept: true });
    expect(
      found.witnesses.map(({ dimension, member, tuple }) => [dimension, member, cell(tuple)]),
    ).toEqual([
      ["users", "u3", "u3 t1 r1 d1"],
      ["tags", "t3", "u2 t3 r1 d1"],
      ["dates", "d2", "u1 t1 r2 d2"],
    ]);
    const asked = await context.explain(FIRST, { outsiders: { tags: ["t3"] } });
    expect(asked.witnesses).toEqual([found.witnesses[1]]);
  });
});

test("near misses come with what they lack", async () => {
  const { users, resources, dates } = await context.nearMisses(FIRST, { tuples: 2 });
  expect(users.map((miss) => miss.missing.map(cell))).toEqual([["u3 t1 r1 d1", "u3 t1 r2 d1"]]);
  expect(resources).toEqual([]);
  expect(dates).toMatchObject([{ member: "d2", presentCount: 6, missingCount: 6 }]);
  expect(dates[0].missing).toHaveLength(2);
});

test.each([
  [[2, 2, 1, 1], 4, 32],
  [[1, 1, 1, 1], 7, 195],
  [[2, 1, 1, 1], 7, 103],
])("at %j, %i concepts stand for %i quadri-sets", async (min, concepts, count) => {
  const expected = { concepts, quadriSets: BigInt(count), ratio: concepts / count };
  expect(await context.compactness({ min })).toEqual(expected);
  const listed = [];
  for await (const set of context.quadriSets({ min })) listed.push(line(set));
  expect([listed.length, new Set(listed).size]).toEqual([count, count]);
});

test("where nothing is frequent there is nothing to count", async () => {
  const expected = { concepts: 0, quadriSets: 0n, ratio: 1 };
  expect(await context.compactness({ min: { users: 5 } })).toEqual(expected);
});

test("the tags order the concepts, and neighbours follow that order", async () => {
  const { concepts, classes, covers } = await context.order("tags");
  expect([...concepts]).toEqual([...(await context.mine())]);
  for (const { members, concepts: positions } of classes) {
    for (const i of positions) expect(concepts.at(i).tags).toEqual(members);
  }
  expect(covers.map((ends) => ends.map((i) => classes[i].members).join(" < ")).sort()).toEqual([
    ...["t1,t2 < t1,t2,t3", "t2 < t1,t2", "t2 < t2,t3"],
    ...["t2,t3 < t1,t2,t3", "t3 < t2,t3"],
  ]);
  const { tags } = await context.neighbours(FIRST);
  expect([tags.above, tags.same, tags.below].map(lines)).toEqual([
    ["u1 u4 | t1 t2 t3 | r1 r2 | d1"],
    ["u1 u2 | t1 t2 | r1 | d1 d2"],
    ["u1 u2 u3 u4 | t2 | r1 r2 | d1", "u1 u2 | t2 | r1 r2 | d1 d2"],
  ]);
  const cut = await context.neighbours(FIRST, { limit: 1, overlapping: true });
  expect([tags.complete, cut.tags.complete, cut.tags.below.length]).toEqual([true, false, 1]);
});

test("fixing resource and date leaves a lattice with top and bottom", async () => {
  const fixed = { resources: ["r1"], dates: ["d2"] };
  const whole = await context.lattice({ fixed });
  expect(whole.nodes.map((node) => line(node.box))).toEqual([
    "u1 u2 u3 u4 |  | r1 | d2",
    "u1 u2 | t1 t2 | r1 | d2",
    "u3 u4 | t3 | r1 | d2",
    " | t1 t2 t3 | r1 | d2",
  ]);
  expect(whole.nodes[2]).toMatchObject({ ownObjects: ["u3", "u4"], ownAttributes: ["t3"] });
  expect(whole.covers.map(String).sort()).toEqual(["1,0", "2,0", "3,1", "3,2"]);
  expect(whole).toMatchObject({ start: 0, complete: true });

  const free = ["tags", "users"];
  const near = await context.lattice({ free, fixed, around: { users: ["u3"] }, depth: 1 });
  expect(
    near.nodes.map((node) => [node.box.tags.join(), node.hiddenAbove, node.hiddenBelow]),
  ).toEqual([
    ["t1,t2,t3", 0, 1],
    ["t3", 0, 0],
    ["", 1, 0],
  ]);
  expect(near).toMatchObject({ start: 1, complete: false });
});

test("the trace runs from 11 generators to the paper's 4 concepts, and back", async () => {
  const min = [2, 2, 1, 1];
  const { sets, events, steps } = await context.trace({ min });
  expect(steps.map(({ survivors }) => survivors.length)).toEqual([11, 7, 4, 4]);
  expect(lines(steps[3].survivors.map((id) => sets[id]))).toEqual(
    lines(await context.mine({ min })),
  );

  const pool = new Set(steps[3].survivors);
  for (const { added, removed } of events.toReversed()) {
    if (added !== undefined) expect(pool.delete(added)).toBe(true);
    if (removed !== undefined) pool.add(removed);
  }
  expect(pool.size).toBe(0);

  const firsts = new Map(
    events.toReversed().map((event) => [`${event.procedure} ${event.kind}`, event.reason]),
  );
  expect(Object.fromEntries(firsts)).toMatchInlineSnapshot(`
    {
      "ClosureCompute intersected": "What (u1, u2, u4; t1, t2; r1; d1) and (u1, u3, u4; t3; r1; d1) share goes with the tags of both, giving (u1, u4; t1, t2, t3; r1; d1).",
      "ClosureCompute kept": "No other tags go with all of (u1, u2, u3, u4; t2; r1; d1), so it stays as it is.",
      "ClosureCompute merged": "All of (u1, u2, u4; t1; r1; d1) also goes with t2, so it grows to (u1, u2, u4; t1, t2; r1; d1).",
      "ClosureCompute pruned": "(u1; t2; r1; d1, d2) has too few users, 1 where the minimum is 2, so it is pruned.",
      "ClosureCompute subsumed": "(u1, u2; t2; r1; d2) lies inside (u1, u2; t1, t2; r1; d2), so it is dropped.",
      "FindMinimalGenerators generated": "The users that go with t1, r1, d1 are u1, u2, u4.",
      "FindMinimalGenerators pruned": "(none; t1; r2; d2) has too few users, 0 where the minimum is 2, so it is pruned.",
      "PruneInfrequentSets pruned": "(u1, u2, u3, u4; t2; r1; d1) has too few tags, 1 where the minimum is 2, so it is pruned.",
    }
  `);
});
