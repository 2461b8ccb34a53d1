#include "reading/interner.hpp"

#include <utility>

namespace quadricons {
namespace {

/// Tables up to this size are kept sparse, for speed; larger ones full, for memory.
constexpr std::size_t kSmallTable = 1 << 16;

}  // namespace

Id Interner::intern(std::string_view padded) { return intern(padded.data(), padded.size()); }

Id Interner::insert(const char* text, std::size_t size, std::uint32_t at, std::uint32_t tag) {
  const auto id = static_cast<Id>(strings_.size());
  strings_.add(text, size);
  slots_[at] = tag | (id + 1);
  if (isFuller(slots_.size() <= kSmallTable ? 2 : 7)) {
    Deadline never = Deadline::never();
    grow(never);
  }
  return id;
}

bool Interner::makeRoom(Deadline& deadline) { return !(growing_ || isFuller(6)) || grow(deadline); }

bool Interner::grow(Deadline& deadline) {
  if (!growing_) {
    mask_ = slots_.size() < kSmallTable ? mask_ * 4 + 3 : mask_ * 2 + 1;
    // The old table goes first, so that the two never take memory together.
    slots_ = std::vector<std::uint32_t>();
    slots_.resize(std::size_t{mask_} + 1);
  }
  growing_ = !sweep_.run(strings_.size(), deadline, [&](Id from, Id to) {
    for (Id id = from; id < to; ++id) {
      const std::uint64_t hash = hashOf(strings_[id].data(), strings_[id].size());
      std::uint32_t at = placeOf(hash);
      while (slots_[at] != 0) at = (at + 1) & mask_;
      slots_[at] = tagOf(hash) | (id + 1);
    }
  });
  return !growing_;
}

Strings Interner::take() {
  slots_ = std::vector<std::uint32_t>();
  return std::move(strings_);
}

}  // namespace quadricons
