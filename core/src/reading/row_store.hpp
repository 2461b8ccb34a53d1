#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "quadricons/box.hpp"

namespace quadricons {

/// Rows of cell ids and the lines they came from. It grows by batches and never moves a row.
class RowStore {
 public:
  explicit RowStore(std::size_t arity) : arity_(arity) {}

  /// Makes room for one or more of `most` rows, which lie on the lines from `line` on.
  std::span<Id> add(std::uint32_t line, std::size_t most);

  std::size_t size() const { return size_; }
  std::size_t batches() const { return batches_.size(); }
  /// A few thousand consecutive rows.
  std::span<const Id> batch(std::size_t index) const;
  const Id* operator[](std::size_t row) const {
    return &batches_[row / kBatchRows][row % kBatchRows * arity_];
  }
  std::uint32_t lineOf(std::uint32_t row) const;

 private:
  static constexpr std::size_t kBatchRows = 2048;

  /// A row whose line does not follow that of the row before.
  struct Jump {
    std::uint32_t row;
    std::uint32_t line;
  };

  std::size_t arity_;
  std::vector<std::unique_ptr<Id[]>> batches_;
  std::vector<Jump> jumps_;
  std::uint32_t size_ = 0;
  std::uint32_t nextLine_ = 0;
};

/// Throws if there are more than kMaxTuples.
void checkTupleCount(double count);

}  // namespace quadricons
