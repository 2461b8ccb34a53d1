#include "reading/key_sort.hpp"

#include <utility>

namespace quadricons {
namespace {

constexpr std::uint32_t kFewKeys = 40;

}  // namespace

KeySort::KeySort(const Strings& keys)
    : keys_(keys), items_(new Item[keys.size()]), scratch_(new Item[keys.size()]) {
  ranges_.push_back({0, static_cast<std::uint32_t>(keys.size()), 0});
}

void KeySort::load(Item* from, Item* to, std::uint32_t depth) const {
  for (Item* item = from; item != to; ++item) {
    const auto id = static_cast<Id>(depth == 0 ? item - items_.get() : *item);
    const std::string_view key = keys_[id];
    const std::size_t left = key.size() - depth;
    std::uint32_t bytes = wordAt(key.data() + depth);
    if (left < kItemBytes) bytes &= (1U << left * 8) - 1;
    *item = Item{__builtin_bswap32(bytes)} << 32 | id;
  }
}

void KeySort::sortFew(Range range) {
  Item* const items = items_.get() + range.begin;
  if (range.depth % kItemBytes == 0) load(items, items + range.size, range.depth);
  for (std::uint32_t i = 1; i < range.size; ++i) {
    const Item item = items[i];
    std::uint32_t at = i;
    for (; at > 0 && item < items[at - 1]; --at) items[at] = items[at - 1];
    items[at] = item;
  }
  const std::uint32_t depth = (range.depth / kItemBytes + 1) * kItemBytes;
  for (std::uint32_t start = 0, end = 0; start < range.size; start = end) {
    const Item bytes = items[start] >> 32;
    while (end < range.size && items[end] >> 32 == bytes) ++end;
    const bool ended = (bytes & 0xFF) == 0;
    if (end - start > 1 && !ended) ranges_.push_back({range.begin + start, end - start, depth});
  }
}

bool KeySort::partition(Range range, Deadline& deadline) {
  Item* const items = items_.get() + range.begin;
  Item* const scratch = scratch_.get();
  const std::uint32_t shift = 56 - range.depth % kItemBytes * 8;
  const auto count = [&](std::size_t from, std::size_t to) {
    if (range.depth % kItemBytes == 0) load(items + from, items + to, range.depth);
    for (std::size_t i = from; i < to; ++i) ++buckets_[(scratch[i] = items[i]) >> shift & 0xFF];
  };
  const auto place = [&](std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) {
      items[buckets_[scratch[i] >> shift & 0xFF]++] = scratch[i];
    }
  };
  if (!counted_) {
    if (!sweep_.run(range.size, deadline, count)) return false;
    std::uint32_t start = 0;
    for (std::uint32_t& bucket : buckets_) start += std::exchange(bucket, start);
    counted_ = true;
  }
  if (!sweep_.run(range.size, deadline, place)) return false;
  ranges_.pop_back();
  // The keys of bucket 0 have ended, and so are equal.
  for (std::size_t b = 1; b < buckets_.size(); ++b) {
    const std::uint32_t size = buckets_[b] - buckets_[b - 1];
    if (size > 1) ranges_.push_back({range.begin + buckets_[b - 1], size, range.depth + 1});
  }
  buckets_ = {};
  counted_ = false;
  return true;
}

bool KeySort::run(Deadline& deadline) {
  while (!ranges_.empty()) {
    const Range range = ranges_.back();
    if (range.size <= kFewKeys) {
      ranges_.pop_back();
      sortFew(range);
    } else if (!partition(range, deadline)) {
      return false;
    }
    if (deadline.passed(kFewKeys * 4) && !ranges_.empty()) return false;
  }
  scratch_.reset();
  return true;
}

}  // namespace quadricons
