// The paper's own data set, where it lies beside the checkout.
import { existsSync } from "node:fs";
import { load } from "quadricons";
import { describe, expect, test } from "vitest";
import { line, nonEmptySubsets, product } from "../brute-force.js";

const file = new URL(
  "../../../../shared/data/lastfm-2k/user_taggedartists-timestamps.dat",
  import.meta.url,
);

describe.runIf(existsSync(file))("Last.fm", async () => {
  const context = existsSync(file) ? await load(file) : undefined;

  test("has the paper's 939 generators at 3,2,1,1, and 170 concepts", async () => {
    const { stats, length } = await context.mine({ min: [3, 2, 1, 1], method: "stepwise" });
    expect([stats.steps[0], stats.steps[3], length]).toEqual([939, 170, 170]);
  });

  test.each([[[3, 2, 1, 1]], [[2, 2, 2, 1]], [[2, 2, 1, 1]], [[2, 1, 1, 1]]])(
    "at %j both methods agree, and the quadri-sets are the parts of the concepts",
    async (min) => {
      const concepts = [...(await context.mine({ min }))];
      expect([...(await context.mine({ min, method: "stepwise" }))]).toEqual(concepts);
      const parts = concepts.flatMap((concept) => {
        const choices = Object.values(concept).map((set, d) =>
          nonEmptySubsets(set).filter((subset) => subset.length >= min[d]),
        );
        return product(choices).map(line);
      });
      expect(await context.countQuadriSets({ min })).toBe(BigInt(new Set(parts).size));
    },
  );
});
