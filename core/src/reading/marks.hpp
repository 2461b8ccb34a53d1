#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace quadricons {

/// Visits the line ends, quotes and separators of a text, looking at 16 bytes at once.
/// The text must end with a line feed and then kBlock readable bytes.
class Marks {
 public:
  static constexpr std::size_t kBlock = 16;

  Marks(const char* from, char separator, char other) : separator_(separator), other_(other) {
    seek(from);
  }

  void seek(const char* from) {
    block_ = from;
    mask_ = scan();
  }

  const char* next() {
    while (mask_ == 0) seek(block_ + kBlock);
    const char* mark = block_ + std::countr_zero(mask_);
    mask_ &= mask_ - 1;
    return mark;
  }

 private:
  template <class Bytes>
  auto isMark(Bytes bytes) const {
    return (bytes == '\n') | (bytes == '\r') | (bytes == '"') | (bytes == separator_) |
           (bytes == other_);
  }

  std::uint32_t scan() const {
#if !defined(QUADRICONS_SCALAR) && (defined(__wasm_simd128__) || defined(__SSE2__))
    using Block = char __attribute__((vector_size(kBlock)));
    Block bytes;
    std::memcpy(&bytes, block_, kBlock);
#ifdef __SSE2__
    return __builtin_ia32_pmovmskb128(reinterpret_cast<Block>(isMark(bytes)));
#else
    return __builtin_wasm_bitmask_i8x16(isMark(bytes));
#endif
#else
    std::uint32_t mask = 0;
    for (std::size_t i = 0; i < kBlock; ++i) mask |= isMark(block_[i]) << i;
    return mask;
#endif
  }

  char separator_;
  char other_;
  const char* block_ = nullptr;
  std::uint32_t mask_ = 0;
};

}  // namespace quadricons
