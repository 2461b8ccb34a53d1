#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "quadricons/context.hpp"

namespace quadricons {

/// Numbers strings in the order in which they first appear.
///
/// An open hash table of four bytes a slot. The low bits of a slot hold an id plus one, and the
/// bits that ids do not need hold part of the hash, so a probe seldom compares the wrong text.
class Interner {
 public:
  Interner() : slots_(mask_ + 1) {}

  Id intern(std::string_view text) {
    const std::uint64_t hash = hashOf(text);
    const std::uint32_t tag = tagOf(hash);
    for (std::uint32_t at = placeOf(hash);; at = (at + 1) & mask_) {
      const std::uint32_t slot = slots_[at];
      if (slot == 0) return insert(text, at, tag);
      const Id id = (slot ^ tag) - 1;
      if (id < mask_ && equal(strings_[id], text)) return id;
    }
  }

  const Labels& strings() const { return strings_; }
  /// Frees the table. Nothing more can be interned.
  Labels take();

 private:
  template <class Word>
  static std::uint64_t load(const char* at) {
    Word word;
    std::memcpy(&word, at, sizeof word);
    return word;
  }

  /// The last eight bytes, or all of a shorter text. With the size, it tells short texts apart.
  static std::uint64_t tail(std::string_view text) {
    const char* const at = text.data();
    const std::size_t size = text.size();
    if (size >= 8) return load<std::uint64_t>(at + size - 8);
    if (size >= 4) return load<std::uint32_t>(at) << 32 | load<std::uint32_t>(at + size - 4);
    if (size == 0) return 0;
    return load<std::uint8_t>(at) << 16 | load<std::uint8_t>(at + size / 2) << 8 |
           load<std::uint8_t>(at + size - 1);
  }

  static std::uint64_t mix(std::uint64_t word) {
    word *= 0x9E3779B97F4A7C15;
    return word ^ word >> 32;
  }

  static std::uint64_t hashOf(std::string_view text) {
    std::uint64_t hash = std::uint64_t{text.size()} << 24;
    for (std::size_t i = 0; i + 8 < text.size(); i += 8) {
      hash = mix(hash ^ load<std::uint64_t>(text.data() + i));
    }
    return mix(mix(hash ^ tail(text)));
  }

  // WebAssembly's memcmp goes byte by byte.
  static bool equal(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i + 8 < a.size(); i += 8) {
      if (load<std::uint64_t>(a.data() + i) != load<std::uint64_t>(b.data() + i)) return false;
    }
    return tail(a) == tail(b);
  }

  std::uint32_t placeOf(std::uint64_t hash) const { return hash & mask_; }
  std::uint32_t tagOf(std::uint64_t hash) const { return hash >> 32 & ~mask_; }
  Id insert(std::string_view text, std::uint32_t at, std::uint32_t tag);
  void grow();

  std::uint32_t mask_ = 255;
  std::vector<std::uint32_t> slots_;
  Labels strings_;
};

}  // namespace quadricons
