import { load } from "quadricons";
import { lineages, recommend } from "quadricons/analysis";
import { expect, test } from "vitest";

const crowd = (letter, count) => Array.from({ length: count }, (_, i) => `${letter}${i}`);

test("findings hold long sets whole, between their other fields", async () => {
  const crowds = { jazz: crowd("j", 3000), soul: crowd("s", 1500), funk: crowd("f", 5) };
  const rows = Object.entries(crowds).flatMap(([tags, users]) =>
    users.map((name) => ({ users: name, tags, resources: "record" })),
  );
  using context = await load([...rows, { users: "new", tags: "pop", resources: "single" }]);
  const { tags } = await recommend(context, { user: "new", resource: "record" });
  const reasons = tags.slice(0, 4).map(({ member, reasons }) => [member, reasons[0]]);
  for (const [tag, users] of Object.entries(crowds)) {
    const concept = { users, tags: [tag], resources: ["record"] };
    expect(reasons).toContainEqual([tag, { concept, share: 1 }]);
  }
});

test("a label is found alike by search and, after many lookups, by the map", async () => {
  const labels = ["é", "e", "ab", "ba", "\ufffd", ...crowd("u", 60)];
  using context = await load(labels.map((users) => ({ users, tags: "t" })));
  const users = context.members("users");
  for (const label of labels) expect(users.label(users.indexOf(label))).toBe(label);
  using fresh = await load(labels.map((users) => ({ users, tags: "t" })));
  expect(fresh.members("users").indexOf("\ud800")).toBe(-1);
  expect(fresh.members("users").indexOf("e\u0301")).toBe(users.indexOf("é"));
});

test("a lineage that is read with pauses is whole", async () => {
  const tags = crowd("t", 400);
  const rows = ["2020", "2021"].flatMap((dates) =>
    tags.flatMap((own) =>
      ["a", "b"].flatMap((name) =>
        [own, "all"].map((tags) => ({ users: name + own, tags, dates })),
      ),
    ),
  );
  using context = await load(rows);
  const found = await lineages(context);
  expect(found.lineages).toHaveLength(1);
  // Any two concepts share a third of their tags, or more.
  const links = found.lineages[0].nodes.map(({ parents }) => parents.length);
  expect(links).toEqual([...Array(401).fill(0), ...Array(401).fill(401)]);
});
