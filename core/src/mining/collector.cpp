#include "mining/collector.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace quadricons::mining {

Collector::Collector(const Constraints& constraints, const Selection& selection)
    : constraints_(constraints),
      selection_(selection),
      leastVolume_(constraints.minVolume),
      kept_(constraints.min.size()) {
  for (std::size_t d = 0; d < kept_.arity(); ++d) {
    selective_ |= constraints.max[d] != std::numeric_limits<Id>::max() ||
                  !constraints.include[d].empty() || !constraints.exclude[d].empty();
  }
}

void Collector::store() {
  kept_.addSets(sets.data());
  if (selective_) {
    const std::size_t last = kept_.size() - 1;
    const bool admitted = constraints_.admits(kept_, last);
    overflowed_ = admitted && count_ == selection_.limit;
    if (!admitted || overflowed_ || !selection_.keep) kept_.truncate(last);
    if (!admitted || overflowed_) return;
  }
  ++count_;
  // Sorting only when the list has doubled keeps its cost constant per concept.
  if (selection_.top > 0 && kept_.size() / 2 > selection_.top) keepTop();
}

void Collector::keepTop() {
  if (selection_.top == 0 || kept_.size() < selection_.top) return;
  kept_.sort();
  kept_.truncate(selection_.top);
  leastVolume_ = std::max(leastVolume_, kept_.volume(selection_.top - 1));
}

Boxes Collector::take() {
  keepTop();
  return std::exchange(kept_, Boxes(kept_.arity()));
}

}  // namespace quadricons::mining
