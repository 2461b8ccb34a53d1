#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "quadricons/box.hpp"

namespace quadricons::mining {

/// Measures fibres, the groups of tuples that differ in one coordinate only, by hashing.
/// A collision can only make a fibre look longer, so peeling never drops a tuple it should keep.
class FibreCounter {
 public:
  /// Lengths are counted up to this.
  static constexpr Id kLongest = 255;

  /// A cheap copy for inner loops: stores through a byte pointer would reload members.
  struct View {
    std::uint8_t* lengths;
    std::array<std::uint32_t, kMaxArity> weights;
    unsigned shift;

    /// Where the fibre of a row is counted.
    std::uint32_t placeOf(const Id* row, std::size_t arity) const {
      std::uint32_t hash = 0;
      for (std::size_t d = 0; d < arity; ++d) hash += row[d] * weights[d];
      return (hash ^ hash >> 16) * 0x9e3779b1U >> shift;
    }
    /// Returns the length before.
    std::uint32_t lengthen(std::uint32_t place) const {
      const std::uint32_t length = lengths[place];
      lengths[place] = length + (length != kLongest);
      return length;
    }
  };

  /// Starts over for fibres along `axis`, ignoring coordinates before `first`.
  /// Each `round` hashes differently, so that a collision does not last.
  void reset(std::size_t tuples, std::size_t first, std::size_t axis, std::uint32_t round) {
    constexpr std::array<std::uint32_t, kMaxArity> kWeights = {0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f,
                                                               0x165667b1, 0x7feb352d, 0x846ca68b};
    const unsigned bits = std::min<unsigned>(std::bit_width(tuples * 3 + 16), 26);
    lengths_.assign(std::size_t{1} << bits, 0);
    view_ = {lengths_.data(), {}, 32 - bits};
    for (std::size_t d = first; d < kMaxArity; ++d) {
      view_.weights[d] = d == axis ? 0 : kWeights[d] * (round * 0x61c88646U + 1);
    }
  }

  View view() const { return view_; }

 private:
  std::vector<std::uint8_t> lengths_;
  View view_{};
};

}  // namespace quadricons::mining
