#include <algorithm>
#include <array>

#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/table.hpp"

namespace quadricons {
namespace analysis {
namespace {

class ActivityFinder : public Staged<ActivityFinder, Activity> {
 public:
  ActivityFinder(const Relation& relation, std::size_t dates, std::size_t dimension, Id member,
                 Id top)
      : relation_(relation), dates_(dates), dimension_(dimension), member_(member), closest_(top) {
    findings.tuples = findings.totals = Members(relation.sizes()[dates]);
  }

 private:
  bool collect() {
    if (reached(relation_.size())) return true;
    const Id row = cursor_++;
    const auto tuple = relation_[row];
    const Id period = tuple[dates_];
    ++findings.totals[period];
    if (tuple[dimension_] == member_) {
      ++findings.tuples[period];
      for (Id d = 0; d < tuple.size(); ++d) {
        if (d != dates_ && d != dimension_) meetings_.add({period, d, tuple[d], row});
      }
      return false;
    }
    std::array<Id, kMaxArity> twin{};
    std::copy(tuple.begin(), tuple.end(), twin.begin());
    twin[dimension_] = member_;
    if (relation_.contains({twin.data(), tuple.size()})) {
      meetings_.add({period, static_cast<Id>(dimension_), tuple[dimension_], row});
    }
    return false;
  }

  bool sort() { return wait(meetings_); }

  bool rank() {
    if (reached(meetings_.size())) return true;
    const Id* meeting = meetings_[cursor_];
    const Range shared = meetings_.find({meeting, 3});
    closest_.offer(meeting[2], shared.size());
    cursor_ = shared.end;
    if (!meetings_.opens(cursor_, 2)) return false;
    closest_.finish();
    for (std::size_t i = 0; i < closest_.size(); ++i) {
      const auto tuples = static_cast<Id>(closest_[i].merit);
      findings.companions.push_back({meeting[0], meeting[1], closest_.id(i), tuples});
    }
    closest_.clear();
    return false;
  }

  const Relation& relation_;
  std::size_t dates_;
  std::size_t dimension_;
  Id member_;
  /// Period, dimension, companion, and the row where they meet.
  Table meetings_{4};
  Ranking closest_;

 public:
  static constexpr Stage kStages[] = {&ActivityFinder::collect, &ActivityFinder::sort,
                                      &ActivityFinder::rank};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Activity>> findActivity(const Relation& relation, const Roles& roles,
                                                 std::size_t dimension, Id member, Id top) {
  analysis::checkRoles(relation, {roles.dates, dimension});
  return std::make_unique<analysis::ActivityFinder>(relation, roles.dates, dimension, member, top);
}

}  // namespace quadricons
