#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "context/rows.hpp"
#include "quadricons/box.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// A stable radix sort of flat rows, in place as its caller sees it.
///
/// Rows that are already in the order of their leading key's band are sorted a few bands at a
/// time, which stays in the cache and needs little spare memory.
class RowSorter : public Job {
 public:
  static constexpr std::size_t kBands = 256;
  /// An id below `size`, shifted down by this, is its band.
  static unsigned bandShift(Id size);

  /// `columns` are the sort keys, least significant first; `sizes` bounds the ids of each column.
  RowSorter(std::vector<Id>& rows, std::span<const Id> sizes, std::span<const std::size_t> columns);

  bool run(Deadline& deadline) override;
  double progress() const override;

 private:
  struct Digit {
    std::size_t column;
    unsigned shift;
    Id mask;
  };
  enum class Phase { kSurvey, kPrepare, kCount, kScatter };

  // Each of these is a call, since V8 swaps in optimised code only between calls.
  [[gnu::noinline]] void survey(std::size_t from, std::size_t to);
  [[gnu::noinline]] void count(std::size_t from, std::size_t to);
  [[gnu::noinline]] void scatter(std::size_t from, std::size_t to);
  bool sortBlock(Deadline& deadline);
  /// Where the rows of the block are, or where a pass will put them.
  Id* block(bool spare) { return spare ? spare_.data() : rows_.data() + begin() * arity_; }
  std::size_t begin() const { return cuts_[block_]; }

  std::vector<Id>& rows_;
  std::size_t arity_;
  std::vector<Digit> digits_;
  Digit band_{};
  /// Where the blocks start, and the last one ends.
  std::vector<std::size_t> cuts_{0};
  bool banded_ = true;

  std::size_t block_ = 0;
  std::size_t digit_ = 0;
  bool inSpare_ = false;
  Phase phase_ = Phase::kSurvey;
  Sweep sweep_;
  std::vector<Id> spare_;
  std::vector<std::uint32_t> places_;
};

}  // namespace quadricons
