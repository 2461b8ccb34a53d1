#include <algorithm>

#include "quadricons/miner.hpp"

namespace quadricons {

bool Constraints::admits(const Boxes& boxes, std::size_t index) const {
  for (std::size_t d = 0; d < boxes.arity(); ++d) {
    const auto set = boxes.set(index, d);
    const auto holds = [&](Id id) { return std::binary_search(set.begin(), set.end(), id); };
    if (!min.empty() && set.size() < min[d]) return false;
    if (!max.empty() && set.size() > max[d]) return false;
    if (!include.empty() && !std::all_of(include[d].begin(), include[d].end(), holds)) return false;
    if (!exclude.empty() && std::any_of(exclude[d].begin(), exclude[d].end(), holds)) return false;
  }
  const double volume = boxes.volume(index);
  return volume >= minVolume && volume <= maxVolume;
}

}  // namespace quadricons
