#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <optional>
#include <utility>

#include "context/key_sort.hpp"
#include "quadricons/box.hpp"

namespace quadricons {
namespace {

/// Spells a box in bits: how far its volume is below the largest, then each member plus one,
/// each set ending in a zero.
class BoxKeys : public KeySort::Keys {
 public:
  explicit BoxKeys(const Boxes& boxes) : boxes_(boxes) {}

  /// Every box must be surveyed before any is spelt.
  [[gnu::noinline]] void survey(std::size_t from, std::size_t to) {
    for (std::size_t index = from; index < to; ++index) {
      largest_ = std::max(largest_, boxes_.volume(index));
      for (std::size_t d = 0; d < boxes_.arity(); ++d) {
        const auto set = boxes_.set(index, d);
        if (!set.empty()) highest_[d] = std::max(highest_[d], set.back());
      }
    }
    volumeBits_ = static_cast<int>(std::bit_width(rankOf(largest_) | 1));
    for (std::size_t d = 0; d < boxes_.arity(); ++d) {
      memberBits_[d] = static_cast<int>(std::bit_width(highest_[d] + std::uint64_t{1}));
    }
  }

  std::uint64_t word(std::uint32_t index, std::uint32_t depth) const override {
    // How many bits of the word lie to the right of what is spelt so far.
    std::int64_t room = (depth + std::int64_t{1}) * kBits - volumeBits_;
    std::uint64_t word = depth > 0 ? 0 : (rankOf(largest_) - rankOf(boxes_.volume(index))) << room;
    for (std::size_t d = 0; d < boxes_.arity() && room > 0; ++d) {
      const auto set = boxes_.set(index, d);
      const int bits = memberBits_[d];
      // These members lie wholly in earlier words.
      std::size_t i = room > kBits ? std::min<std::int64_t>(set.size(), (room - kBits) / bits) : 0;
      for (room -= static_cast<std::int64_t>(i) * bits; i < set.size(); ++i) {
        const std::uint64_t field = set[i] + std::uint64_t{1};
        room -= bits;
        if (room <= 0) return word | field >> -room;
        word |= field << room;
      }
      room -= bits;
    }
    return word;
  }

  bool endsBefore(std::uint32_t index, std::uint32_t depth) const override {
    std::int64_t length = volumeBits_;
    for (std::size_t d = 0; d < boxes_.arity(); ++d) {
      length += static_cast<std::int64_t>(boxes_.set(index, d).size() + 1) * memberBits_[d];
    }
    return length <= depth * kBits;
  }

 private:
  static constexpr std::int64_t kBits = 64;

  /// Volumes too large for whole numbers are ordered by the bits of their doubles.
  std::uint64_t rankOf(double volume) const {
    std::int64_t rank = 0;
    if (largest_ < 0x1p62) return static_cast<std::int64_t>(volume);
    std::memcpy(&rank, &volume, sizeof rank);
    return rank;
  }

  const Boxes& boxes_;
  double largest_ = 0;
  std::array<Id, kMaxArity> highest_{};
  int volumeBits_ = 0;
  std::array<int, kMaxArity> memberBits_{};
};

}  // namespace

struct BoxSorter::State {
  explicit State(Boxes&& given) : boxes(std::move(given)), keys(boxes) {}

  Boxes boxes;
  BoxKeys keys;
  Sweep sweep;
  std::optional<KeySort> sort;
  bool done = false;
  std::size_t taken = 0;
};

BoxSorter::BoxSorter(Boxes boxes) : state_(std::make_unique<State>(std::move(boxes))) {}

BoxSorter::~BoxSorter() = default;

void BoxSorter::add(const Boxes& more) { state_->boxes.append(more); }

bool BoxSorter::run(Deadline& deadline) {
  State& state = *state_;
  if (!state.sort) {
    const auto survey = [&](std::size_t from, std::size_t to) { state.keys.survey(from, to); };
    if (!state.sweep.run(state.boxes.size(), deadline, survey)) return false;
    state.sort.emplace(state.keys, state.boxes.size());
  }
  return state.done = state.sort->run(deadline);
}

double BoxSorter::progress() const { return state_->done ? 1 : state_->sort ? 0.5 : 0; }

Boxes BoxSorter::take(std::size_t most) {
  State& state = *state_;
  const KeySort& order = *state.sort;
  const std::size_t arity = state.boxes.arity();
  const std::size_t count = std::min(most, state.boxes.size() - state.taken);
  const std::size_t first = std::exchange(state.taken, state.taken + count);
  const std::uint32_t* const bounds = state.boxes.offsets().data();
  const Id* const from = state.boxes.members().data();

  std::vector<std::uint32_t> offsets(count * arity + 1);
  std::uint32_t* end = offsets.data();
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t* const box = bounds + order[first + i] * arity;
    const std::uint32_t shift = *end - box[0];
#ifdef __clang__
#pragma clang loop vectorize(disable) unroll(disable)
#endif
    for (std::size_t d = 1; d <= arity; ++d) *++end = box[d] + shift;
  }
  std::vector<Id> members(offsets.back());
  Id* out = members.data();
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t* const box = bounds + order[first + i] * arity;
    out = copyFew({from + box[0], from + box[arity]}, out);
  }
  return {arity, std::move(members), std::move(offsets)};
}

void Boxes::sort() {
  BoxSorter sorter(std::exchange(*this, Boxes(arity_)));
  sorter.finish();
  *this = sorter.take();
}

}  // namespace quadricons
