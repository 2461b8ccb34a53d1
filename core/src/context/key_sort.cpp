#include "context/key_sort.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace quadricons {
namespace {

constexpr std::uint32_t kFewKeys = 24;
constexpr unsigned kWidestDigit = 11;
/// Loading a word may miss the cache twice.
constexpr std::size_t kLoadWork = 16;

}  // namespace

KeySort::KeySort(const Keys& keys, std::size_t count)
    : keys_(keys), items_(new Item[count]), scratch_(new Item[count]) {
  ranges_.push_back({0, static_cast<std::uint32_t>(count), 0, false});
}

void KeySort::load(const Range& range, std::size_t from, std::size_t to) {
  Item* const items = items_.get() + range.begin;
  for (std::size_t i = from; i < to; ++i) {
    const std::uint32_t position = range.depth == 0 ? i : items[i].position;
    items[i] = {keys_.word(position, range.depth), position};
  }
}

void KeySort::measure(std::size_t from, std::size_t to) {
  const Item* const items = items_.get() + range_.begin;
  std::uint64_t least = least_;
  std::uint64_t greatest = greatest_;
  for (std::size_t i = from; i < to; ++i) {
    const std::uint64_t word = items[i].word;
    least = word < least ? word : least;
    greatest = word > greatest ? word : greatest;
  }
  least_ = least;
  greatest_ = greatest;
}

void KeySort::count(std::size_t from, std::size_t to) {
  const Item* const items = items_.get() + range_.begin;
  Item* const scratch = scratch_.get();
  std::uint32_t* const buckets = buckets_.data();
  const std::uint64_t least = least_;
  const unsigned shift = shift_;
  for (std::size_t i = from; i < to; ++i) {
    scratch[i] = items[i];
    ++buckets[(items[i].word - least) >> shift];
  }
}

void KeySort::place(std::size_t from, std::size_t to) {
  Item* const items = items_.get() + range_.begin;
  const Item* const scratch = scratch_.get();
  std::uint32_t* const buckets = buckets_.data();
  const std::uint64_t least = least_;
  const unsigned shift = shift_;
  for (std::size_t i = from; i < to; ++i) {
    items[buckets[(scratch[i].word - least) >> shift]++] = scratch[i];
  }
}

void KeySort::breakTie(const Range& tied) {
  if (keys_.endsBefore(items_[tied.begin].position, tied.depth + 1)) return;
  ranges_.push_back({tied.begin, tied.size, tied.depth + 1, false});
}

void KeySort::sortFew(const Range& range) {
  if (!range.loaded) load(range, 0, range.size);
  Item* const items = items_.get() + range.begin;
  for (std::uint32_t i = 1; i < range.size; ++i) {
    const Item item = items[i];
    Item* at = items + i;
    for (; at != items && item.word < at[-1].word; --at) *at = at[-1];
    *at = item;
  }
  for (std::uint32_t start = 0, end = 1; end <= range.size; ++end) {
    if (end < range.size && items[end].word == items[start].word) continue;
    if (end - start > 1) breakTie({range.begin + start, end - start, range.depth, true});
    start = end;
  }
}

bool KeySort::partition(Deadline& deadline) {
  const auto pass = [&](void (KeySort::*body)(std::size_t, std::size_t)) {
    return sweep_.run(range_.size, deadline,
                      [&](std::size_t from, std::size_t to) { (this->*body)(from, to); });
  };
  if (phase_ == Phase::kLoad) {
    const auto loadSome = [&](std::size_t from, std::size_t to) {
      load(range_, from, to);
      deadline.passed((to - from) * kLoadWork);
    };
    if (!range_.loaded && !sweep_.run(range_.size, deadline, loadSome)) return false;
    least_ = greatest_ = items_[range_.begin].word;
    phase_ = Phase::kMeasure;
  }
  if (phase_ == Phase::kMeasure) {
    if (!pass(&KeySort::measure)) return false;
    if (least_ == greatest_) {
      breakTie(range_);
      return true;
    }
    const auto spread = static_cast<unsigned>(std::bit_width(greatest_ - least_));
    const auto digit = std::min<unsigned>(std::bit_width(range_.size), kWidestDigit);
    shift_ = spread - std::min(spread, digit);
    buckets_.assign(((greatest_ - least_) >> shift_) + 1, 0);
    phase_ = Phase::kCount;
  }
  if (phase_ == Phase::kCount) {
    if (!pass(&KeySort::count)) return false;
    std::uint32_t start = 0;
    for (std::uint32_t& bucket : buckets_) start += std::exchange(bucket, start);
    phase_ = Phase::kPlace;
  }
  if (!pass(&KeySort::place)) return false;

  // Small buckets that follow each other are finished together, which spares a call for each.
  std::uint32_t start = 0;
  std::uint32_t previous = 0;
  const auto cut = [&](std::uint32_t end) {
    if (end - start > 1) ranges_.push_back({range_.begin + start, end - start, range_.depth, true});
    start = end;
  };
  for (const std::uint32_t end : buckets_) {
    if (end - start > kFewKeys) {
      cut(previous);
      if (end - start > kFewKeys) cut(end);
    }
    previous = end;
  }
  cut(previous);
  return true;
}

bool KeySort::run(Deadline& deadline) {
  while (phase_ != Phase::kNext || !ranges_.empty()) {
    if (phase_ == Phase::kNext) {
      range_ = ranges_.back();
      ranges_.pop_back();
      phase_ = Phase::kLoad;
    }
    if (range_.size <= kFewKeys) {
      sortFew(range_);
    } else if (!partition(deadline)) {
      return false;
    }
    phase_ = Phase::kNext;
    if (deadline.passed(kFewKeys * kLoadWork) && !ranges_.empty()) return false;
  }
  scratch_.reset();
  return true;
}

}  // namespace quadricons
