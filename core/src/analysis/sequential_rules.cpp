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
        rows_(relation, {roles.users, roles.resources, roles.tags, roles.dates}),
        tags_(relation.sizes()[roles.tags]),
        rules_(options.top) {
    options_.minSupport = std::max<Id>(options.minSupport, 1);
    // Growing would copy them all in one step.
    entries_.reserve(relation.size());
  }

 private:
  enum Column : std::uint8_t { kUser, kResource, kTag, kDate };
  enum Direction : std::uint8_t { kAfter = 1, kBefore = 2, kBothWays = 3 };

  /// The dates of one tag in one history: the first and last, and the rows that hold them all.
  struct Entry {
    Id tag;
    Id history;
    Id first;
    Id last;
    Id begin;
    Id end;
  };

  /// Distinct users, counted as they come, in order.
  struct Tag {
    Id users = 0;
    Id lastUser = kNoMember;
    /// The directions in which the last user took it from the tag at hand; users by directions.
    Id directions = 0;
    Id went[kBothWays + 1] = {};
  };

  bool sort() { return wait(rows_); }

  bool countUsers() {
    if (reached(rows_.size())) return true;
    if (rows_.opens(cursor_, 1)) ++users_;
    const Id* row = rows_[cursor_++];
    Tag& tag = tags_[row[kTag]];
    if (std::exchange(tag.lastUser, row[kUser]) != row[kUser]) ++tag.users;
    return false;
  }

  bool gather() {
    if (reached(rows_.size())) return true;
    const Id at = cursor_++;
    const Id* row = rows_[at];
    if (rows_.opens(at, 2)) history_ = at;
    tags_[row[kTag]].lastUser = kNoMember;
    if (tags_[row[kTag]].users < options_.minSupport) return false;
    if (rows_.opens(at, 3)) {
      byTag_.add({row[kTag], static_cast<Id>(entries_.size())});
      entries_.push_back({row[kTag], history_, row[kDate], 0, at, 0});
    }
    entries_.back().last = row[kDate];
    entries_.back().end = at + 1;
    return false;
  }

  bool index() { return wait(byTag_); }

  bool countSteps() {
    if (reached(byTag_.size())) return true;
    const Id at = byTag_[cursor_++][1];
    const Entry own = entries_[at];
    // A wanted rule is met from its tag of lesser id.
    const Id least = std::min(options_.earlier, options_.later);
    const bool single = std::max(options_.earlier, options_.later) != kNoMember;
    if (own.tag > least || (single && own.tag < least)) return false;

    const Id user = rows_[own.begin][kUser];
    const bool bounded = options_.maxGap != kForever;
    std::size_t next = at + 1;
    for (; next < entries_.size() && entries_[next].history == own.history; ++next) {
      const Entry& other = entries_[next];
      Id directions = 0;
      if (own.first < other.last && (!bounded || isStep(own, other))) directions |= kAfter;
      if (other.first < own.last && (!bounded || isStep(other, own))) directions |= kBefore;
      if (directions == 0) continue;
      Tag& tag = tags_[other.tag];
      if (tag.lastUser == kNoMember) met_.push_back(other.tag);
      if (tag.lastUser != user) tag.directions = 0;
      tag.lastUser = user;
      --tag.went[tag.directions];
      ++tag.went[tag.directions |= directions];
    }
    spend(2 * (next - at));
    if (byTag_.opens(cursor_, 1)) settle(own.tag);
    return false;
  }

  void settle(Id tag) {
    for (const Id id : met_) {
      const Tag other = std::exchange(tags_[id], {.users = tags_[id].users});
      const Id both = other.went[kBothWays];
      offer(tag, id, other.went[kAfter] + both, other.went[kBefore] + both, both);
      offer(id, tag, other.went[kBefore] + both, other.went[kAfter] + both, both);
    }
    spend(8 * met_.size());
    met_.clear();
  }

  void offer(Id earlier, Id later, Id support, Id reversed, Id both) {
    if (support < options_.minSupport) return;
    if (options_.earlier != kNoMember && options_.earlier != earlier) return;
    if (options_.later != kNoMember && options_.later != later) return;
    const SequentialRule rule = measure(earlier, later, support, reversed, both);
    if (rule.confidence < options_.minConfidence) return;
    ++findings.total;
    const double users = support;
    const double merits[] = {rule.score, users, rule.confidence, rule.lift, rule.affinity};
    const double merit = merits[static_cast<std::size_t>(options_.sort)];
    if (!rules_.admits(merit, users)) return;
    rules_.offer(merit, users, Box(1, {earlier, later, support, reversed, both}));
    spend(kWorkPerRule);
  }

  SequentialRule measure(Id earlier, Id later, Id support, Id reversed, Id both) const {
    const double users = support;
    const double withEarlier = tags_[earlier].users;
    return {.earlier = earlier,
            .later = later,
            .support = support,
            .reversed = reversed,
            .confidence = users / withEarlier,
            .lift = 2 * users / (users + reversed),
            .affinity = users * users_ / (withEarlier * tags_[later].users),
            .score = support == reversed
                         ? 0
                         : (users - reversed) / std::sqrt(users + reversed - 2.0 * both)};
  }

  bool rank() { return wait(rules_); }

  /// Walks through the entries of a rule's two tags side by side, for the histories with both.
  bool report() {
    if (reached(rules_.size())) return true;
    const Members& key = rules_[cursor_].key[0];
    if (earlier_.size() == 0) {
      earlier_ = byTag_.find({key[0]});
      later_ = byTag_.find({key[1]});
    }
    const Entry& from = entries_[byTag_[earlier_.begin][1]];
    const Entry& to = entries_[byTag_[later_.begin][1]];
    if (from.history == to.history) keep(shortestStep(from, to));
    ++(from.history < to.history ? earlier_ : later_).begin;
    if (earlier_.size() > 0 && later_.size() > 0) return false;

    SequentialRule rule = measure(key[0], key[1], key[2], key[3], key[4]);
    std::vector<double> delays(cases_.size());
    for (std::size_t i = 0; i < delays.size(); ++i) delays[i] = delay(cases_[i]);
    rule.medianDelay = median(delays);
    spend(kWorkPerRule + 8 * delays.size());
    if (options_.withCases) {
      checkRoom(kept_ += 4 * cases_.size());
      rule.cases.swap(cases_);
    }
    findings.best.push_back(std::move(rule));
    cases_.clear();
    earlier_ = {};
    ++cursor_;
    return false;
  }

  void keep(const SequenceCase& step) {
    if (!counts(step)) return;
    if (cases_.empty() || cases_.back().user != step.user) {
      cases_.push_back(step);
    } else if (delay(step) < delay(cases_.back())) {
      cases_.back() = step;
    }
  }

  /// From a date of one entry to a later date of another. Without any, `from` is kNoMember.
  SequenceCase shortestStep(const Entry& from, const Entry& to) {
    const Id* start = rows_[from.begin];
    SequenceCase best{start[kUser], start[kResource], kNoMember, 0};
    Id next = from.begin;
    for (Id row = to.begin; row < to.end; ++row) {
      while (next < from.end && rows_[next][kDate] < rows_[row][kDate]) ++next;
      if (next == from.begin) continue;
      const SequenceCase step{best.user, best.resource, rows_[next - 1][kDate], rows_[row][kDate]};
      if (best.from == kNoMember || delay(step) < delay(best)) best = step;
    }
    spend(4 * (next - from.begin + to.end - to.begin));
    return best;
  }

  /// Given that `from` starts before `to` ends. Their ends mostly settle it.
  bool isStep(const Entry& from, const Entry& to) {
    if (roles_.time(to.first) - roles_.time(from.last) > options_.maxGap) return false;
    if (roles_.time(to.last) - roles_.time(from.first) <= options_.maxGap) return true;
    return counts(shortestStep(from, to));
  }

  bool counts(const SequenceCase& step) const {
    return step.from != kNoMember && delay(step) <= options_.maxGap;
  }
  double delay(const SequenceCase& step) const {
    return roles_.time(step.to) - roles_.time(step.from);
  }

  static constexpr std::size_t kWorkPerRule = 100;

  Roles roles_;
  SequenceOptions options_;
  Table rows_;
  Id users_ = 0;
  std::vector<Tag> tags_;
  /// Those of the frequent tags, by history and tag. A history is known by its first row.
  std::vector<Entry> entries_;
  Id history_ = 0;
  /// Tag, entry.
  Table byTag_{2};
  /// The tags that came before or after the one at hand.
  Members met_;

  /// A key holds the arguments of `measure`.
  Ranking rules_;
  Range earlier_;
  Range later_;
  std::vector<SequenceCase> cases_;
  std::size_t kept_ = 0;

 public:
  static constexpr Stage kStages[] = {&SequenceFinder::sort,       &SequenceFinder::countUsers,
                                      &SequenceFinder::gather,     &SequenceFinder::index,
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
