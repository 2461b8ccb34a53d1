export {
  type Activity,
  type ActivityOptions,
  type ActivityPeriod,
  activity,
  type Companion,
} from "./activity.js";
export {
  type AssociationOptions,
  type AssociationRule,
  type AssociationRules,
  associationRules,
} from "./association-rules.js";
export {
  type Accuracy,
  type Evaluation,
  type EvaluationOptions,
  evaluateRecommendations,
  type Trial,
} from "./evaluation.js";
export {
  type Change,
  type Lineage,
  type LineageNode,
  type LineageOptions,
  type Lineages,
  lineages,
} from "./lineages.js";
export type { TimeUnit } from "./periods.js";
export {
  type Recommendations,
  type RecommendOptions,
  recommend,
  type Suggestion,
} from "./recommendations.js";
export type { AnalysisOptions } from "./request.js";
export { assignRoles, type Roles } from "./roles.js";
export {
  type SequenceCase,
  type SequenceOptions,
  type SequentialRule,
  type SequentialRules,
  sequentialRules,
} from "./sequential-rules.js";
export { type Trend, type TrendOptions, type Trends, trends } from "./trends.js";
