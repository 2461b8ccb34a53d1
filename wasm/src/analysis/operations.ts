import type { Core, CoreContext, CoreJob, IdBox } from "../engine/core.js";
import type { Progress } from "../engine/job.js";
import { type Scope, slices } from "../engine/scope.js";

/** The options of one analysis, as ids and numbers. */
export type Request = Record<string, number | ArrayLike<number> | IdBox>;

interface CoreAnalysis extends CoreJob {
  findings(): Float64Array;
}

interface AnalysisCore extends Core {
  Analysis: new (context: CoreContext, request: Request) => CoreAnalysis;
}

export const analysisOperations = {
  *analyse(
    scope: Scope,
    input: { context: number; request: Request },
  ): Generator<Progress, Float64Array, unknown> {
    const { Analysis } = scope.core as AnalysisCore;
    const analysis = scope.own(new Analysis(scope.context(input.context), input.request));
    yield* slices(analysis);
    return analysis.findings();
  },
};
