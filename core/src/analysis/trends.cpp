// The Cochran-Armitage test for a trend in proportions. With x uses of a tag among n uses in the
// period at position p, m the mean position of all uses and s the tag's share of them,
//   z = sum x (p - m) / sqrt(s (1 - s) sum n (p - m)^2).

#include <cmath>

#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/table.hpp"

namespace quadricons {
namespace analysis {
namespace {

class TrendFinder : public Staged<TrendFinder, Trends> {
 public:
  TrendFinder(const Relation& relation, const Roles& roles, const TrendOptions& options)
      : minSupport_(options.minSupport),
        uses_(relation, {roles.tags, roles.dates, roles.users}, roles.dates, options.window),
        stamps_(roles.users == kNoDimension ? 0 : relation.sizes()[roles.users], kNoMember),
        emerging_(options.top),
        fading_(options.top) {
    findings.totals = Members(relation.sizes()[roles.dates]);
  }

 private:
  bool sort() { return wait(uses_); }

  bool total() {
    if (reached(uses_.size())) return true;
    const Id period = uses_[cursor_++][1];
    ++findings.totals[period];
    positions_ += period;
    return false;
  }

  bool spread() {
    if (uses_.size() == 0 || reached(findings.totals.size())) return true;
    const double mean = positions_ / all();
    const double uses = findings.totals[cursor_];
    const double distance = static_cast<double>(cursor_++) - mean;
    findings.middle = static_cast<Id>(mean);
    spread_ += uses * distance * distance;
    if (distance <= 0) early_ += uses;
    return false;
  }

  bool score() {
    if (reached(uses_.size())) return true;
    const Id tag = uses_[cursor_][0];
    const Trend trend = measure(tag, tag);
    cursor_ = uses_.find({tag}).end;
    if (trend.support < minSupport_ || trend.score == 0) return false;
    (trend.score > 0 ? emerging_ : fading_).offer(tag, std::abs(trend.score));
    return false;
  }

  bool rank() { return wait(emerging_) && wait(fading_); }

  bool report() {
    if (reached(emerging_.size() + fading_.size())) return true;
    const std::size_t rank = cursor_++;
    const bool emerges = rank < emerging_.size();
    const Id tag = emerges ? emerging_.id(rank) : fading_.id(rank - emerging_.size());
    (emerges ? findings.emerging : findings.fading).push_back(measure(tag, kNoMember - 1 - tag));
    return false;
  }

  /// `stamp` marks the users met in this call, and so must differ from that of any other.
  Trend measure(Id tag, Id stamp) {
    const Range range = uses_.find({tag});
    Trend trend{.tag = tag};
    double positions = 0;
    double early = 0;
    for (std::size_t row = range.begin; row < range.end; ++row) {
      const Id period = uses_[row][1];
      if (uses_.opens(row, 2)) {
        trend.periods.push_back(period);
        trend.uses.push_back(0);
      }
      ++trend.uses.back();
      positions += period;
      if (period <= findings.middle) ++early;
      if (stamps_.empty() || std::exchange(stamps_[uses_[row][2]], stamp) != stamp) {
        ++trend.support;
      }
    }
    spend(4 * range.size());
    const auto uses = static_cast<double>(range.size());
    const double variance = uses * (all() - uses) * spread_;
    if (variance == 0) return trend;
    // In whole numbers, so that a tag without any trend scores exactly 0.
    trend.score = (positions * all() - uses * positions_) / std::sqrt(variance);
    trend.earlyShare = early / early_;
    trend.lateShare = (uses - early) / (all() - early_);
    return trend;
  }

  double all() const { return static_cast<double>(uses_.size()); }

  Id minSupport_;
  /// Tag, period, user.
  Table uses_;
  Members stamps_;
  /// Over all uses: the sum of positions, of squared distances from the mean, and the early ones.
  double positions_ = 0;
  double spread_ = 0;
  double early_ = 0;
  Ranking emerging_;
  Ranking fading_;

 public:
  static constexpr Stage kStages[] = {&TrendFinder::sort,   &TrendFinder::total,
                                      &TrendFinder::spread, &TrendFinder::score,
                                      &TrendFinder::rank,   &TrendFinder::report};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Trends>> findTrends(const Relation& relation, const Roles& roles,
                                             const TrendOptions& options) {
  analysis::checkRoles(relation, {roles.tags, roles.dates}, roles.users);
  return std::make_unique<analysis::TrendFinder>(relation, roles, options);
}

}  // namespace quadricons
