#include "analysis/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace quadricons::analysis {
namespace {

void filter(Members& members, std::span<const Id> others, bool common) {
  std::size_t kept = 0;
  for (const Id member : members) {
    if (holds(others, member) == common) members[kept++] = member;
  }
  members.resize(kept);
}

}  // namespace

Table::Table(std::size_t width) : width_(width), sizes_(width, 1) {}

Table::Table(const Relation& source, std::vector<std::size_t> columns, std::size_t dates,
             Window window)
    : Table(columns.size()) {
  source_ = &source;
  columns_ = std::move(columns);
  dates_ = dates;
  window_ = window;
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

void Odometer::reset(const Box& box, std::span<const std::size_t> dimensions) {
  sets_ = Box(dimensions.size());
  positions_ = tuple_ = Members(dimensions.size());
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    sets_[i] = box[dimensions[i]];
    tuple_[i] = sets_[i][0];
  }
}

bool Odometer::advance() {
  for (std::size_t i = sets_.size(); i-- > 0;) {
    if (++positions_[i] == sets_[i].size()) positions_[i] = 0;
    tuple_[i] = sets_[i][positions_[i]];
    if (positions_[i] > 0) return true;
  }
  return false;
}

void keepCommon(Members& members, std::span<const Id> others) { filter(members, others, true); }

void dropCommon(Members& members, std::span<const Id> others) { filter(members, others, false); }

std::size_t countCommon(std::span<const Id> some, std::span<const Id> others) {
  std::size_t count = 0;
  for (const Id member : some) count += holds(others, member) ? 1 : 0;
  return count;
}

bool holds(std::span<const Id> members, Id member) {
  return std::binary_search(members.begin(), members.end(), member);
}

}  // namespace quadricons::analysis
