// A history is what one user did (to one resource, where that matters). Each tag in turn is
// compared with the tags of greater id in the histories that hold it, in both directions at once,
// so that memory grows with the tags and not with their pairs.

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/table.hpp"

namespace quadricons {
namespace analysis {
namespace {

double median(std::vector<double>& values) {
  const auto upper = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), upper, values.end());
  if (values.size() % 2 == 1) return *upper;
  return (*std::max_element(values.begin(), upper) + *upper) / 2;
}

class SequenceFinder : public Staged<SequenceFinder, Ranked<SequentialRule>> {
 public:
  SequenceFinder(const Relation& relation, const Roles& roles, const SequenceOptions& options)
      : roles_(roles),
        options_(options),
        histories_(relation, {roles.users, roles.resources, roles.tags, roles.dates}),
        places_(relation, {roles.tags, roles.users, roles.resources}),
        tags_(relation.sizes()[roles.tags]),
        rules_(options.top) {
    options_.minSupport = std::max<Id>(options.minSupport, 1);
  }

 private:
  /// Counts distinct users, who come in order.
  struct Users {
    Id count = 0;
    Id last = kNoMember;

    void add(Id user) { count += std::exchange(last, user) != user ? 1 : 0; }
  };

  struct Tag {
    Id users = 0;
    /// Those who gave it after the tag at hand, and before.
    Users after;
    Users before;
  };

  bool sort() { return wait(histories_) && wait(places_); }

  bool countUsers() {
    if (reached(histories_.size())) return true;
    if (histories_.opens(cursor_, 1)) ++users_;
    if (cursor_ < places_.size() && places_.opens(cursor_, 2)) ++tags_[places_[cursor_][0]].users;
    ++cursor_;
    return false;
  }

  bool countSteps() {
    if (reached(places_.size())) return true;
    const Id* place = places_[cursor_++];
    const Id tag = place[0];
    // A wanted rule is met from its tag of lesser id.
    const Id least = std::min(options_.earlier, options_.later);
    if (tags_[tag].users < options_.minSupport || tag > least) return false;
    if (tag < least && std::max(options_.earlier, options_.later) != kNoMember) return false;

    const Range own = histories_.find({place[1], place[2], tag});
    const Members dates = histories_.column(own, 3);
    const std::size_t end = histories_.find({place[1], place[2]}).end;
    const Id* row = histories_[own.end];
    for (const Id* last = histories_[end]; row != last; row += 4) {
      Tag& other = tags_[row[2]];
      if (other.users < options_.minSupport) continue;
      const bool met = other.after.count + other.before.count > 0;
      if (latestBefore(dates, row[3]) != kNoMember) other.after.add(place[1]);
      if (isFollowed(row[3], dates)) other.before.add(place[1]);
      if (!met && other.after.count + other.before.count > 0) met_.push_back(row[2]);
    }
    spend(kWorkPerLookup + 3 * (end - own.begin));
    if (places_.opens(cursor_, 1)) settle(tag);
    return false;
  }

  void settle(Id tag) {
    for (const Id id : met_) {
      Tag& other = tags_[id];
      offer(tag, id, other.after.count, other.before.count);
      offer(id, tag, other.before.count, other.after.count);
      other.after = other.before = {};
    }
    spend(8 * met_.size());
    met_.clear();
  }

  void offer(Id earlier, Id later, Id support, Id reversed) {
    if (support < options_.minSupport) return;
    if (options_.earlier != kNoMember && options_.earlier != earlier) return;
    if (options_.later != kNoMember && options_.later != later) return;
    const SequentialRule rule = measure(earlier, later, support, reversed);
    if (rule.confidence < options_.minConfidence) return;
    ++findings.total;
    const double users = support;
    const double merits[] = {rule.score, users, rule.confidence, rule.lift, rule.affinity};
    const double merit = merits[static_cast<std::size_t>(options_.order)];
    if (!rules_.admits(merit, users)) return;
    rules_.offer(merit, users, Box(1, {earlier, later, support, reversed}));
    spend(kWorkPerLookup);
  }

  SequentialRule measure(Id earlier, Id later, Id support, Id reversed) const {
    const double users = support;
    const double withEarlier = tags_[earlier].users;
    return {.earlier = earlier,
            .later = later,
            .support = support,
            .reversed = reversed,
            .confidence = users / withEarlier,
            .lift = 2 * users / (users + reversed),
            .affinity = users * users_ / (withEarlier * tags_[later].users),
            .score = (users - reversed) / std::sqrt(users + reversed)};
  }

  bool rank() { return wait(rules_); }

  /// Looks for a rule's shortest step in one more history.
  bool report() {
    if (reached(rules_.size())) return true;
    const Members& key = rules_[cursor_].key[0];
    if (pending_.size() == 0) {
      pending_ = places_.find({key[tags_[key[0]].users < tags_[key[1]].users ? 0 : 1]});
    }
    const Id* place = places_[pending_.begin++];
    const Members dates = histories_.column(histories_.find({place[1], place[2], key[0]}), 3);
    const Range later = histories_.find({place[1], place[2], key[1]});
    for (std::size_t row = later.begin; row < later.end; ++row) {
      const Id to = histories_[row][3];
      const Id from = latestBefore(dates, to);
      if (from != kNoMember) keep({place[1], place[2], from, to});
    }
    spend(kWorkPerLookup + dates.size() + 4 * later.size());
    if (pending_.size() > 0) return false;

    SequentialRule rule = measure(key[0], key[1], key[2], key[3]);
    std::vector<double> delays(cases_.size());
    for (std::size_t i = 0; i < delays.size(); ++i) delays[i] = delay(cases_[i].from, cases_[i].to);
    rule.medianDelay = median(delays);
    if (options_.withCases) {
      checkRoom(kept_ += 4 * cases_.size());
      rule.cases.swap(cases_);
    }
    cases_.clear();
    findings.best.push_back(std::move(rule));
    ++cursor_;
    return false;
  }

  void keep(const SequenceCase& step) {
    if (cases_.empty() || cases_.back().user != step.user) {
      cases_.push_back(step);
    } else if (delay(step.from, step.to) < delay(cases_.back().from, cases_.back().to)) {
      cases_.back() = step;
    }
  }

  /// The last of some dates that is before another and within the gap, or kNoMember.
  Id latestBefore(const Members& dates, Id date) const {
    const auto at = std::lower_bound(dates.begin(), dates.end(), date);
    return at != dates.begin() && delay(at[-1], date) <= options_.maxGap ? at[-1] : kNoMember;
  }

  bool isFollowed(Id date, const Members& dates) const {
    const auto at = std::lower_bound(dates.begin(), dates.end(), date + 1);
    return at != dates.end() && delay(date, *at) <= options_.maxGap;
  }

  double delay(Id from, Id to) const { return roles_.time(to) - roles_.time(from); }

  static constexpr std::size_t kWorkPerLookup = 100;

  Roles roles_;
  SequenceOptions options_;
  /// User, resource, tag, date.
  Table histories_;
  /// Tag, user, resource.
  Table places_;
  Id users_ = 0;
  std::vector<Tag> tags_;
  /// The tags that came before or after the one at hand.
  Members met_;
  /// A key is earlier, later, support, reversed.
  Ranking rules_;
  Range pending_;
  std::vector<SequenceCase> cases_;
  std::size_t kept_ = 0;

 public:
  static constexpr Stage kStages[] = {&SequenceFinder::sort, &SequenceFinder::countUsers,
                                      &SequenceFinder::countSteps, &SequenceFinder::rank,
                                      &SequenceFinder::report};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Ranked<SequentialRule>>> findSequentialRules(
    const Relation& relation, const Roles& roles, const SequenceOptions& options) {
  analysis::checkRoles(relation, {roles.users, roles.tags, roles.dates}, roles.resources);
  return std::make_unique<analysis::SequenceFinder>(relation, roles, options);
}

}  // namespace quadricons
