// Learns from the periods before a window and predicts what is new within it: the tags of each
// (user, resource), and the resources of each user.

#include <algorithm>
#include <utility>

#include "analysis/staged.hpp"
#include "analysis/voters.hpp"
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
        localTags_(sizes_[roles.tags]) {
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
    if (reached(future_.size())) return close(findings.tags, popularTags_);
    if (!open(2, findings.tags)) return false;
    const Id user = future_[cursor_][0];
    const Id resource = future_[cursor_][1];
    if (method_ == kOverall) return mark(popularTags_, findings.tags);
    if (method_ >= kTagBaselines) {
      const Weights& weights = options_.forTags[method_ - kTagBaselines];
      return mark(voters_->tagsFor(user, resource, weights), findings.tags);
    }
    localTags_.clear();
    if (method_ != kPerUser) addShares(byResource_, resource);
    if (method_ != kPerResource) addShares(posts_, user);
    return mark(localTags_, findings.tags);
  }

  bool tryResources() {
    if (reached(future_.size())) return close(findings.resources, popularResources_);
    if (!open(1, findings.resources)) return false;
    if (method_ == kOverall) return mark(popularResources_, findings.resources);
    spend(voters_->concepts().members().size());
    const Weights& weights = options_.forResources[method_ - kResourceBaselines];
    return mark(voters_->resourcesFor(future_[cursor_][0], weights), findings.resources);
  }

  /// Reads the case that the first columns at the cursor name. Skips it, with false, if it is none.
  bool open(std::size_t columns, Trial& trial) {
    if (method_ > 0) return true;
    const std::span<const Id> key(future_[cursor_], columns);
    const Range rows = future_.find(key);
    caseEnd_ = rows.end;
    known_ = posts_.column(posts_.find(key), columns);
    truth_ = future_.column(rows, columns);
    truth_.erase(std::unique(truth_.begin(), truth_.end()), truth_.end());
    dropCommon(truth_, known_);
    spend(4 * (rows.size() + known_.size()));
    const bool isNew = posts_.find(key.first(1)).size() == 0;
    if (isNew || truth_.empty()) {
      trial.newcomers += isNew ? 1 : 0;
      cursor_ = caseEnd_;
      return false;
    }
    ++trial.cases;
    return true;
  }

  /// Scores one method on the case, and moves on to the next.
  bool mark(const Tally& tally, Trial& trial) {
    const Members suggested = tally.best(options_.top, known_);
    const auto hits = static_cast<double>(countCommon(suggested, truth_));
    Accuracy& accuracy = trial.methods[method_];
    accuracy.precision += hits / options_.top;
    accuracy.recall += hits / static_cast<double>(truth_.size());
    accuracy.answered += suggested.empty() ? 0 : 1;
    if (offered_.size() == method_) offered_.emplace_back();
    Members& offered = offered_[method_];
    for (const Id member : suggested) {
      const auto at = std::lower_bound(offered.begin(), offered.end(), member);
      if (at == offered.end() || *at != member) offered.insert(at, member);
    }
    spend(kWorkPerAnswer + tally.members().size() + 8 * voters_->votes().size());
    if (++method_ == trial.methods.size()) {
      method_ = 0;
      cursor_ = caseEnd_;
    }
    return false;
  }

  bool close(Trial& trial, const Tally& catalogue) {
    for (std::size_t method = 0; method < offered_.size(); ++method) {
      Accuracy& accuracy = trial.methods[method];
      accuracy.precision /= trial.cases;
      accuracy.recall /= trial.cases;
      accuracy.answered /= trial.cases;
      accuracy.coverage = static_cast<double>(offered_[method].size()) /
                          static_cast<double>(catalogue.members().size());
    }
    offered_.clear();
    return true;
  }

  /// Adds each tag's share of the rows of a user or a resource.
  void addShares(const Table& table, Id member) {
    const Range rows = table.find({member});
    for (std::size_t row = rows.begin; row < rows.end; ++row) {
      localTags_.add({table[row] + 2, 1}, 1 / static_cast<double>(rows.size()));
    }
    spend(2 * rows.size());
  }

  static constexpr std::size_t kWorkPerAnswer = 1000;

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

  /// The case at hand: where it ends, what the user already had, and what came.
  std::size_t caseEnd_ = 0;
  Members known_;
  Members truth_;
  std::size_t method_ = 0;
  /// For each method, all that it has suggested.
  Box offered_;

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
