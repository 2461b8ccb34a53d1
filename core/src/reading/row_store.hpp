#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "quadricons/box.hpp"

namespace quadricons {

/// Rows of cell ids and the lines they came from. It grows by whole blocks and never moves a row.
class RowStore {
 public:
  RowStore(std::size_t arity, std::size_t expectedRows);

  /// Makes room for a row.
  Id* add(std::uint32_t line) {
    if (room_ == 0) addBatch();
    if (line != nextLine_) jumps_.push_back({size_, line});
    nextLine_ = line + 1;
    ++size_;
    --room_;
    Id* const row = next_;
    next_ += arity_;
    return row;
  }

  std::size_t size() const { return size_; }
  std::size_t batches() const { return starts_.size(); }
  /// A few hundred consecutive rows.
  std::span<Id> batch(std::size_t index) const;
  const Id* operator[](std::size_t row) const {
    return starts_[row / kBatchRows] + row % kBatchRows * arity_;
  }
  std::uint32_t lineOf(std::uint32_t row) const;

  /// Whether all rows lie in one array.
  bool contiguous() const { return blocks_.size() == 1; }
  /// Gives away that array, and frees all else.
  std::vector<Id> release();

 private:
  static constexpr std::size_t kBatchRows = 256;

  /// A row whose line does not follow that of the row before.
  struct Jump {
    std::uint32_t row;
    std::uint32_t line;
  };

  void addBatch();

  std::size_t arity_;
  std::size_t expectedRows_;
  std::vector<std::vector<Id>> blocks_;
  std::vector<Id*> starts_;
  std::vector<Jump> jumps_;
  Id* next_ = nullptr;
  std::size_t room_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t nextLine_ = 0;
};

/// Throws if there are more than kMaxTuples.
void checkTupleCount(double count);

}  // namespace quadricons
