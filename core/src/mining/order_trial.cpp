#include "mining/order_trial.hpp"

#include <algorithm>
#include <utility>

#include "mining/sampling.hpp"

namespace quadricons::mining {
namespace {

/// No concept is handed out while the order may change, so only this many members may pile up.
constexpr std::size_t kMostHeld = 1 << 20;
/// No order does much better than so many steps for a concept.
constexpr std::uint64_t kGoodRate = 1000;
/// A sample is taken only of a search that costs this many times as much.
constexpr std::uint64_t kSamplesPerSearch = 12;
/// An order that is in doubt has its first one sooner. The first branches are the smallest, so not
/// even their concepts speak for it.
constexpr std::uint64_t kSamplesInDoubt = 4;
constexpr double kClearGain = 1.5;
constexpr double kSureGain = 20;

/// Whether the search must pass through many sets that are too small, or samples cost next to
/// nothing.
bool isInDoubt(const SearchPlan& plan, const Constraints& constraints) {
  constexpr std::size_t kFewTuples = 8192;
  constexpr Id kHighMinimum = 4;
  const auto isHigh = [&](Id dimension) { return constraints.min[dimension] >= kHighMinimum; };
  return plan.rows.size() <= kFewTuples * plan.order.size() ||
         std::any_of(plan.order.begin(), plan.order.end() - 1, isHigh);
}

/// The orders that move one dimension to the end, where it is read off, or swap the first two.
std::vector<std::vector<Id>> neighboursOf(const SearchPlan& plan) {
  // Dimensions with a single member come first, and take no part.
  std::size_t first = 0;
  while (first + 1 < plan.sizes.size() && plan.sizes[first] == 1) ++first;
  std::vector<std::vector<Id>> orders;
  for (std::size_t level = plan.order.size() - 1; level-- > first;) {
    std::vector<Id>& order = orders.emplace_back(plan.order);
    std::rotate(&order[level], &order[level] + 1, order.data() + order.size());
  }
  if (orders.size() > 1) {
    std::vector<Id>& order = orders.emplace_back(plan.order);
    std::swap(order[first], order[first + 1]);
  }
  return orders;
}

}  // namespace

Routine<std::optional<SearchPlan>> tryOrders(Search& search, const Collector& collector,
                                             const SearchPlan& plan, const Survivors& survivors,
                                             Constraints constraints) {
  const std::uint64_t cost = sampleCost(plan);
  if (cost == 0) co_return std::nullopt;
  const bool doubted = isInDoubt(plan, constraints);
  while (search.work() < (doubted ? kSamplesInDoubt : kSamplesPerSearch) * cost) {
    if (runSlice(search) || collector.held() > kMostHeld) co_return std::nullopt;
    // A handful of early concepts say little.
    const bool fruitful = std::max(search.work(), cost) < kGoodRate * collector.count();
    if (fruitful && !doubted) co_return std::nullopt;
    co_await checkpoint(kSlice);
  }

  constraints.minVolume = collector.leastVolume();
  double least = co_await sample(plan, constraints, cost);
  std::optional<SearchPlan> best;
  double spent = static_cast<double>(search.work());
  for (std::vector<Id>& order : neighboursOf(plan)) {
    spent += static_cast<double>(kSamplesPerSearch * cost);
    if (least < spent) break;
    SearchPlan other = co_await arrange(survivors, std::move(order));
    double effort = co_await sample(other, constraints, cost);
    if (effort * kClearGain >= least) continue;
    if (effort * kSureGain >= least) {
      // Either figure may be chance, so both must stand a longer look.
      const SearchPlan& leader = best ? *best : plan;
      const double second = co_await sample(leader, constraints, 3 * cost);
      effort = co_await sample(other, constraints, 3 * cost);
      least = std::min(least, second);
      if (effort * kClearGain >= least) continue;
    }
    least = effort;
    best = std::move(other);
  }
  co_return std::move(best);
}

}  // namespace quadricons::mining
