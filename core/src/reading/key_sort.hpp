#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "quadricons/context.hpp"
#include "reading/item_sweep.hpp"

namespace quadricons {

/// Sorts byte strings in slices: a radix sort from the first byte on.
class KeySort {
 public:
  /// The keys must outlive the sort.
  explicit KeySort(const Labels& keys);

  bool run(Deadline& deadline);
  /// Positions in `keys`, by ascending key.
  const std::vector<Id>& order() const { return order_; }

 private:
  /// Keys that agree in their first `depth` bytes.
  struct Range {
    std::uint32_t begin;
    std::uint32_t size;
    std::uint32_t depth;
  };

  /// 0 for a key that has ended, or else its byte plus one.
  std::size_t digit(Id key, std::size_t depth) const;
  void insertionSort(Range range);
  bool partition(Range range, Deadline& deadline);

  const Labels& keys_;
  std::vector<Id> order_;
  std::vector<Id> scratch_;
  std::vector<Range> ranges_;
  std::array<std::uint32_t, 257> buckets_{};
  bool counted_ = false;
  ItemSweep sweep_;
};

}  // namespace quadricons
