#include "mining/trail.hpp"

#include <algorithm>
#include <cmath>

namespace quadricons::mining {

// The first i branches hold the sets of i items. If those are typically of size s, they number
// about i^s. The typical set is under half as large as the largest.
double Trail::Step::growth() const {
  const double size =
      0.4 * std::log(prospect.surplus) / -std::log(std::min(prospect.density, 0.999F));
  const double typical = std::clamp(size, 1.0, std::max(1.0, 0.35 * branches));
  // A minimum makes every set take k more items, and those after a branch have no branches of their
  // own. The last of b branches then holds k of every k + b - 1 such sets.
  const double forced = std::min<double>(prospect.missing, size);
  if (forced <= 1 || branches <= 1) return typical;
  const double others = branches - 1;
  return std::max(typical, std::log(1 + forced / others) / std::log(1 + 1 / others));
}

double Trail::Step::share(std::uint32_t from, std::uint32_t to) const {
  const double power = growth();
  const double all = branches;
  return std::pow(to / all, power) - std::pow(from / all, power);
}

void Trail::follow(const Task& task) {
  task_ = task;
  retraced_ = task.path.size();
  if (!steps_.empty()) restrict();
}

void Trail::restrict() {
  if (diving_) return drawBranch();
  Step& step = steps_.back();
  const std::uint32_t first = task_.path[steps_.size() - 1];
  const std::uint32_t count = steps_.size() == retraced_ ? task_.branches : 1;
  step.end = std::min(step.branches, first + count);
  step.next = std::min(step.end, first);
}

Task Trail::split() {
  Task task;
  double share = 1;
  for (Step& step : steps_) {
    // The innermost node has no branch under way, so it keeps one to go on with.
    const std::uint32_t first = step.next + (&step == &steps_.back());
    if (first < step.end) {
      const double power = step.growth();
      const double middle = (std::pow(1.0 * step.next / step.end, power) + 1) / 2;
      const auto cut = static_cast<std::uint32_t>(step.end * std::pow(middle, 1 / power));
      task.path.push_back(std::clamp(cut, first, step.end - 1));
      task.branches = step.end - task.path.back();
      task.share = share * step.share(task.path.back(), step.end);
      step.end = task.path.back();
      return task;
    }
    if (&step == &steps_.back()) break;
    task.path.push_back(step.next - 1);
    share *= step.share(step.next - 1, step.next);
  }
  return {};
}

double Trail::remaining() const {
  double left = 0;
  double share = 1;
  for (const Step& step : steps_) {
    left += share * step.share(step.next, step.end);
    if (step.next > 0) share *= step.share(step.next - 1, step.next);
  }
  return left;
}

void Trail::dive() {
  diving_ = true;
  retraced_ = SIZE_MAX;
  bold_ = !bold_;
  boldChance_ = waryChance_ = 1;
  estimate_ = 0;
  weighed_ = effort();
  if (!steps_.empty()) drawBranch();
}

// A node stands for as many others as it is unlikely to be reached, by a dive of either kind.
double Trail::estimate() const {
  return estimate_ + static_cast<double>(effort() - weighed_) * 2 / (boldChance_ + waryChance_);
}

// Branches that look large are drawn more often. Looks deceive, so every other dive is wary, and
// draws some blindly. Those alone would seldom get to the end of a long path.
void Trail::drawBranch() {
  constexpr double kBlind = 0.3;
  Step& step = steps_.back();
  const double power = !bold_ && random() < kBlind ? 1 : step.growth();
  const auto branch = static_cast<std::uint32_t>(step.branches * std::pow(random(), 1 / power));
  step.next = std::min(branch, step.branches - 1);
  step.end = step.next + 1;
  estimate_ = estimate();
  weighed_ = effort();
  const double share = step.share(step.next, step.end);
  boldChance_ *= share;
  waryChance_ *= kBlind / step.branches + (1 - kBlind) * share;
}

double Trail::random() {
  seed_ = seed_ * 6364136223846793005U + 1442695040888963407U;
  return static_cast<double>(seed_ >> 11) * 0x1p-53;
}

}  // namespace quadricons::mining
