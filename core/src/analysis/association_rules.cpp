// A concept (users, tags, condition) gives a rule for each minimal set of its tags. Minimal sets
// are closed under taking subsets, so the search never goes beyond one that is not.

#include <utility>

#include "analysis/odometer.hpp"
#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/table.hpp"
#include "context/sets.hpp"
#include "quadricons/miner.hpp"

namespace quadricons {
namespace analysis {
namespace {

Constraints constraintsFor(std::size_t arity, const Roles& roles,
                           const AssociationOptions& options) {
  Constraints constraints{.min = Members(arity, 1), .include = options.include};
  if (options.minSupport > 1) constraints.min[roles.users] = options.minSupport;
  constraints.min[roles.tags] = 2;
  return constraints;
}

class RuleFinder : public Staged<RuleFinder, Ranked<AssociationRule>> {
 public:
  RuleFinder(const Relation& relation, const Roles& roles, const AssociationOptions& options)
      : users_(roles.users),
        tags_(roles.tags),
        minConfidence_(options.minConfidence),
        maxPremise_(options.maxPremise),
        order_(arranged(relation.arity(), {tags_}, {users_})),
        tuples_(relation, order_),
        miner_(relation, constraintsFor(relation.arity(), roles, options)),
        found_(relation.arity()),
        rules_(options.top) {}

 private:
  bool sort() { return wait(tuples_); }

  bool search() {
    if (gathering_) {
      gather();
    } else if (!premise_.empty()) {
      tryPremise();
    } else if (cursor_ < found_.size()) {
      box_ = found_[cursor_++];
      cells_.reset(box_, {order_.data(), order_.size() - 1});
      holders_.clear();
      gathering_ = true;
    } else if (mined_) {
      return true;
    } else {
      mined_ = wait(miner_);
      found_ = miner_.take();
      cursor_ = 0;
    }
    return false;
  }

  /// Narrows the users of a tag by one more cell of the condition.
  void gather() {
    const Range fibre = tuples_.find(cells_.tuple());
    Members users = tuples_.column(fibre, order_.size() - 1);
    if (holders_.empty() || box_[tags_][holders_.size() - 1] != cells_.tuple()[0]) {
      holders_.push_back(std::move(users));
    } else {
      keepCommon(holders_.back(), users);
    }
    spend(kWorkPerSet + 4 * fibre.size());
    gathering_ = cells_.advance();
    if (!gathering_ && maxPremise_ > 0) premise_.push_back(0);
  }

  void tryPremise() {
    Members users = usersWithout(kNoMember);
    bool minimal = true;
    for (Id i = 0; minimal && premise_.size() > 1 && i < premise_.size(); ++i) {
      minimal = usersWithout(i).size() > users.size();
    }
    const bool narrowable = users.size() > box_[users_].size();
    if (minimal && premise_.size() < holders_.size()) offer(std::move(users));

    if (minimal && narrowable && premise_.size() < maxPremise_) {
      premise_.push_back(Id{premise_.back()});
    }
    while (!premise_.empty() && ++premise_.back() == holders_.size()) premise_.pop_back();
  }

  /// The users with all of the premise, one position of it aside.
  Members usersWithout(Id skipped) {
    const Id first = skipped == 0 ? 1 : 0;
    Members users = holders_[premise_[first]];
    spend(kWorkPerSet + 4 * users.size() * premise_.size());
    for (Id i = first + 1; i < premise_.size(); ++i) {
      if (i != skipped) keepCommon(users, holders_[premise_[i]]);
    }
    return users;
  }

  void offer(Members users) {
    const auto support = static_cast<double>(box_[users_].size());
    const double confidence = support / static_cast<double>(users.size());
    if (confidence < minConfidence_) return;
    ++findings.total;
    if (!rules_.admits(support, confidence)) return;
    Box key = box_;
    key.push_back(Members(premise_));
    for (Id& position : key.back()) position = box_[tags_][position];
    dropCommon(users, box_[users_]);
    key.push_back(std::move(users));
    rules_.offer(support, confidence, std::move(key));
    spend(8 * kWorkPerSet);
  }

  bool rank() { return wait(rules_); }

  bool report() {
    if (reached(rules_.size())) return true;
    AssociationRule& rule = findings.best.emplace_back();
    rule.box = std::move(rules_[cursor_++].key);
    for (Members* set : {&rule.exceptions, &rule.premise}) {
      set->swap(rule.box.back());
      rule.box.pop_back();
    }
    return false;
  }

  static constexpr std::size_t kWorkPerSet = 40;

  std::size_t users_;
  std::size_t tags_;
  double minConfidence_;
  Id maxPremise_;
  /// The tuples with tags first and users last.
  std::vector<std::size_t> order_;
  Table tuples_;
  Miner miner_;
  Boxes found_;
  bool mined_ = false;

  /// The concept at hand, and for each of its tags the users who have it under the condition.
  Box box_;
  Box holders_;
  Odometer cells_;
  bool gathering_ = false;
  /// Positions among the concept's tags.
  Members premise_;
  /// A key is the concept, then the premise, then the exceptions.
  Ranking rules_;

 public:
  static constexpr Stage kStages[] = {&RuleFinder::sort, &RuleFinder::search, &RuleFinder::rank,
                                      &RuleFinder::report};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Ranked<AssociationRule>>> findAssociationRules(
    const Relation& relation, const Roles& roles, const AssociationOptions& options) {
  analysis::checkRoles(relation, {roles.users, roles.tags});
  return std::make_unique<analysis::RuleFinder>(relation, roles, options);
}

}  // namespace quadricons
