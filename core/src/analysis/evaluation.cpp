// Learns from the periods before a window and predicts what is new within it: the tags of each
// (user, resource), and the resources of each user.

#include <algorithm>
#include <utility>

#include "analysis/staged.hpp"
#include "analysis/voters.hpp"
#include "context/sets.hpp"
#include "quadricons/error.hpp"

namespace quadricons {
namespace analysis {
namespace {

enum Baseline : std::uint8_t { kOverall, kPerResource, kPerUser, kBlend, kTagBaselines };
constexpr std::size_t kResourceBaselines = 1;

class Evaluator : public Staged<Evaluator, Evaluation> {
 public:
  Evaluator(const Relation& relation, const Roles& roles, const EvaluationOptions& options)
      : sizes_(relation.sizes()),
        roles_(roles),
        options_(options),
        past_(relation, arranged(relation.arity(), {}, {}), roles.dates, earlier()),
        posts_(relation, {roles.users, roles.resources, roles.tags}, roles.dates, earlier()),
        byResource_(relation, {roles.resources, roles.users, roles.tags}, roles.dates, earlier()),
        future_(relation, {roles.users, roles.resources, roles.tags}, roles.dates, options.window),
        popularTags_(sizes_[roles.tags]),
        popularResources_(sizes_[roles.resources]),
        localTags_(sizes_[roles.tags]),
        offered_(std::max(sizes_[roles.tags], sizes_[roles.resources])) {
    findings.tags.methods = std::vector<Accuracy>(kTagBaselines + options.forTags.size());
    findings.resources.methods =
        std::vector<Accuracy>(kResourceBaselines + options.forResources.size());
  }

 private:
  Window earlier() const { return {0, options_.window.first - 1}; }

  bool sort() { return wait(past_) && wait(posts_) && wait(byResource_) && wait(future_); }

  bool mine() {
    if (!voters_)
      voters_ = std::make_unique<Voters>(past_.relation(), sizes_, roles_, options_.min);
    return wait(*voters_);
  }

  bool count() {
    if (reached(posts_.size())) return true;
    if (posts_.opens(cursor_, 2)) popularResources_.add({posts_[cursor_] + 1, 1}, 1);
    popularTags_.add({posts_[cursor_++] + 2, 1}, 1);
    return false;
  }

  bool tryTags() {
    if (reached(end(findings.tags))) return true;
    if (!open(2, findings.tags, popularTags_)) return false;
    const Id user = future_[row()][0];
    const Id resource = future_[row()][1];
    if (method() == kOverall) return mark(leaders(), findings.tags);
    if (method() >= kTagBaselines) {
      const Weights& weights = options_.forTags[method() - kTagBaselines];
      return mark(voters_->tagsFor(user, resource, weights), findings.tags);
    }
    localTags_.clear();
    if (method() != kPerUser) addShares(byResource_, resource);
    if (method() != kPerResource) addShares(posts_, user);
    return mark(localTags_, findings.tags);
  }

  bool tryResources() {
    if (reached(end(findings.resources))) return true;
    if (!asking_ && !open(1, findings.resources, popularResources_)) return false;
    if (method() == kOverall) return mark(popularResources_, findings.resources);
    spend(voters_->concepts().size());
    const Weights& weights = options_.forResources[method() - kResourceBaselines];
    const Tally* tally = voters_->resourcesFor(future_[row()][0], weights, slice());
    asking_ = tally == nullptr;
    return !asking_ && mark(*tally, findings.resources);
  }

  // The cursor goes through the window's rows, and one step beyond, once for each method.
  std::size_t row() const { return cursor_ % (future_.size() + 1); }
  std::size_t method() const { return cursor_ / (future_.size() + 1); }
  std::size_t end(const Trial& trial) const { return trial.methods.size() * (future_.size() + 1); }

  /// Reads the case that the first columns of the row name. If there is none, moves on with false.
  bool open(std::size_t columns, Trial& trial, const Tally& catalogue) {
    if (row() == future_.size()) {
      close(trial, catalogue);
      ++cursor_;
      return false;
    }
    const std::span<const Id> key(future_[row()], columns);
    const Range rows = future_.find(key);
    caseSize_ = rows.size();
    known_ = posts_.column(posts_.find(key), columns);
    truth_ = future_.column(rows, columns);
    truth_.erase(std::unique(truth_.begin(), truth_.end()), truth_.end());
    dropCommon(truth_, known_);
    spend(kWorkPerCase + 4 * (rows.size() + known_.size()));
    const bool isNew = posts_.find(key.first(1)).size() == 0;
    const bool isCase = !isNew && !truth_.empty();
    if (method() == 0 && (isNew || isCase)) ++(isNew ? trial.newcomers : trial.cases);
    if (!isCase) cursor_ += caseSize_;
    return isCase;
  }

  bool mark(const Tally& tally, Trial& trial) {
    const Members suggested = tally.best(options_.top, known_);
    const auto hits = static_cast<double>(countCommon(suggested, truth_));
    Accuracy& accuracy = trial.methods[method()];
    accuracy.precision += hits / options_.top;
    accuracy.recall += hits / static_cast<double>(truth_.size());
    accuracy.answered += suggested.empty() ? 0 : 1;
    offered_.add(suggested, 1);
    spend(4 * tally.members().size() + 8 * voters_->votes().size());
    cursor_ += caseSize_;
    return false;
  }

  void close(Trial& trial, const Tally& catalogue) {
    if (trial.cases == 0) return;
    Accuracy& accuracy = trial.methods[method()];
    accuracy.precision /= trial.cases;
    accuracy.recall /= trial.cases;
    accuracy.answered /= trial.cases;
    accuracy.coverage = static_cast<double>(offered_.members().size()) /
                        static_cast<double>(catalogue.members().size());
    offered_.clear();
  }

  /// Enough of the most popular tags for the case at hand, to save ranking them all for each.
  const Tally& leaders() {
    const std::size_t needed = std::min<std::uint64_t>(std::uint64_t{options_.top} + known_.size(),
                                                       popularTags_.members().size());
    if (localTags_.members().size() >= needed) return localTags_;
    localTags_.clear();
    for (const Id tag : popularTags_.best(needed, {})) {
      localTags_.add({&tag, 1}, popularTags_[tag]);
    }
    return localTags_;
  }

  /// Adds each tag's share of the rows of a user or a resource.
  void addShares(const Table& table, Id member) {
    const Range rows = table.find({member});
    for (std::size_t row = rows.begin; row < rows.end; ++row) {
      localTags_.add({table[row] + 2, 1}, 1 / static_cast<double>(rows.size()));
    }
    spend(2 * rows.size());
  }

  static constexpr std::size_t kWorkPerCase = 500;

  std::vector<Id> sizes_;
  Roles roles_;
  EvaluationOptions options_;
  Table past_;
  /// The past as user, resource, tag and as resource, user, tag; the window as the former.
  Table posts_;
  Table byResource_;
  Table future_;
  std::unique_ptr<Voters> voters_;
  Tally popularTags_;
  Tally popularResources_;
  Tally localTags_;

  /// The case at hand: its rows, what the user already had, and what came.
  std::size_t caseSize_ = 0;
  Members known_;
  Members truth_;
  /// Whether the voters have yet to finish their answer to it.
  bool asking_ = false;
  /// All that the method at hand has suggested.
  Tally offered_;

 public:
  static constexpr Stage kStages[] = {&Evaluator::sort, &Evaluator::mine, &Evaluator::count,
                                      &Evaluator::tryTags, &Evaluator::tryResources};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Evaluation>> evaluateRecommendations(const Relation& relation,
                                                              const Roles& roles,
                                                              const EvaluationOptions& options) {
  analysis::checkRoles(relation, {roles.users, roles.tags, roles.resources, roles.dates});
  if (options.window.first == 0 || options.top == 0) {
    throw Error("bad-option", "An evaluation needs a period to learn from and a top of 1 or more.");
  }
  return std::make_unique<analysis::Evaluator>(relation, roles, options);
}

}  // namespace quadricons
