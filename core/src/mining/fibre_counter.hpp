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
  static constexpr std::size_t kPairs = (kMaxArity + 1) / 2;

  /// A cheap copy for inner loops: stores through a byte pointer would reload members.
  struct View {
    std::uint8_t* lengths;
    /// Coordinates are hashed two at a time. The masks clear those that do not count.
    std::array<std::uint64_t, kPairs> masks;
    std::array<std::uint64_t, kPairs> weights;
    unsigned shift;

    /// Where the fibre of a row is counted.
    std::uint32_t placeOf(const Id* row, std::size_t arity) const {
      std::uint64_t hash = 0;
      for (std::size_t d = 0; d < arity; d += 2) {
        const std::uint64_t pair = row[d] | (d + 1 < arity ? std::uint64_t{row[d + 1]} << 32 : 0);
        hash += (pair & masks[d / 2]) * weights[d / 2];
      }
      // Unmixed, two fibres of a grid that collide would make all parallel pairs collide too.
      return (hash ^ hash >> 32) * weights.back() >> shift;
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
    constexpr std::array<std::uint64_t, kPairs> kWeights = {0xbf58476d1ce4e5b9, 0x94d049bb133111eb,
                                                            0xff51afd7ed558ccd};
    const unsigned bits = std::min<unsigned>(std::bit_width(tuples * 3 + 16), 26);
    lengths_.assign(std::size_t{1} << bits, 0);
    view_ = {lengths_.data(), {}, {}, 64 - bits};
    for (std::size_t d = first; d < kMaxArity; ++d) {
      if (d != axis) view_.masks[d / 2] |= std::uint64_t{~Id{0}} << d % 2 * 32;
      view_.weights[d / 2] = kWeights[d / 2] * (round * 0x61c8864680b583eaU + 1);
    }
  }

  View view() const { return view_; }
  /// How many pairs of so many tuples collide, on average.
  double collisionsOf(double tuples) const { return tuples * tuples / 2 / lengths_.size(); }

 private:
  std::vector<std::uint8_t> lengths_;
  View view_{};
};

}  // namespace quadricons::mining
