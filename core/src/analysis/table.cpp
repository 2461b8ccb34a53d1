#include "analysis/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace quadricons::analysis {
Table::Table(std::size_t width) : width_(width), sizes_(width, 1) {}

Table::Table(const Relation& source, std::vector<std::size_t> columns, std::size_t dates,
             Window window)
    : Table(columns.size()) {
  source_ = &source;
  columns_ = std::move(columns);
  dates_ = dates;
  window_ = window;
  reserve(source.size());
}

void Table::add(std::span<const Id> row) {
  for (std::size_t c = 0; c < width_; ++c) {
    sizes_[c] = std::max(sizes_[c], row[c] + 1);
    added_.push_back(row[c]);
  }
}

bool Table::run(Deadline& deadline) {
  if (rows_) return true;
  while (source_ != nullptr && copied_ < source_->size()) {
    const auto tuple = (*source_)[copied_++];
    if (dates_ == kNoDimension ||
        (tuple[dates_] >= window_.first && tuple[dates_] <= window_.last)) {
      std::array<Id, kMaxArity> row{};
      for (std::size_t c = 0; c < width_; ++c) {
        if (columns_[c] != kNoDimension) row[c] = tuple[columns_[c]];
      }
      add(row);
    }
    if (deadline.passed(2 * width_)) return false;
  }
  if (!builder_) builder_ = std::make_unique<RelationBuilder>(sizes_, std::move(added_));
  if (!builder_->run(deadline)) return false;
  rows_ = std::make_unique<Relation>(builder_->take());
  size_ = rows_->size();
  builder_.reset();
  return true;
}

double Table::progress() const { return rows_ ? 1 : builder_ ? builder_->progress() : 0; }

Range Table::find(std::span<const Id> prefix) const {
  const auto firstRow = [&](std::size_t low, bool beyond) {
    for (std::size_t high = size_; low < high;) {
      const std::size_t middle = low + (high - low) / 2;
      const auto [wanted, found] = std::mismatch(prefix.begin(), prefix.end(), (*this)[middle]);
      if (wanted == prefix.end() ? beyond : *found < *wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  };
  const std::size_t begin = firstRow(0, false);
  return {begin, firstRow(begin, true)};
}

bool Table::opens(std::size_t row, std::size_t columns) const {
  if (row == 0 || row == size_) return true;
  const Id* ids = (*this)[row];
  return !std::equal(ids, ids + columns, ids - width_);
}

Members Table::column(Range range, std::size_t column) const {
  Members members(range.size());
  for (std::size_t i = 0; i < members.size(); ++i) members[i] = (*this)[range.begin + i][column];
  return members;
}

std::vector<std::size_t> arranged(std::size_t arity, std::initializer_list<std::size_t> front,
                                  std::initializer_list<std::size_t> back) {
  std::vector<std::size_t> order(arity);
  std::size_t* next = std::copy(front.begin(), front.end(), order.data());
  for (std::size_t d = 0; d < arity; ++d) {
    if (std::count(front.begin(), front.end(), d) + std::count(back.begin(), back.end(), d) == 0) {
      *next++ = d;
    }
  }
  std::copy(back.begin(), back.end(), next);
  return order;
}

}  // namespace quadricons::analysis
