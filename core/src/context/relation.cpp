#include <algorithm>
#include <numeric>
#include <utility>

#include "quadricons/context.hpp"

namespace quadricons {

Relation::Relation(std::vector<Id> sizes, std::vector<Id> tuples) {
  RelationBuilder builder(std::move(sizes), std::move(tuples));
  builder.finish();
  *this = builder.take();
}

bool Relation::contains(std::span<const Id> tuple) const {
  std::size_t low = 0;
  std::size_t high = size();
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    const auto row = (*this)[middle];
    const auto [mine, theirs] = std::mismatch(row.begin(), row.end(), tuple.begin());
    if (mine == row.end()) return true;
    if (*mine < *theirs) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return false;
}

std::span<const std::uint32_t> Relation::rowsWith(std::size_t dimension, Id member) const {
  Index& index = indexes_[dimension];
  if (index.starts.empty()) {
    std::vector<std::uint32_t> starts(sizes_[dimension] + 2);
    index.rows.resize(size());
    for (std::size_t row = 0; row < size(); ++row) ++starts[(*this)[row][dimension] + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t row = 0; row < size(); ++row) {
      index.rows[starts[(*this)[row][dimension] + 1]++] = static_cast<std::uint32_t>(row);
    }
    index.starts = std::move(starts);
  }
  return {index.rows.data() + index.starts[member],
          index.starts[member + 1] - index.starts[member]};
}

}  // namespace quadricons
