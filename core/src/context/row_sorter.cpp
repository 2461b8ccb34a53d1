#include "context/row_sorter.hpp"

#include <bit>
#include <cstring>
#include <utility>

namespace quadricons {

RowSorter::RowSorter(std::vector<Id>& rows, std::span<const Id> sizes,
                     std::span<const std::size_t> columns)
    : rows_(rows), arity_(sizes.size()) {
  // More buckets than rows, or than the cache holds, cost more than a second pass.
  const unsigned widest = std::clamp<unsigned>(std::bit_width(rows.size() / arity_), 6, 14);
  for (const std::size_t column : columns) {
    const unsigned bits = sizes[column] < 2 ? 0 : std::bit_width(sizes[column] - 1);
    const unsigned passes = (bits + widest - 1) / widest;
    for (unsigned pass = 0; pass < passes; ++pass) {
      const unsigned width = (bits + passes - 1) / passes;
      digits_.push_back({column, pass * width, (Id{1} << width) - 1});
    }
  }
  if (!digits_.empty()) spare_.reserve(rows.size());
}

bool RowSorter::run(Deadline& deadline) {
  const std::size_t count = rows_.size() / arity_;
  for (; digit_ < digits_.size(); ++digit_) {
    const Digit digit = digits_[digit_];
    if (phase_ == Phase::kPrepare) {
      places_.assign(digit.mask + 1, 0);
      phase_ = Phase::kCount;
    }
    std::uint32_t* const places = places_.data();
    if (phase_ == Phase::kCount) {
      const auto tally = [&](std::size_t from, std::size_t to) __attribute__((noinline)) {
        if (digit_ == 0) spare_.resize(to * arity_);
        const std::size_t arity = arity_;
        const Id* key = rows_.data() + from * arity + digit.column;
        for (std::size_t i = 0; i < to - from; ++i) {
          ++places[key[i * arity] >> digit.shift & digit.mask];
        }
      };
      if (!sweep_.run(count, deadline, tally)) return false;
      std::uint32_t place = 0;
      for (std::uint32_t& bucket : places_) place += std::exchange(bucket, place);
      phase_ = Phase::kScatter;
    }
    const auto scatter = [&](std::size_t from, std::size_t to) __attribute__((noinline)) {
      withArity(arity_, [=, rows = rows_.data(), sorted = spare_.data()](auto arity) {
        for (const Id* row = rows + from * arity; row != rows + to * arity; row += arity) {
          const std::size_t place = places[row[digit.column] >> digit.shift & digit.mask]++;
          std::memcpy(sorted + place * arity, row, arity * sizeof(Id));
        }
      });
    };
    if (!sweep_.run(count, deadline, scatter)) return false;
    rows_.swap(spare_);
    phase_ = Phase::kPrepare;
  }
  spare_ = std::vector<Id>();
  return true;
}

double RowSorter::progress() const {
  return digits_.empty() ? 1 : static_cast<double>(digit_) / static_cast<double>(digits_.size());
}

}  // namespace quadricons
