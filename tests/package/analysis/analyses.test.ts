import { load } from "quadricons";
import {
  activity,
  assignRoles,
  associationRules,
  evaluateRecommendations,
  lineages,
  recommend,
  sequentialRules,
  trends,
} from "quadricons/analysis";
import { describe, expect, test } from "vitest";
import { seeded, table1, uniformRows } from "../brute-force.js";
import { loadRows, month, plantedRows } from "./planted.js";

const planted = await loadRows(plantedRows(), { dates: "month" });
const paper = await load(table1);
const rowsOf = (text) => text.split(/\s*;\s*/).map((row) => row.split(" "));

describe("on synthetic data", () => {
  test("the planted trend emerges, and a tag that only keeps its count fades", async () => {
    const { emerging, fading } = await trends(planted);
    expect(emerging[0].member).toBe("rising");
    expect(emerging[0].lateShare).toBeGreaterThan(2 * emerging[0].earlyShare);
    expect(fading.slice(0, 3).map(({ member }) => member)).toContain("steady");
    expect(emerging[1].score).toBeLessThan(emerging[0].score / 2);
  });

  test("a year stands for its months", async () => {
    const { periods } = await trends(planted, { from: "2021", to: "2021" });
    expect(periods.map(({ period }) => period)).toEqual(
      [...Array(12).keys()].map((n) => month(12 + n)),
    );
  });

  test("half of a number stands for no period", async () => {
    await expect(trends(planted, { from: "2021-1" })).rejects.toThrow(/is not among the dates/);
  });

  test("the planted club is born, grows, splits and ends", async () => {
    const [{ nodes, ...span }] = (await lineages(planted)).lineages;
    expect(span).toEqual({ from: month(4), to: month(7), periods: 4 });
    expect(nodes.map((n) => [n.change, n.ended, n.concept.resources.join(""), n.parents])).toEqual([
      ["born", false, "abcd", []],
      ["grew", false, "abcd", [{ node: 0, overlap: 1 }]],
      ["split", false, "ab", [{ node: 1, overlap: 0.5 }]],
      ["split", false, "cd", [{ node: 1, overlap: 0.5 }]],
      ["continued", true, "ab", [{ node: 2, overlap: 1 }]],
      ["continued", true, "cd", [{ node: 3, overlap: 1 }]],
    ]);
    for (const { concept } of nodes) expect((await planted.explain(concept)).isConcept).toBe(true);
    expect((await lineages(planted, { include: { tags: ["t1", "club"] } })).total).toBe(0);
  });

  test.each([false, true])(
    "the planted sequence comes first (same resource: %s)",
    async (sameResource) => {
      const { rules, unit } = await sequentialRules(planted, { sameResource, cases: true, top: 1 });
      expect(unit).toBe("days");
      expect(rules).toMatchObject([
        {
          earlier: "prison",
          later: "escape",
          support: 200,
          confidence: 1,
          lift: 2,
          medianDelay: 61,
        },
      ]);
      expect(rules[0].cases).toHaveLength(200);
      expect("resource" in rules[0].cases[0]).toBe(sameResource);
      expect(
        (
          await sequentialRules(planted, {
            sameResource,
            earlier: "prison",
            later: "escape",
            maxGap: 58,
          })
        ).total,
      ).toBe(0);
    },
  );

  test("the sequence loses its lift when dates are shuffled", async () => {
    const rows = plantedRows();
    const random = seeded(2);
    for (let i = rows.length - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [rows[i][3], rows[j][3]] = [rows[j][3], rows[i][3]];
    }
    const shuffled = await loadRows(rows, { dates: "month" });
    const [rule] = (await sequentialRules(shuffled, { earlier: "prison", later: "escape" })).rules;
    expect(Math.abs(rule.lift - 1)).toBeLessThan(0.2);
    expect(Math.abs(rule.score)).toBeLessThan(3);
  });
});

describe("on Table 1", () => {
  test("a rule has its condition, its concept and its exceptions", async () => {
    const { rules } = await associationRules(paper, { minSupport: 3, include: { tags: ["t1"] } });
    const condition = { resources: ["r1", "r2"], dates: ["d1"] };
    const concept = { users: ["u1", "u2", "u4"], tags: ["t1", "t2"], ...condition };
    const common = { condition, concept, support: 3 };
    expect(rules).toEqual([
      { premise: ["t1"], conclusion: ["t2"], confidence: 1, exceptions: [], ...common },
      { premise: ["t2"], conclusion: ["t1"], confidence: 0.75, exceptions: ["u3"], ...common },
    ]);
  });

  test("a member's activity names its companions in every dimension", async () => {
    const { tuples, periods } = await activity(paper, { dimension: "tags", member: "t1", top: 1 });
    expect(tuples).toBe(8);
    expect(periods[1]).toEqual({
      period: "d2",
      tuples: 2,
      share: 0.2,
      companions: {
        users: [{ member: "u1", tuples: 1 }],
        tags: [{ member: "t2", tuples: 2 }],
        resources: [{ member: "r1", tuples: 2 }],
        dates: [],
      },
    });
  });

  test("a suggestion is new to the user, and its reasons are concepts", async () => {
    const { tags, resources, users } = await recommend(paper, { user: "u3", resource: "r1" });
    expect([tags, resources].map((list) => list.map(({ member }) => member))).toEqual([["t1"], []]);
    expect(users.map(({ member }) => member).sort()).toEqual(["u1", "u2", "u4"]);
    expect(tags[0].reasons).toHaveLength(3);
    for (const { concept } of tags[0].reasons)
      expect((await paper.explain(concept)).isConcept).toBe(true);
  });
});

test("recent concepts outvote older and larger ones", async () => {
  const context = await loadRows(
    rowsOf("a old x 2020-01-01; b old x 2020-01-01; c new x 2021-01-01; me own y 2021-01-01"),
  );
  const first = async (halfLife) =>
    (await recommend(context, { user: "me", resource: "x", personal: 0, halfLife })).tags[0].member;
  expect([await first(undefined), await first(Infinity)]).toEqual(["new", "old"]);
});

test("a gap is met exactly, by the hour and across a change of the clocks", async () => {
  const hours = await loadRows(
    rowsOf(
      "v a r 1999-01-01T00:00:00.001Z; u a r 2020-03-01T10:20:00Z; u b r 2020-03-01T11:20:00Z",
    ),
  );
  const within = async (context, maxGap) =>
    (await sequentialRules(context, { minSupport: 1, maxGap })).total;
  expect([await within(hours, 1 / 24), await within(hours, 3599.999 / 86_400)]).toEqual([1, 0]);
  const days = await loadRows(rowsOf("u a r 2020-10-25; u b r 2020-10-26"), {
    dates: "day",
    timeZone: "Europe/Paris",
  });
  expect(await within(days, 1)).toBe(1);
});

describe("the evaluation", () => {
  const split = { validationFrom: "d3", testFrom: "d4", top: 2 };
  const rows = uniformRows(seeded(5), [12, 8, 12, 5], 0.02);

  test("scores what `recommend` and the baselines say of the earlier rows", async () => {
    const found = await evaluateRecommendations(await load(rows), split);
    const past = rows.filter(({ dates }) => dates < "d4");
    const all = (key) => [...new Set(rows.map((row) => row[key]))];
    const trained = await load(past, {
      members: { resources: all("resources"), tags: all("tags") },
    });
    const matching = (list, key) =>
      list.filter((row) => Object.keys(key).every((k) => row[k] === key[k]));
    const distinct = (list, ...keys) => [
      ...new Map(list.map((row) => [keys.map((k) => row[k]).join(), row])).values(),
    ];
    const triples = distinct(past, "users", "tags", "resources");

    for (const task of ["tags", "resources"]) {
      const keys = task === "tags" ? ["users", "resources"] : ["users"];
      const posts = task === "tags" ? triples : distinct(past, "users", "resources");
      const future = rows.filter(({ dates }) => dates === "d4");
      const marks = new Map(found[task].methods.map(({ method }) => [method, []]));
      for (const row of distinct(future, ...keys)) {
        const key = Object.fromEntries(keys.map((k) => [k, row[k]]));
        const known = matching(past, key).map((each) => each[task]);
        const truth = distinct(matching(future, key), task)
          .map((each) => each[task])
          .filter((x) => !known.includes(x));
        if (truth.length === 0) continue;
        const popular = (...scopes) => {
          const lists = scopes
            .map((scope) => matching(posts, scope))
            .filter(({ length }) => length > 0);
          const score = (x) =>
            Math.fround(
              lists.reduce(
                (sum, list) => sum + matching(list, { [task]: x }).length / list.length,
                0,
              ),
            );
          const offers = [...trained.members(task)].filter(
            (x) => score(x) > 0 && !known.includes(x),
          );
          return offers.sort((a, b) => score(b) - score(a)).slice(0, 2);
        };
        const asked = { user: row.users, resource: row.resources, top: 2, ...found[task].tuned };
        const answers = {
          concepts: (await recommend(trained, asked))[task].map(({ member }) => member),
          popular: popular({}),
          "popular-per-resource": popular({ resources: row.resources }),
          "popular-per-user": popular({ users: row.users }),
          "popular-blend": popular({ resources: row.resources }, { users: row.users }),
        };
        for (const [method, list] of marks) list.push({ said: answers[method], truth });
      }
      for (const { method, precision, recall, coverage } of found[task].methods) {
        const cases = marks.get(method);
        const mean = (of) =>
          cases.reduce(
            (sum, { said, truth }) =>
              sum + said.filter((x) => truth.includes(x)).length / of(truth),
            0,
          ) / cases.length;
        expect(cases.length).toBe(found[task].cases);
        expect(precision, method).toBeGreaterThan(0);
        expect(precision, method).toBeCloseTo(
          mean(() => 2),
          10,
        );
        expect(recall, method).toBeCloseTo(
          mean((truth) => truth.length),
          10,
        );
        expect(coverage, method).toBe(
          new Set(cases.flatMap(({ said }) => said)).size / distinct(past, task).length,
        );
      }
    }
  });

  test("tunes without a look at the test period", async () => {
    const tunings = new Set();
    for (let seed = 0; seed < 6; seed++) {
      const other = uniformRows(seeded(seed + 10), [12, 8, 12, 5], 0.03);
      const tuned = async (before, after) => {
        const mixed = [
          ...before.filter(({ dates }) => dates < "d4"),
          ...after.filter(({ dates }) => dates === "d4"),
        ];
        const { tags, resources } = await evaluateRecommendations(await load(mixed), split);
        return JSON.stringify([tags.tuned, resources.tuned]);
      };
      expect(await tuned(other, rows)).toBe(await tuned(other, other));
      tunings.add(await tuned(other, rows));
    }
    expect(tunings.size).toBeGreaterThan(1);
  });

  test("splits at four fifths and nine tenths of the rows", async () => {
    const even = [...Array(20).keys()].map((n) => ["u", "t", "r", month(n)]);
    const found = await evaluateRecommendations(await loadRows(even, { dates: "month" }));
    expect(found).toMatchObject({
      validationFrom: month(16),
      testFrom: month(18),
      tags: { cases: 0 },
    });
    expect(await evaluateRecommendations(paper)).toMatchObject({
      validationFrom: undefined,
      testFrom: "d2",
    });
  });
});

describe("roles", () => {
  const named = (...names) =>
    load([Object.fromEntries(names.map((name) => [name, name === "when" ? "2020-01-01" : "x"]))]);

  test("go by choice, then by dates, name and order", async () => {
    expect(assignRoles(await named("when", "a", "users", "b"))).toEqual({
      users: "users",
      tags: "a",
      resources: "b",
      dates: "when",
    });
    expect(assignRoles(paper, { tags: "resources" })).toMatchObject({
      tags: "resources",
      resources: "tags",
    });
    expect(assignRoles(await named("a", "b", "c"))).toEqual({
      users: "a",
      tags: "b",
      resources: "c",
    });
    expect(assignRoles(await named("a", "when"), {}, ["tags", "dates"])).toEqual({
      tags: "a",
      dates: "when",
    });
  });

  test("give the same findings wherever the dimensions stand", async () => {
    const moved = await load(plantedRows(), {
      columns: { when: 4, what: 3, how: 2, who: 1 },
      header: false,
      dates: "month",
    });
    const roles = { users: "who", tags: "how" };
    expect((await sequentialRules(moved, { roles })).rules).toEqual(
      (await sequentialRules(planted)).rules,
    );
    expect((await trends(moved, { roles })).emerging).toEqual((await trends(planted)).emerging);
  });

  test("never make up a time", async () => {
    await expect(trends(await named("a", "b", "c"))).rejects.toThrow(
      /to be the dates; name one that is in order of time/,
    );
    await expect(recommend(await named("a", "b", "when"), { user: "x" })).rejects.toThrow(
      /to be the resources/,
    );
  });
});

describe("every analysis", () => {
  test.each([
    [lineages, { minOverlap: 0 }, /`minOverlap` must be a number above 0/],
    [lineages, { by: ["dates"] }, /other than "dates"/],
    [lineages, { min: { dates: 2 } }, /use `minPeriods`/],
    [activity, { dimension: "dates", member: "d1" }, /are the periods/],
    [activity, { dimension: "tags", member: "t9" }, /"t9" is not among the tags/],
    [trends, { from: "d2", to: "d1" }, /swap them/],
    [associationRules, { minConfidense: 1 }, /did you mean "minConfidence"/],
    [associationRules, { minConfidence: 80 }, /from 0 to 1, not 80/],
    [associationRules, { roles: { users: "tags", tags: "tags" } }, /two roles/],
    [associationRules, { roles: { users: "tag" } }, /did you mean "tags"/],
    [sequentialRules, { maxGap: Number.NaN }, /above 0, not NaN/],
    [sequentialRules, { of: "resources", sameResource: true }, /is about tags/],
    [recommend, {}, /`user`/],
    [evaluateRecommendations, { testFrom: "d1" }, /must come after the first period/],
  ])("refuses a wrong option: %o %j", async (analyse, options, message) => {
    await expect(analyse(paper, options)).rejects.toThrow(message);
  });

  test("says that it wants a context", async () => {
    await expect(trends(await paper.mine())).rejects.toThrow(/takes the context that load/);
  });

  test("finds nothing in no rows", async () => {
    const members = { users: ["u"], tags: ["t"], resources: ["r"], dates: ["d1", "d2"] };
    const empty = await loadRows([], { members, dateFormat: "none" });
    for (const analyse of [lineages, associationRules, sequentialRules])
      expect((await analyse(empty)).total).toBe(0);
    expect(await trends(empty)).toMatchObject({ emerging: [], middle: undefined });
    expect((await recommend(empty, { user: "u", resource: "r" })).tags).toEqual([]);
    expect((await evaluateRecommendations(empty)).tags.cases).toBe(0);
  });

  test("reports progress and stops on a signal, leaving the context usable", async () => {
    const dense = await load(uniformRows(seeded(1), [40, 40, 12, 3], 0.7));
    const calls = [
      [lineages],
      [associationRules],
      [recommend, { user: "u0" }],
      [evaluateRecommendations],
    ];
    for (const [analyse, options] of calls) {
      const controller = new AbortController();
      const onProgress = ({ fraction }) =>
        controller.abort(fraction >= 0 && fraction <= 1 ? "enough" : fraction);
      await expect(
        analyse(dense, { ...options, signal: controller.signal, onProgress }),
      ).rejects.toBe("enough");
    }
    for (const analyse of [trends, sequentialRules]) {
      await expect(analyse(dense, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    }
    expect((await activity(dense, { dimension: "tags", member: "t0" })).periods).toHaveLength(3);
  });
});
