#include "analysis/odometer.hpp"

namespace quadricons::analysis {

void Odometer::reset(const Box& box, std::span<const std::size_t> dimensions) {
  sets_ = Box(dimensions.size());
  positions_ = tuple_ = Members(dimensions.size());
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    sets_[i] = box[dimensions[i]];
    tuple_[i] = sets_[i][0];
  }
}

bool Odometer::advance() {
  for (std::size_t i = sets_.size(); i-- > 0;) {
    if (++positions_[i] == sets_[i].size()) positions_[i] = 0;
    tuple_[i] = sets_[i][positions_[i]];
    if (positions_[i] > 0) return true;
  }
  return false;
}

}  // namespace quadricons::analysis
