// Two short loops, one that finds the ends of cells and one that checks them, run far faster in
// WebAssembly than a single loop that has to keep the state of both.

#include "reading/plain_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "reading/marks.hpp"

namespace quadricons {
namespace {

constexpr std::size_t kStride = 64;
constexpr std::size_t kMostEnds = 1024;

template <class Test>
[[gnu::always_inline]] inline std::uint64_t strideWhere(const char* at, Test test) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < kStride; i += kBlockBytes) {
    mask |= std::uint64_t{bytesWhere(at + i, test)} << i;
  }
  return mask;
}

[[gnu::always_inline]] inline std::uint64_t strideWith(const char* at, char wanted) {
  return strideWhere(at, [=](auto bytes) { return bytes == wanted; });
}

/// Lists about `wanted` separators and line ends, or those before a thing that needs thought.
[[gnu::noinline]] const char** findEnds(std::string_view text, const Dialect& dialect,
                                        const char** ends, std::size_t wanted) {
  const char first = dialect.separator.front();
  const char second = dialect.separator.back();
  const bool paired = dialect.separator.size() == 2;
  const bool spaced = dialect.separator == " ";
  const char quote = dialect.quotes ? '"' : '\t';
  const char tab = spaced ? '\t' : quote;
  const std::uint64_t wary = dialect.quotes || spaced ? ~std::uint64_t{0} : 0;
  const char** const full = ends + std::min(wanted, kMostEnds);
  std::uint64_t afterReturn = 0;
  // The last byte is left alone, since a carriage return there may be half of a pair.
  const char* const end = &text.back();
  for (const char* at = text.data(); at < end && ends < full; at += kStride) {
    std::uint64_t marks = strideWith(at, first);
    if (paired) marks &= strideWith(at + 1, second);
    const std::uint64_t returns = strideWith(at, '\r');
    marks |= returns | (strideWith(at, '\n') & ~(returns << 1 | afterReturn));
    afterReturn = returns >> (kStride - 1);
    std::uint64_t stops =
        wary & strideWhere(at, [=](auto bytes) { return (bytes == quote) | (bytes == tab); });
    if (static_cast<std::size_t>(end - at) < kStride) stops |= std::uint64_t{1} << (end - at);
    for (marks &= ~stops & (stops - 1); marks != 0; marks &= marks - 1) {
      *ends++ = at + std::countr_zero(marks);
    }
    if (stops != 0) break;
  }
  return ends;
}

}  // namespace

std::size_t cutPlainRows(std::string_view& text, const Dialect& dialect, std::size_t width,
                         std::span<std::string_view> cells) {
  const std::size_t gap = dialect.separator.size();
  if (text.empty() || gap > 2) return 0;
  std::array<const char*, kMostEnds + kStride> ends;
  const std::size_t found =
      findEnds(text.substr(0, kMaxRowBytes), dialect, ends.data(), cells.size()) - ends.data();
  const std::size_t most = std::min(found, cells.size()) / width * width;
  const char separator = dialect.separator.front();
  // Separators that overlap leave a cell less than nothing, and a run of spaces leaves it nothing.
  const std::ptrdiff_t shortest = dialect.separator == " " ? 1 : 0;
  const char* row = text.data();
  const char* cell = row;
  std::size_t last = width - 1;
  for (std::size_t i = 0; i < most; ++i) {
    const char* const end = ends[i];
    if (end - cell < shortest || (*end == separator) == (i == last)) break;
    cells[i] = {cell, static_cast<std::size_t>(end - cell)};
    cell = end + gap;
    if (i != last) continue;
    row = cell = end + 1 + (end[0] == '\r' && end[1] == '\n');
    last += width;
  }
  text.remove_prefix(row - text.data());
  return last + 1 - width;
}

}  // namespace quadricons
