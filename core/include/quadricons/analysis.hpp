#pragma once

// Evolution, rules and recommendations. docs/analysis.md defines each measure.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "quadricons/box.hpp"
#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

constexpr std::size_t kNoDimension = kMaxArity;
constexpr Id kNoMember = std::numeric_limits<Id>::max();
constexpr double kForever = std::numeric_limits<double>::infinity();

/// The dimension that plays each part. The members of `dates` are the periods, in order.
struct Roles {
  std::size_t users = 0;
  std::size_t tags = 1;
  std::size_t resources = 2;
  std::size_t dates = 3;
  /// When each period starts, in the unit of gaps, delays and ages. If empty, its position.
  std::vector<double> times{};

  double time(Id period) const { return times.empty() ? period : times[period]; }
};

/// A run of periods, both ends included.
struct Window {
  Id first = 0;
  Id last = kNoMember;
};

/// A job whose findings are whole once it is done. One that would find more than fits in memory
/// throws an Error of code "too-large".
template <class Findings>
class Analysis : public Job {
 public:
  Findings findings{};
};

/// The best findings, best first, and how many there are in all.
template <class Finding>
struct Ranked {
  std::vector<Finding> best;
  std::uint64_t total = 0;
};

// Lineages. They need users and dates.

struct LineageOptions {
  /// The least size of each set of a period's concepts; that for dates is ignored.
  std::vector<Id> min{};
  /// The dimensions on which concepts are compared; not the dates.
  std::vector<std::size_t> by{};
  /// The least Jaccard index that links two concepts; above 0.
  double minOverlap = 0.25;
  Id minPeriods = 2;
  /// Members that some concept of a lineage must all hold.
  Box include{};
  Id top = kNoMember;
};

enum class Change : std::uint8_t { kBorn, kContinued, kGrew, kShrank, kSplit, kMerged };

struct Link {
  /// A node of the period before, by its position in the lineage.
  Id node;
  double overlap;
};

/// A box that cannot grow within one period.
struct LineageNode {
  Id period = 0;
  /// With every date on which it holds, which makes it a concept of the whole relation.
  Box box{};
  std::vector<Link> parents{};
  Change change = Change::kBorn;
  /// It has no child, although another period follows.
  bool ended = false;
};

/// Linked nodes: by period, then largest first.
using Lineage = std::vector<LineageNode>;

/// Those that span the most periods come first, then those of greatest volume.
std::unique_ptr<Analysis<Ranked<Lineage>>> findLineages(const Relation& relation,
                                                        const Roles& roles,
                                                        const LineageOptions& options);

// Activity. It needs dates.

struct Companion {
  Id period;
  Id dimension;
  Id member;
  /// The tuples that hold both. In the member's own dimension: its tuples in which the
  /// companion could take its place.
  Id tuples;
};

struct Activity {
  /// For each period, the tuples that hold the member, and all tuples.
  std::vector<Id> tuples;
  std::vector<Id> totals;
  /// By period and dimension, most tuples first.
  std::vector<Companion> companions;
};

/// Keeps `top` companions for each period and dimension.
std::unique_ptr<Analysis<Activity>> findActivity(const Relation& relation, const Roles& roles,
                                                 std::size_t dimension, Id member, Id top);

// Trends. They need tags and dates. A use is a distinct (user, tag, period).

struct TrendOptions {
  Window window{};
  /// The least number of distinct users of a tag.
  Id minSupport = 1;
  Id top = kNoMember;
};

struct Trend {
  Id tag = 0;
  /// The Cochran-Armitage z of its share of each period's uses against the period's position.
  double score = 0;
  Id support = 0;
  /// Its share of all uses up to the middle period, and after it.
  double earlyShare = 0;
  double lateShare = 0;
  /// The periods in which it was used, and its uses in each.
  Members periods{};
  std::vector<Id> uses{};
};

struct Trends {
  std::vector<Trend> emerging;
  std::vector<Trend> fading;
  /// All uses in each period.
  std::vector<Id> totals;
  /// The mean position of all uses, rounded down.
  Id middle = 0;
};

std::unique_ptr<Analysis<Trends>> findTrends(const Relation& relation, const Roles& roles,
                                             const TrendOptions& options);

// Conditional association rules. They need users and tags; all else is the condition.

struct AssociationOptions {
  Id minSupport = 1;
  double minConfidence = 0;
  Id maxPremise = kNoMember;
  /// Members that a rule's concept must all hold.
  Box include{};
  Id top = kNoMember;
};

/// Under the box's condition, users with the premise have the rest of the box's tags too.
struct AssociationRule {
  /// A concept. Its users are the support.
  Box box;
  /// Minimal: without any one of its tags it has more users, or no tag.
  Members premise;
  /// The users with the premise who are not in the box.
  Members exceptions;
};

/// Ranked by support, then confidence.
std::unique_ptr<Analysis<Ranked<AssociationRule>>> findAssociationRules(
    const Relation& relation, const Roles& roles, const AssociationOptions& options);

// Sequential rules. They need users, tags and dates. Given resources as well, both tags of a rule
// must go to the same one.

enum class SequenceMeasure : std::uint8_t { kScore, kSupport, kConfidence, kLift, kAffinity };

struct SequenceOptions {
  double maxGap = kForever;
  Id minSupport = 1;
  double minConfidence = 0;
  /// The one tag that may come earlier, and later.
  Id earlier = kNoMember;
  Id later = kNoMember;
  SequenceMeasure sort = SequenceMeasure::kScore;
  Id top = kNoMember;
  bool withCases = false;
};

/// A user's shortest step from the earlier tag to the later.
struct SequenceCase {
  Id user;
  Id resource;
  Id from;
  Id to;
};

struct SequentialRule {
  Id earlier = 0;
  Id later = 0;
  /// The users who took this step, and those who took it the other way.
  Id support = 0;
  Id reversed = 0;
  double confidence = 0;
  /// Support over the mean of both directions, which is what shuffled dates would give.
  double lift = 0;
  /// Confidence over the share of all users who have the later tag.
  double affinity = 0;
  /// McNemar's z: support - reversed, over the root of the number who went one way only.
  double score = 0;
  double medianDelay = 0;
  std::vector<SequenceCase> cases{};
};

std::unique_ptr<Analysis<Ranked<SequentialRule>>> findSequentialRules(
    const Relation& relation, const Roles& roles, const SequenceOptions& options);

// Recommendations. They need users, tags and resources; their evaluation needs dates too.

struct Weights {
  /// The age at which a concept counts half.
  double halfLife = kForever;
  /// For tags: the say of the user's concepts, from 0 to 1. The resource's have the rest.
  double personal = 0.5;

  bool operator==(const Weights&) const = default;
};

struct RecommendOptions {
  Id user = 0;
  /// Without one, no tags are recommended.
  Id resource = kNoMember;
  /// The least size of each set of the concepts that vote.
  std::vector<Id> min{};
  Weights weights{};
  Id top = 5;
  /// How many concepts to give for each suggestion.
  Id reasons = 3;
};

struct Reason {
  Box box;
  /// Its part of the suggestion's score, from 0 to 1.
  double share;
};

struct Suggestion {
  Id member = 0;
  double score = 0;
  std::vector<Reason> reasons{};
};

struct Recommendations {
  std::vector<Suggestion> tags;
  std::vector<Suggestion> resources;
  std::vector<Suggestion> users;
};

std::unique_ptr<Analysis<Recommendations>> recommend(const Relation& relation, const Roles& roles,
                                                     const RecommendOptions& options);

struct EvaluationOptions {
  /// The periods to predict. Only earlier ones are learnt from.
  Window window{};
  std::vector<Id> min{};
  /// The weights to try for each task.
  std::vector<Weights> forTags{};
  std::vector<Weights> forResources{};
  Id top = 5;
};

struct Accuracy {
  /// Means over the cases.
  double precision = 0;
  double recall = 0;
  /// The share of the members known from training that were ever suggested.
  double coverage = 0;
  /// The share of the cases with any suggestion.
  double answered = 0;
};

struct Trial {
  /// The cases that were tried, and those left out because their user is new.
  Id cases = 0;
  Id newcomers = 0;
  /// The baselines, then one for each of the weights.
  std::vector<Accuracy> methods{};
};

struct Evaluation {
  /// Baselines: most popular overall, for the resource, for the user, and an even blend of those
  /// two.
  Trial tags;
  /// Baseline: most popular overall.
  Trial resources;
};

std::unique_ptr<Analysis<Evaluation>> evaluateRecommendations(const Relation& relation,
                                                              const Roles& roles,
                                                              const EvaluationOptions& options);

}  // namespace quadricons
