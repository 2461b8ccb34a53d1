#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "context/rows.hpp"
#include "reading/strings.hpp"

namespace quadricons {

/// Sorts strings that hold no zero byte, in slices: a radix sort from the first byte on.
class KeySort {
 public:
  /// The keys must outlive the sort.
  explicit KeySort(const Strings& keys);

  bool run(Deadline& deadline);
  /// The position of the key that has a rank.
  Id operator[](std::size_t rank) const { return static_cast<Id>(items_[rank]); }

 private:
  /// Four bytes of a key above its position, so that most passes leave the keys alone.
  using Item = std::uint64_t;
  static constexpr std::uint32_t kItemBytes = 4;

  /// Keys that agree in their first `depth` bytes.
  struct Range {
    std::uint32_t begin;
    std::uint32_t size;
    std::uint32_t depth;
  };

  void load(Item* from, Item* to, std::uint32_t depth) const;
  void sortFew(Range range);
  bool partition(Range range, Deadline& deadline);

  const Strings& keys_;
  // Not vectors, which would be filled with zeros in one long step.
  std::unique_ptr<Item[]> items_;
  std::unique_ptr<Item[]> scratch_;
  std::vector<Range> ranges_;
  std::array<std::uint32_t, 256> buckets_{};
  bool counted_ = false;
  Sweep sweep_;
};

}  // namespace quadricons
