import { expect, test } from "vitest";
import { line, lines } from "../brute-force.js";
import { jsonLines, printed, quadricons } from "./support.js";

const rows = (command, flags) => jsonLines(printed(`${command} tags.csv ${flags} -f jsonl`));
const box = (text) =>
  text
    .split(" ")
    .map((set, d) => `--box ${["users", "tags", "resources", "dates"][d]}=${set}`)
    .join(" ");

test.each([
  ["u1,u3 t1 r1 d1", /not a quadri-set: the data lacks 1 of[\s\S]*\nu3 +t1 +r1 +d1\n$/],
  ["u1,u2 t1,t2 r1,r2 d1", /frequent quadri-set. It is not a concept[\s\S]*\nusers +u4\n/],
  ["u1,u2,u4 t1,t2 r1,r2 d1", /is a frequent concept[\s\S]*\nu3 +u3 +t1 +r1 +d1\n/],
  ["u3,u4 t3 r1,r2 d1,d2", /a concept, with too few tags to be frequent/],
])("explain %s", (sets, explanation) => {
  expect(printed(`explain tags.csv --min 2,2,1,1 ${box(sets)}`)).toMatch(explanation);
});

test("closure depends on the order", () => {
  const last = (order) => {
    const { derived, added, ...concept } = rows("closure", `${box("u1,u2 t1 r1 d2")} ${order}`).at(
      -1,
    );
    return [derived, line(concept)];
  };
  expect(last("--order tags,resources,dates")).toEqual(["dates", "u1 u2 | t1 t2 | r1 | d1 d2"]);
  expect(last("--order dates,resources,tags")).toEqual(["tags", "u1 u2 | t1 t2 | r1 | d1 d2"]);
});

test("generators, and the class that they lie in", () => {
  expect(lines(rows("generators", "--min 2,2,1,1 --concept 1"))).toEqual([
    "u1 u2 u4 | t1 | r1 | d1",
    "u1 u2 u4 | t1 | r2 | d1",
  ]);
  const minimal = rows("generators", "--concept 1 --class").map((set) => set.minimal);
  expect(minimal).toEqual([true, true, false, false, false, false]);
});

test("quadri-sets are listed, counted and compared with the concepts", () => {
  expect(new Set(lines(rows("quadri-sets", "--min 2,2,1,1"))).size).toBe(32);
  expect(printed("quadri-sets tags.csv --count")).toBe("195\n");
  expect(quadricons("quadri-sets tags.csv --limit 5").status).toBe(3);
  expect(printed("compactness tags.csv --min 2,2,1,1")).toBe(
    "4 concepts stand for 32 frequent quadri-sets: 12.5% as many.\n",
  );
  expect(JSON.parse(printed("compactness tags.csv -f json"))).toMatchObject({ quadriSets: "195" });
});

test("trace runs 11, 7, 4, 4", () => {
  const text = printed("trace tags.csv --min 2,2,1,1");
  expect(text.match(/(?<=^Step .* leaves )\d+/gm)).toEqual(["11", "7", "4", "4"]);
  expect(text).toMatch(/^ {2}pruned +\S/m);
});

test("neighbours", () => {
  const users = rows("neighbours", "--concept 1").filter(({ order }) => order === "users");
  expect(users.map(({ side, users }) => `${side} ${users}`).sort()).toEqual([
    "above u1,u2,u3,u4",
    "below u1,u2",
    "below u1,u2",
    "below u1,u4",
  ]);
});

test("lattice frees the dimensions that are not fixed", () => {
  expect(rows("lattice", "--fixed users=u1,u2 --fixed dates=d2")).toEqual([
    { node: 1, tags: ["t1", "t2", "t3"], resources: [], above: [] },
    { node: 2, tags: ["t1", "t2"], resources: ["r1"], above: ["1"] },
    { node: 3, tags: ["t2"], resources: ["r1", "r2"], above: ["2"] },
  ]);
});
