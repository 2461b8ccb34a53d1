import { load } from "quadricons";
import { expect, test } from "vitest";
import { bruteConcepts, lines, seeded, smallRows, table1 } from "../brute-force.js";

test("Table 1 has the paper's four concepts", async () => {
  const context = await load(table1);
  expect(lines(await context.mine({ min: { users: 2, tags: 2 } }))).toEqual([
    "u1 u2 u4 | t1 t2 | r1 r2 | d1",
    "u1 u2 | t1 t2 | r1 | d1 d2",
    "u1 u3 u4 | t2 t3 | r1 r2 | d1",
    "u1 u4 | t1 t2 t3 | r1 r2 | d1",
  ]);
});

test.each([2, 3, 4, 5, 6])("agrees with brute force in %i dimensions", async (arity) => {
  for (let seed = 0; seed < 400; seed++) {
    const random = seeded(seed);
    const rows = smallRows(random, arity);
    const min = Array.from({ length: arity }, () => (random() < 0.3 ? 2 : 1));
    const context = await load(rows);
    expect(lines(await context.mine({ min })), `seed ${seed}`).toEqual(
      lines(bruteConcepts(rows, min)),
    );
    context.dispose();
  }
});
