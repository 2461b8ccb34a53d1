#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "context/rows.hpp"

namespace quadricons {

/// Sorts things by keys of any length, in slices: a radix sort from the first bit on, which asks
/// for a further word of a key only to break a tie.
class KeySort {
 public:
  class Keys {
   public:
    virtual ~Keys() = default;
    /// The 64 bits of a key that follow its first `depth` words, with zeros past its end.
    virtual std::uint64_t word(std::uint32_t position, std::uint32_t depth) const = 0;
    /// Whether keys that agree with this one in `depth` words are all equal.
    virtual bool endsBefore(std::uint32_t position, std::uint32_t depth) const = 0;
  };

  /// The keys must outlive the sort.
  KeySort(const Keys& keys, std::size_t count);

  bool run(Deadline& deadline);
  /// The position of the key that has a rank.
  std::uint32_t operator[](std::size_t rank) const { return items_[rank].position; }
  /// Its key, if keys are one word long.
  std::uint64_t word(std::size_t rank) const { return items_[rank].word; }

 private:
  struct [[gnu::packed, gnu::aligned(4)]] Item {
    std::uint64_t word;
    std::uint32_t position;
  };

  /// Keys that agree in their first `depth` words.
  struct Range {
    std::uint32_t begin;
    std::uint32_t size;
    std::uint32_t depth;
    /// Whether the items hold the word at that depth.
    bool loaded;
  };

  enum class Phase : std::uint8_t { kNext, kLoad, kMeasure, kCount, kPlace };

  // Each of these is a call, since V8 swaps in optimised code only between calls.
  [[gnu::noinline]] void load(const Range& range, std::size_t from, std::size_t to);
  [[gnu::noinline]] void measure(std::size_t from, std::size_t to);
  [[gnu::noinline]] void count(std::size_t from, std::size_t to);
  [[gnu::noinline]] void place(std::size_t from, std::size_t to);
  [[gnu::noinline]] void sortFew(const Range& range);
  [[gnu::noinline]] bool partition(Deadline& deadline);
  void breakTie(const Range& tied);

  const Keys& keys_;
  // Not vectors, which would be filled with zeros in one long step.
  std::unique_ptr<Item[]> items_;
  std::unique_ptr<Item[]> scratch_;
  std::vector<Range> ranges_;

  /// The range that is being cut into buckets, by the high bits of a word's distance from the
  /// least.
  Range range_{};
  Phase phase_ = Phase::kNext;
  Sweep sweep_;
  std::uint64_t least_ = 0;
  std::uint64_t greatest_ = 0;
  unsigned shift_ = 0;
  std::vector<std::uint32_t> buckets_;
};

}  // namespace quadricons
