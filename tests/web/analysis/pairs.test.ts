import { expect, test } from "vitest";
import { gathered, paired } from "../../../web/src/analysis/pairs.js";

test("a rule and its converse are one row, and other conditions go under it", () => {
  const pairs = paired(["abx", "acx", "bay", "bax"], ([from, to, shared]) => [from, to, shared]);
  expect(gathered(pairs, ([from, to]) => [from, to])).toEqual([
    [{ rule: "abx", converse: "bax" }, { rule: "bay" }],
    [{ rule: "acx" }],
  ]);
});

test("members that all go together are one row", () => {
  const rules = ["a bc", "d a", "b ac", "ca b"].map((text) => ({ rule: text }));
  const groups = gathered(rules, (text) => [...text.replace(" ", "")]);
  expect(groups.map((group) => group.map(({ rule }) => rule))).toEqual([
    ["a bc", "b ac", "ca b"],
    ["d a"],
  ]);
});
