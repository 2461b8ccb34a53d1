export {
  type Activity,
  type ActivityOptions,
  type ActivityPeriod,
  activity,
  type Companion,
} from "./activity.js";
export {
  type AssociationRule,
  type AssociationRuleOptions,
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
  type Lineage,
  type LineageChange,
  type LineageNode,
  type LineageOptions,
  type Lineages,
  lineages,
} from "./lineages.js";
export type { TimeUnit } from "./periods.js";
export {
  type Recommendation,
  type Recommendations,
  type RecommendOptions,
  recommend,
} from "./recommendations.js";
export type { AnalysisOptions } from "./request.js";
export { assignRoles, type Roles } from "./roles.js";
export {
  type SequentialRule,
  type SequentialRuleCase,
  type SequentialRuleOptions,
  type SequentialRules,
  sequentialRules,
} from "./sequential-rules.js";
export { type Trend, type TrendOptions, type Trends, trends } from "./trends.js";
