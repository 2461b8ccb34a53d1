// Boxes::sort: a radix sort on as much of each box as fits a word, then comparisons among ties.

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "quadricons/box.hpp"

namespace quadricons {
namespace {

struct Keyed {
  std::uint64_t key;
  std::uint32_t index;
};

bool precedes(const Boxes& boxes, std::size_t a, std::size_t b) {
  if (boxes.volume(a) != boxes.volume(b)) return boxes.volume(a) > boxes.volume(b);
  for (std::size_t d = 0; d < boxes.arity(); ++d) {
    const auto first = boxes.set(a, d);
    const auto second = boxes.set(b, d);
    const auto [x, y] = std::mismatch(first.begin(), first.end(), second.begin(), second.end());
    if (y != second.end()) return x == first.end() || *x < *y;
    if (x != first.end()) return false;
  }
  return false;
}

/// Spells a box as its volume and then its members, each set ending in a zero.
class KeyMaker {
 public:
  explicit KeyMaker(const Boxes& boxes) : boxes_(boxes) {
    for (std::size_t i = 0; i < boxes.size(); ++i) survey(i);
    for (std::size_t d = 0; d < boxes.arity(); ++d) bits_[d] = std::bit_width(highest_[d] + 1);
  }

  [[gnu::noinline]] std::uint64_t operator()(std::size_t index) const {
    if (largest_ >= 0x1p53) return 0;
    int room = 63 - static_cast<int>(std::bit_width(static_cast<std::uint64_t>(largest_)));
    std::uint64_t key = static_cast<std::uint64_t>(largest_ - boxes_.volume(index)) << room;
    for (std::size_t d = 0; d < boxes_.arity() && room > 0; ++d) {
      for (const std::uint64_t member : boxes_.set(index, d)) {
        room -= bits_[d];
        if (room <= 0) return key | (member + 1) >> -room;
        key |= (member + 1) << room;
      }
      room -= bits_[d];
    }
    return key;
  }

 private:
  [[gnu::noinline]] void survey(std::size_t index) {
    largest_ = std::max(largest_, boxes_.volume(index));
    for (std::size_t d = 0; d < boxes_.arity(); ++d) {
      const auto set = boxes_.set(index, d);
      if (!set.empty()) highest_[d] = std::max<std::uint64_t>(highest_[d], set.back());
    }
  }

  const Boxes& boxes_;
  std::array<std::uint64_t, kMaxArity> highest_{};
  double largest_ = 0;
  std::array<int, kMaxArity> bits_{};
};

/// Most significant byte first, so that only the first pass or two leave the cache.
void sortKeyed(const Boxes& boxes, std::span<Keyed> items, Keyed* spare) {
  const auto less = [&](const Keyed& a, const Keyed& b) {
    return a.key != b.key ? a.key < b.key : precedes(boxes, a.index, b.index);
  };
  constexpr std::size_t kFew = 32;
  std::uint64_t differing = 0;
  for (const Keyed& item : items) differing |= item.key ^ items[0].key;
  if (items.size() <= kFew || differing == 0) return std::sort(items.begin(), items.end(), less);

  const int shift = std::max(0, static_cast<int>(std::bit_width(differing)) - 8);
  std::array<std::uint32_t, 256> places{};
  for (const Keyed& item : items) ++places[item.key >> shift & 255];
  std::uint32_t start = 0;
  for (std::uint32_t& place : places) start += std::exchange(place, start);
  for (const Keyed& item : items) spare[places[item.key >> shift & 255]++] = item;
  std::copy_n(spare, items.size(), items.begin());
  start = 0;
  for (const std::uint32_t end : places) {
    if (end - start > 1) sortKeyed(boxes, items.subspan(start, end - start), spare);
    start = end;
  }
}

std::vector<Keyed> order(const Boxes& boxes) {
  const KeyMaker keyOf(boxes);
  std::vector<Keyed> items(boxes.size());
  Keyed* const keyed = items.data();
  for (std::uint32_t i = 0, count = items.size(); i < count; ++i) keyed[i] = {keyOf(i), i};
  std::vector<Keyed> spare(items.size());
  sortKeyed(boxes, items, spare.data());
  return items;
}

}  // namespace

void Boxes::sort() {
  const std::vector<Keyed> items = order(*this);
  std::vector<Id> members(members_.size());
  std::vector<std::uint32_t> offsets(offsets_.size());
  std::uint32_t* end = offsets.data();
  const auto place = [&](std::size_t index) __attribute__((noinline)) {
    const std::uint32_t* bounds = &offsets_[index * arity_];
    const std::uint32_t start = *end;
    for (std::uint32_t i = bounds[0]; i < bounds[arity_]; ++i) {
      members[start + i - bounds[0]] = members_[i];
    }
    for (std::size_t d = 1; d <= arity_; ++d) *++end = start + bounds[d] - bounds[0];
  };
  for (const Keyed& item : items) place(item.index);
  members_ = std::move(members);
  offsets_ = std::move(offsets);
}

}  // namespace quadricons
