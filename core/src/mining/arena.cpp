#include "mining/arena.hpp"

#include <algorithm>
#include <cstdint>
#include <new>

namespace quadricons::mining {

void Arena::advance(std::size_t count, std::size_t size) {
  constexpr std::size_t kLeastChunk = std::size_t{128} << 10;
  if (count > PTRDIFF_MAX / size) throw std::bad_alloc();
  const std::size_t wanted = std::max(kLeastChunk, rounded(count * size) + kAlignment);
  if (now_.chunk == chunks_.size()) chunks_.emplace_back();

  // Any chunk from here on is idle; take the first that is large enough, or replace this one.
  const auto next = chunks_.begin() + static_cast<std::ptrdiff_t>(now_.chunk);
  const auto fit = std::find_if(next, chunks_.end(), [&](auto& c) { return c.size >= wanted; });
  if (fit != chunks_.end()) {
    std::iter_swap(next, fit);
  } else {
    *next = {};
    next->bytes.reset(new std::byte[wanted]);
    next->size = wanted;
  }
  std::byte* const start = next->bytes.get();
  const std::size_t padding = -reinterpret_cast<std::uintptr_t>(start) % kAlignment;
  now_ = {now_.chunk + 1, start + padding, start + next->size};
}

}  // namespace quadricons::mining
