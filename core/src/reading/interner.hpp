#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "context/rows.hpp"
#include "reading/strings.hpp"

namespace quadricons {

/// Numbers strings in the order in which they first appear.
///
/// An open hash table of four bytes a slot. The low bits of a slot hold an id plus one, and the
/// bits that ids do not need hold part of the hash, so a probe seldom compares the wrong text.
class Interner {
 public:
  Interner() : slots_(mask_ + 1) {}

  /// For callers that are not worth a copy of the code below.
  Id intern(std::string_view padded);

  /// The text is padded, and not empty.
  [[gnu::always_inline]] Id intern(const char* text, std::size_t size) {
    const std::uint64_t hash = hashOf(text, size);
    const std::uint32_t tag = tagOf(hash);
    for (std::uint32_t at = placeOf(hash);; at = (at + 1) & mask_) {
      const std::uint32_t slot = slots_[at];
      const Id id = (slot ^ tag) - 1;
      if (id < mask_) {
        const std::string_view known = strings_[id];
        if (known.size() == size && equalPadded(known.data(), text, size)) return id;
      } else if (slot == 0) {
        return insert(text, size, at, tag);
      }
    }
  }

  /// Grows a nearly full table in slices, before `intern` has to do so in one step. Once it has
  /// returned false, nothing may be interned until it returns true.
  bool makeRoom(Deadline& deadline);

  const Strings& strings() const { return strings_; }
  /// Frees the table. Nothing more can be interned.
  Strings take();

 private:
  static constexpr std::size_t kWord = sizeof(TextWord);
  /// Set in every tag, so that an empty slot matches none.
  static constexpr std::uint32_t kTaken = 1U << 31;

  static std::uint64_t mix(std::uint64_t word) { return (word ^ word >> 32) * 0x9E3779B97F4A7C15; }

  static std::uint64_t hashOf(const char* text, std::size_t size) {
    std::uint64_t hash = size;
    for (; size > kWord; size -= kWord, text += kWord) hash = mix(hash ^ wordAt(text));
    hash = mix(mix(hash ^ firstBytes(wordAt(text), size)));
    return hash ^ hash >> 32;
  }

  std::uint32_t placeOf(std::uint64_t hash) const { return hash & mask_; }
  std::uint32_t tagOf(std::uint64_t hash) const { return (hash >> 32 | kTaken) & ~mask_; }
  Id insert(const char* text, std::size_t size, std::uint32_t at, std::uint32_t tag);
  bool isFuller(std::size_t eighths) const { return strings_.size() > slots_.size() / 8 * eighths; }
  bool grow(Deadline& deadline);

  std::uint32_t mask_ = 255;
  std::vector<std::uint32_t> slots_;
  Strings strings_;
  Sweep sweep_;
  bool growing_ = false;
};

}  // namespace quadricons
