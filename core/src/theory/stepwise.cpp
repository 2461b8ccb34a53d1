#include "quadricons/stepwise.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "theory/closure_compute.hpp"
#include "theory/row_scan.hpp"
#include "theory/sorting.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

namespace {

/// A trace shows the triples that have no user, as the paper does, if triples are this few.
constexpr double kFewTriples = 100;

/// The paper's first step: for each tuple of the other dimensions, its users, if they are enough.
class FindMinimalGenerators {
 public:
  FindMinimalGenerators(const Relation& relation, Id min, Recorder& recorder)
      : relation_(relation), min_(min), recorder_(recorder) {
    double triples = 1;
    for (std::size_t d = 1; d < relation.arity(); ++d) {
      triples *= relation.sizes()[d];
      box_[d] = Members(1);
    }
    visitsAll_ = recorder.tracing() && triples > 0 && triples <= kFewTriples;
  }

  bool advance(Deadline& deadline) {
    if (!sorting_.run(deadline, [&] { sortRows(); })) return true;
    if (!visitsAll_) {
      if (next_ == rows_.size()) return false;
      for (std::size_t d = 1; d < box_.size(); ++d) box_[d][0] = relation_[rows_[next_]][d];
    }
    generate();
    if (visitsAll_) visitsAll_ = nextTriple();
    recorder_.checkWeight(weightOf(generators_.sets));
    deadline.passed(20 * (1 + box_[0].size()));
    return true;
  }

  double progress() const { return shareOf(next_, rows_.size()); }
  Survivors& survivors() { return generators_; }

 private:
  void sortRows() {
    // Rows start in the order of their users, and each grouping is stable.
    scan_.find({}, 0);
    for (std::size_t d = 1; d < relation_.arity(); ++d) scan_.group(d);
  }

  bool nextTriple() {
    for (std::size_t d = 1; d < box_.size(); ++d) {
      if (++box_[d][0] < relation_.sizes()[d]) return true;
      box_[d][0] = 0;
    }
    return false;
  }

  void generate() {
    box_[0].clear();
    for (; next_ < rows_.size(); ++next_) {
      const Span tuple = relation_[rows_[next_]];
      std::size_t d = 1;
      while (d < box_.size() && tuple[d] == box_[d][0]) ++d;
      if (d < box_.size()) break;
      box_[0].push_back(tuple[0]);
    }
    const Id name = recorder_.make(Trace::Kind::kGenerated, box_);
    if (box_[0].size() < min_) return recorder_.note(Trace::Kind::kPruned, name);
    generators_.sets.add(box_);
    if (recorder_.tracing()) generators_.names.push_back(name);
  }

  const Relation& relation_;
  Id min_;
  Recorder& recorder_;
  Passes sorting_;
  RowScan scan_{relation_, sorting_};
  const Ids& rows_ = scan_.rows;
  std::size_t next_ = 0;
  bool visitsAll_ = false;
  Box box_ = Box(relation_.arity());
  Survivors generators_{Boxes(relation_.arity())};
};

Ids minimumSizes(const Relation& relation, const Constraints& constraints) {
  return constraints.min.empty() ? Ids(relation.arity(), 1) : constraints.min;
}

}  // namespace

struct StepwiseMiner::State {
  const Relation& relation;
  Constraints constraints;
  Recorder recorder;
  Ids min = minimumSizes(relation, constraints);
  FindMinimalGenerators first{relation, min[0], recorder};
  std::optional<ClosureCompute> later{};
  Ids steps{};
  Passes passes{};
  Sorting sorting{};
  Boxes concepts{relation.arity()};

  void select() {
    const Boxes& frequent = later->survivors().sets;
    for (const Id i : passes.over(frequent.size())) {
      if (constraints.admits(frequent, i)) concepts.add(frequent, i);
    }
    sorting.sort(concepts, passes);
  }

  bool advance(Deadline& deadline) {
    if (steps.size() == relation.arity()) return !passes.run(deadline, [&] { select(); });
    if (later ? later->advance(deadline) : first.advance(deadline)) return true;
    Survivors& survivors = later ? later->survivors() : first.survivors();
    steps.push_back(static_cast<Id>(survivors.sets.size()));
    if (steps.size() == relation.arity()) return true;
    Survivors inputs = std::move(survivors);
    later.emplace(relation, min, static_cast<Id>(steps.size()), std::move(inputs), recorder);
    return true;
  }
};

StepwiseMiner::StepwiseMiner(const Relation& relation, const Constraints& constraints,
                             StepwiseLimits limits)
    : state_(new State{relation, constraints, {relation.arity(), limits}}) {}

StepwiseMiner::~StepwiseMiner() = default;

bool StepwiseMiner::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double StepwiseMiner::progress() const {
  const double step = state_->later ? state_->later->progress() : state_->first.progress();
  const double steps = static_cast<double>(state_->steps.size()) + step;
  return std::min(1.0, steps / static_cast<double>(state_->relation.arity()));
}

const Boxes& StepwiseMiner::concepts() const { return state_->concepts; }

const std::vector<std::uint32_t>& StepwiseMiner::steps() const { return state_->steps; }

const Trace& StepwiseMiner::trace() const { return state_->recorder.trace(); }

}  // namespace quadricons
