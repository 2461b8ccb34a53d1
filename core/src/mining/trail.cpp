#include "mining/trail.hpp"

#include <algorithm>

namespace quadricons::mining {

void Trail::follow(const Task& task) {
  task_ = task;
  retraced_ = task.path.size();
  if (!steps_.empty()) restrict();
}

void Trail::restrict() {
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
    share /= step.branches;
    // The innermost node has no branch under way, so it keeps one to go on with.
    const std::uint32_t left = step.end - step.next;
    task.branches = &step == &steps_.back() ? left / 2 : (left + 1) / 2;
    if (task.branches > 0) {
      step.end -= task.branches;
      task.path.push_back(step.end);
      task.share = share * task.branches;
      return task;
    }
    task.path.push_back(step.next - 1);
  }
  return {};
}

double Trail::remaining() const {
  double left = 0;
  double share = 1;
  for (const Step& step : steps_) {
    share /= step.branches;
    left += share * (step.end - step.next);
  }
  return left;
}

}  // namespace quadricons::mining
