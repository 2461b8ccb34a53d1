#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "quadricons/box.hpp"

namespace quadricons {

// Text is copied, hashed and compared a word at a time, so it must be padded: a word can be read
// from any of its bytes. Tokenizer and Buffer hold their text so.
using TextWord = std::uint64_t;
static_assert(std::endian::native == std::endian::little);

inline TextWord wordAt(const char* at) {
  TextWord word;
  std::memcpy(&word, at, sizeof word);
  return word;
}

/// Drops all but the first 1 to 8 bytes.
inline TextWord firstBytes(TextWord word, std::size_t count) {
  return word << (sizeof(TextWord) - count) * 8;
}

/// Compares padded texts of one size.
[[gnu::always_inline]] inline bool equalPadded(const char* a, const char* b, std::size_t size) {
  constexpr std::size_t kWord = sizeof(TextWord);
  for (; size > kWord; size -= kWord, a += kWord, b += kWord) {
    if (wordAt(a) != wordAt(b)) return false;
  }
  return size == 0 || firstBytes(wordAt(a) ^ wordAt(b), size) == 0;
}

/// Copies padded text, and may write up to a word beyond the end that it returns.
inline char* copyPadded(const char* from, std::size_t size, char* to) {
  for (std::size_t i = 0; i < size; i += sizeof(TextWord)) {
    std::memcpy(to + i, from + i, sizeof(TextWord));
  }
  return to + size;
}

/// Padded bytes that grow in place where they can. Emscripten's std::string is several times
/// slower.
class Buffer {
 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept;
  ~Buffer();

  const char* data() const { return data_; }
  std::size_t size() const { return size_; }
  std::string_view view() const { return {data_, size_}; }

  /// Where up to `most` more bytes can be written. `endAt` then says how many were.
  char* room(std::size_t most) {
    if (size_ + most + sizeof(TextWord) > capacity_) grow(most);
    return data_ + size_;
  }
  void endAt(const char* end) { size_ = end - data_; }
  void clear() { size_ = 0; }
  /// Takes text that need not be padded, and gives it back padded.
  std::string_view assign(std::string_view text);

 private:
  void grow(std::size_t more);

  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// A list of padded strings.
class Strings {
 public:
  Strings() { close(open(0)); }

  std::size_t size() const { return offsets_.size() / sizeof(Offset) - 1; }
  [[gnu::always_inline]] std::string_view operator[](Id id) const {
    const auto* const offsets = reinterpret_cast<const Offset*>(offsets_.data());
    return {text_.data() + offsets[id], offsets[id + 1] - offsets[id]};
  }
  /// All of them, end to end.
  std::string_view text() const { return text_.view(); }

  /// Where a new string of up to `most` bytes can be written. `close` then adds it.
  char* open(std::size_t most) { return text_.room(most); }
  void close(const char* end);
  void add(const char* padded, std::size_t size);

 private:
  using Offset = std::uint32_t;
  Buffer text_;
  Buffer offsets_;
};

}  // namespace quadricons
