import type { Core, CoreContext, CoreJob, PackedBoxes } from "../engine/core.js";
import type { Progress } from "../engine/job.js";
import { type Scope, slices } from "../engine/scope.js";
import type { CoreConstraints } from "./options.js";

interface CoreMiner extends CoreJob {
  takeSorted(): PackedBoxes;
  count(): number;
}

interface MiningCore extends Core {
  Miner: new (context: CoreContext, constraints: CoreConstraints) => CoreMiner;
}

export const miningOperations = {
  *mine(
    scope: Scope,
    input: { context: number; constraints: CoreConstraints },
  ): Generator<Progress, PackedBoxes, unknown> {
    const { Miner } = scope.core as MiningCore;
    const miner = scope.own(new Miner(scope.context(input.context), input.constraints));
    yield* slices(miner, () => miner.count());
    return miner.takeSorted();
  },
};
