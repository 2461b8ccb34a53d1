#include "context/sets.hpp"
#include "quadricons/miner.hpp"

namespace quadricons {

bool Constraints::admits(const Boxes& boxes, std::size_t index) const {
  for (std::size_t d = 0; d < boxes.arity(); ++d) {
    const auto set = boxes.set(index, d);
    if (!min.empty() && set.size() < min[d]) return false;
    if (!max.empty() && set.size() > max[d]) return false;
    if (!include.empty() && !includes(set, include[d])) return false;
    if (!exclude.empty() && !exclude[d].empty() && countCommon(set, exclude[d]) > 0) return false;
  }
  const double volume = boxes.volume(index);
  return volume >= minVolume && volume <= maxVolume;
}

}  // namespace quadricons
