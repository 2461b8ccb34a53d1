#include "reading/key_sort.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace quadricons {
namespace {

constexpr std::size_t kFewKeys = 16;

}  // namespace

KeySort::KeySort(const Labels& keys) : keys_(keys), order_(keys.size()), scratch_(keys.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  ranges_.push_back({0, static_cast<std::uint32_t>(keys.size()), 0});
}

std::size_t KeySort::digit(Id key, std::size_t depth) const {
  const std::string_view bytes = keys_[key];
  return depth < bytes.size() ? static_cast<std::uint8_t>(bytes[depth]) + 1 : 0;
}

void KeySort::insertionSort(Range range) {
  const auto before = [&](Id a, Id b) {
    std::size_t depth = range.depth;
    while (digit(a, depth) == digit(b, depth) && digit(a, depth) != 0) ++depth;
    return digit(a, depth) < digit(b, depth);
  };
  Id* const ids = order_.data() + range.begin;
  for (std::size_t i = 1; i < range.size; ++i) {
    for (std::size_t j = i; j > 0 && before(ids[j], ids[j - 1]); --j) std::swap(ids[j], ids[j - 1]);
  }
}

bool KeySort::partition(Range range, Deadline& deadline) {
  Id* const ids = order_.data() + range.begin;
  if (!counted_) {
    const auto count = [&](std::size_t i) {
      scratch_[i] = ids[i];
      ++buckets_[digit(ids[i], range.depth)];
      return 4;
    };
    if (!sweep_.over(range.size, deadline, count)) return false;
    std::uint32_t start = 0;
    for (std::uint32_t& bucket : buckets_) start += std::exchange(bucket, start);
    counted_ = true;
  }
  const auto place = [&](std::size_t i) {
    ids[buckets_[digit(scratch_[i], range.depth)]++] = scratch_[i];
    return 4;
  };
  if (!sweep_.over(range.size, deadline, place)) return false;
  ranges_.pop_back();
  for (std::size_t b = 1; b < buckets_.size(); ++b) {
    const std::uint32_t size = buckets_[b] - buckets_[b - 1];
    if (size > 1) ranges_.push_back({range.begin + buckets_[b - 1], size, range.depth + 1});
  }
  buckets_.fill(0);
  counted_ = false;
  return true;
}

bool KeySort::run(Deadline& deadline) {
  while (!ranges_.empty()) {
    const Range range = ranges_.back();
    if (range.size <= kFewKeys) {
      insertionSort(range);
      ranges_.pop_back();
    } else if (!partition(range, deadline)) {
      return false;
    }
    if (deadline.passed(kFewKeys * kFewKeys) && !ranges_.empty()) return false;
  }
  scratch_ = std::vector<Id>();
  return true;
}

}  // namespace quadricons
