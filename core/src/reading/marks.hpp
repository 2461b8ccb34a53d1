#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace quadricons {

constexpr std::size_t kBlockBytes = 16;

/// A bit for each byte of a block that passes a test. The test is written for one byte or many.
template <class Test>
[[gnu::always_inline]] inline std::uint32_t bytesWhere(const char* block, Test test) {
#if !defined(QUADRICONS_SCALAR) && (defined(__wasm_simd128__) || defined(__SSE2__))
  using Block = char __attribute__((vector_size(kBlockBytes)));
  Block bytes;
  std::memcpy(&bytes, block, kBlockBytes);
#ifdef __SSE2__
  return __builtin_ia32_pmovmskb128(reinterpret_cast<Block>(test(bytes)));
#else
  return __builtin_wasm_bitmask_i8x16(test(bytes));
#endif
#else
  std::uint32_t mask = 0;
  for (std::size_t i = 0; i < kBlockBytes; ++i) mask |= test(block[i]) << i;
  return mask;
#endif
}

/// Visits the line ends, quotes and separators of a text, looking at a block at a time.
/// The text must end with a line feed and then a block of readable bytes.
class Marks {
 public:
  Marks(const char* from, char separator, char other) : separator_(separator), other_(other) {
    seek(from);
  }

  void seek(const char* from) {
    block_ = from;
    mask_ = bytesWhere(from, [&](auto bytes) {
      return (bytes == '\n') | (bytes == '\r') | (bytes == '"') | (bytes == separator_) |
             (bytes == other_);
    });
  }

  const char* next() {
    while (mask_ == 0) seek(block_ + kBlockBytes);
    const char* mark = block_ + std::countr_zero(mask_);
    mask_ &= mask_ - 1;
    return mark;
  }

 private:
  char separator_;
  char other_;
  const char* block_ = nullptr;
  std::uint32_t mask_ = 0;
};

}  // namespace quadricons
