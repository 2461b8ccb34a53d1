#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "context/rows.hpp"
#include "quadricons/box.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// A stable radix sort of flat rows, in place as its caller sees it.
class RowSorter : public Job {
 public:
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
  enum class Phase { kPrepare, kCount, kScatter };

  std::vector<Id>& rows_;
  std::size_t arity_;
  std::vector<Digit> digits_;
  std::size_t digit_ = 0;
  Phase phase_ = Phase::kPrepare;
  Sweep sweep_;
  std::vector<Id> spare_;
  std::vector<std::uint32_t> places_;
};

}  // namespace quadricons
