import { expect, test } from "vitest";
import { jsonLines, printed, put, quadricons } from "../cli/support.js";
import { plantedRows } from "./planted.js";

put("planted.csv", ["user,tag,resource,date", ...plantedRows()].join("\n"));
const rows = (args) => jsonLines(printed(`${args} --format jsonl`));

test("lineages lists a node a row", () => {
  expect(rows("lineages planted.csv --include tags=club")[2]).toEqual({
    ...{ lineage: 1, node: 3, period: "2020-07", change: "split", parents: ["2"], ended: false },
    ...{ users: ["u1", "u2"], tags: ["club"], resources: ["a", "b"] },
  });
});

test("trends and activity follow the planted tag", () => {
  const trends = rows("trends planted.csv --top 1");
  expect(trends.map(({ trend }) => trend)).toEqual(["emerging", "fading"]);
  expect(trends[0].member).toBe("rising");
  const periods = rows("activity planted.csv --member tags=club");
  expect(periods.map(({ tuples }) => tuples)).toEqual([12, 16, 8, 8]);
});

test("rules take their roles, and say when some are left out", () => {
  const args = "rules tags.csv --roles tags=resources --top 1 -f csv";
  const { stdout, stderr } = quadricons(args);
  expect(stdout).toBe(
    'premise,conclusion,tags,dates,support,confidence\n"r1","r2","t2","d1",4,1\n',
  );
  const [, total] = /^The first 1 of (\d+) rules; --top all/.exec(stderr);
  expect(rows("rules tags.csv --roles tags=resources --top all")).toHaveLength(Number(total));
});

test("sequences give their measures, or their cases", () => {
  const args = "sequences planted.csv --same-resource --max-gap 62";
  expect(rows(args)).toMatchObject([{ earlier: "prison", later: "escape", support: 200, lift: 2 }]);
  const cases = rows(`${args} --cases`);
  expect(cases).toHaveLength(200);
  expect(Object.keys(cases[0])).toEqual(["earlier", "later", "user", "resource", "from", "to"]);
});

test("recommend gives each suggestion a concept, and evaluate every method", () => {
  const [first] = rows("recommend tags.csv --user u3 --resource r1 --half-life none --top all");
  expect(first).toMatchObject({
    kind: "tags",
    suggestion: "t1",
    tags: expect.arrayContaining(["t1"]),
  });
  const { stdout, stderr } = quadricons(
    "evaluate planted.csv --validation-from 2021-09 --test-from 2021-11",
  );
  expect(stdout.match(/^(tags|resources) .*%$/gm)).toHaveLength(7);
  expect(stderr).toContain("Tuned from 2021-09; tested from 2021-11");
});

test.each([
  ["rules tags.csv --roles tag=users", 2, 'did you mean "tags"?'],
  ["trends tags.csv --columns 1,2,3", 2, "in order of time in --roles"],
  ["lineages tags.csv --min-overlap 0", 2, "--min-overlap must be a number above 0"],
  ["activity tags.csv --member t1", 2, "--member tags=rock"],
  ["recommend tags.csv --user nobody", 1, '"nobody" is not among the users'],
  ["rules dated.csv --min-support 9 --dates day", 0, "--dates month"],
])("%s says what to change", (args, status, advice) => {
  expect(quadricons(args)).toMatchObject({ status, stderr: expect.stringContaining(advice) });
});
