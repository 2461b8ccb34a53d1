#include "context/row_sorter.hpp"

#include <bit>
#include <cstring>
#include <utility>

namespace quadricons {
namespace {

constexpr std::size_t kLeastBlock = 1 << 15;

unsigned bitsOf(Id size) { return size < 2 ? 0 : std::bit_width(size - 1); }

}  // namespace

unsigned RowSorter::bandShift(Id size) {
  return bitsOf(size) - std::min(bitsOf(size), bitsOf(kBands));
}

RowSorter::RowSorter(std::vector<Id>& rows, std::span<const Id> sizes,
                     std::span<const std::size_t> columns)
    : rows_(rows), arity_(sizes.size()) {
  // More buckets than rows, or than the cache holds, cost more than a second pass.
  const unsigned widest = std::clamp<unsigned>(std::bit_width(rows.size() / arity_), 6, 14);
  for (const std::size_t column : columns) {
    const unsigned bits = bitsOf(sizes[column]);
    const unsigned passes = (bits + widest - 1) / widest;
    for (unsigned pass = 0; pass < passes; ++pass) {
      const unsigned width = (bits + passes - 1) / passes;
      digits_.push_back({column, pass * width, (Id{1} << width) - 1});
    }
    if (bits > 0) band_ = {column, bandShift(sizes[column]), kBands - 1};
  }
}

void RowSorter::survey(std::size_t from, std::size_t to) {
  const std::size_t arity = arity_;
  const unsigned shift = band_.shift;
  const Id* const keys = rows_.data() + band_.column;
  Id previous = keys[(from - (from > 0)) * arity] >> shift;
  for (std::size_t i = from; i < to && banded_; ++i) {
    const Id band = keys[i * arity] >> shift;
    if (band == previous) continue;
    banded_ = band > std::exchange(previous, band);
    if (i - cuts_.back() >= kLeastBlock) cuts_.push_back(i);
  }
}

void RowSorter::count(std::size_t from, std::size_t to) {
  // The spare rows are made in slices too.
  if (spare_.size() < to * arity_) spare_.resize(to * arity_);
  const Digit digit = digits_[digit_];
  const std::size_t arity = arity_;
  std::uint32_t* const places = places_.data();
  const Id* const keys = block(inSpare_) + digit.column;
  for (std::size_t i = from; i < to; ++i) ++places[keys[i * arity] >> digit.shift & digit.mask];
}

void RowSorter::scatter(std::size_t from, std::size_t to) {
  const Digit digit = digits_[digit_];
  std::uint32_t* const places = places_.data();
  withArity(arity_, [=, rows = block(inSpare_), sorted = block(!inSpare_)](auto arity) {
    for (const Id* row = rows + from * arity; row != rows + to * arity; row += arity) {
      const std::size_t place = places[row[digit.column] >> digit.shift & digit.mask]++;
      std::memcpy(sorted + place * arity, row, arity * sizeof(Id));
    }
  });
}

bool RowSorter::sortBlock(Deadline& deadline) {
  const std::size_t size = cuts_[block_ + 1] - begin();
  for (; digit_ < digits_.size(); ++digit_, phase_ = Phase::kPrepare) {
    if (phase_ == Phase::kPrepare) {
      places_.assign(digits_[digit_].mask + 1, 0);
      phase_ = Phase::kCount;
    }
    if (phase_ == Phase::kCount) {
      const auto countSome = [&](std::size_t from, std::size_t to) { count(from, to); };
      if (!sweep_.run(size, deadline, countSome)) return false;
      std::uint32_t place = 0;
      bool alike = false;
      for (std::uint32_t& bucket : places_) {
        alike |= bucket == size;
        place += std::exchange(bucket, place);
      }
      if (alike) continue;
      phase_ = Phase::kScatter;
    }
    const auto scatterSome = [&](std::size_t from, std::size_t to) { scatter(from, to); };
    if (!sweep_.run(size, deadline, scatterSome)) return false;
    inSpare_ = !inSpare_;
  }
  const auto copyBack = [&](std::size_t from, std::size_t to) {
    std::copy(block(true) + from * arity_, block(true) + to * arity_, block(false) + from * arity_);
  };
  if (inSpare_ && !sweep_.run(size, deadline, copyBack)) return false;
  inSpare_ = false;
  digit_ = 0;
  return true;
}

bool RowSorter::run(Deadline& deadline) {
  if (digits_.empty()) return true;
  if (phase_ == Phase::kSurvey) {
    const std::size_t count = rows_.size() / arity_;
    const auto surveySome = [&](std::size_t from, std::size_t to) { survey(from, to); };
    if (!sweep_.run(count, deadline, surveySome)) return false;
    if (!banded_) cuts_.resize(1);
    cuts_.push_back(count);
    std::size_t largest = 0;
    for (std::size_t i = 1; i < cuts_.size(); ++i)
      largest = std::max(largest, cuts_[i] - cuts_[i - 1]);
    spare_.reserve(largest * arity_);
    phase_ = Phase::kPrepare;
  }
  for (; block_ + 1 < cuts_.size(); ++block_) {
    if (!sortBlock(deadline)) return false;
  }
  spare_ = std::vector<Id>();
  return true;
}

double RowSorter::progress() const {
  if (digits_.empty()) return 1;
  const std::size_t passes = std::max<std::size_t>(cuts_.size() - 1, 1) * digits_.size();
  const std::size_t done = phase_ == Phase::kSurvey ? 0 : block_ * digits_.size() + digit_;
  return static_cast<double>(done) / static_cast<double>(passes);
}

}  // namespace quadricons
