#include "reading/row_store.hpp"

#include <algorithm>
#include <utility>

#include "quadricons/reader.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

/// An estimate is not trusted with more than this.
constexpr std::size_t kMostExpectedRows = 24'000'000;

}  // namespace

void checkTupleCount(double count) {
  if (count <= kMaxTuples) return;
  fail("too-large", "The data has more than the limit of 100 million tuples; load a part of it.");
}

RowStore::RowStore(std::size_t arity, std::size_t expectedRows)
    : arity_(arity), expectedRows_(std::min(expectedRows, kMostExpectedRows)) {}

void RowStore::addBatch() {
  checkTupleCount(size_ + 1.0);
  const std::size_t ids = kBatchRows * arity_;
  if (blocks_.empty() || blocks_.back().size() + ids > blocks_.back().capacity()) {
    const std::size_t rows = blocks_.empty() ? expectedRows_ : size_ / 8;
    blocks_.emplace_back().reserve((rows / kBatchRows + 1) * ids);
  }
  std::vector<Id>& block = blocks_.back();
  block.resize(block.size() + ids);
  next_ = block.data() + block.size() - ids;
  starts_.push_back(next_);
  room_ = kBatchRows;
}

std::span<Id> RowStore::batch(std::size_t index) const {
  return {starts_[index], std::min(kBatchRows, size_ - index * kBatchRows) * arity_};
}

std::uint32_t RowStore::lineOf(std::uint32_t row) const {
  const auto after = std::partition_point(jumps_.begin(), jumps_.end(),
                                          [&](const Jump& jump) { return jump.row <= row; });
  return after == jumps_.begin() ? row : after[-1].line + (row - after[-1].row);
}

std::vector<Id> RowStore::release() {
  std::vector<Id> ids = contiguous() ? std::move(blocks_.front()) : std::vector<Id>();
  *this = RowStore(arity_, 0);
  return ids;
}

}  // namespace quadricons
