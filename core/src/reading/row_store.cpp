#include "reading/row_store.hpp"

#include <algorithm>

#include "quadricons/reader.hpp"
#include "reading/text.hpp"

namespace quadricons {

void checkTupleCount(double count) {
  if (count <= kMaxTuples) return;
  fail("too-large", "The data has more than the limit of 100 million tuples; load a part of it.");
}

std::span<Id> RowStore::add(std::uint32_t line, std::size_t most) {
  const std::size_t used = size_ % kBatchRows;
  const std::size_t count = std::min(most, kBatchRows - used);
  checkTupleCount(static_cast<double>(size_ + count));
  if (used == 0) batches_.push_back(std::unique_ptr<Id[]>(new Id[kBatchRows * arity_]));
  if (line != nextLine_) jumps_.push_back({size_, line});
  nextLine_ = line + count;
  size_ += count;
  return {&batches_.back()[used * arity_], count * arity_};
}

std::span<const Id> RowStore::batch(std::size_t index) const {
  return {batches_[index].get(), std::min(kBatchRows, size_ - index * kBatchRows) * arity_};
}

std::uint32_t RowStore::lineOf(std::uint32_t row) const {
  const auto after = std::partition_point(jumps_.begin(), jumps_.end(),
                                          [&](const Jump& jump) { return jump.row <= row; });
  return after == jumps_.begin() ? row : after[-1].line + (row - after[-1].row);
}

}  // namespace quadricons
