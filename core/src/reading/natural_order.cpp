// A key has up to three parts, each breaking the ties of the one before: the label without case,
// accents or leading zeros; the label in lower case; the label. Most labels need only the first.

#include "reading/natural_order.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr char kBeforeLabel = 1;
constexpr char kBeforeLower = 2;
constexpr char kEscape = 3;
constexpr std::size_t kLongestNumber = 250;

/// The plain letters under U+00E0 to U+00FF, whose UTF-8 is 0xC3 and then 0xA0 to 0xBF.
constexpr std::string_view kPlainLetters = "aaaaaaaceeeeiiiidnooooo/ouuuuyty";

inline char* put(char c, char* out) {
  if (static_cast<std::uint8_t>(c) <= kEscape) {
    *out++ = kEscape;
    c += kEscape + 1;
  }
  *out++ = c;
  return out;
}

char* putPart(char mark, std::string_view text, char* out) {
  *out++ = mark;
  for (const char c : text) out = put(c, out);
  return out;
}

}  // namespace

void addNaturalKey(std::string_view label, std::string_view lower, bool cased, Strings& keys) {
  char* out = keys.open(5 * lower.size() + 2 * label.size() + 2);
  bool lossy = false;
  for (std::size_t i = 0; i < lower.size();) {
    const std::size_t accented =
        lower[i] == '\xC3' && i + 1 < lower.size() ? static_cast<std::uint8_t>(lower[i + 1]) : 0;
    if (isDigit(lower[i])) {
      for (; lower[i] == '0' && i + 1 < lower.size() && isDigit(lower[i + 1]); ++i) lossy = true;
      // A longer number is a greater one, so its length comes first.
      *out++ = '0';
      char* const length = out++;
      while (i < lower.size() && isDigit(lower[i])) *out++ = lower[i++];
      *length = static_cast<char>(kEscape + std::min<std::size_t>(out - length, kLongestNumber));
    } else if (accented - 0xA0 < kPlainLetters.size()) {
      *out++ = kPlainLetters[accented - 0xA0];
      lossy = true;
      i += 2;
    } else {
      out = put(lower[i++], out);
    }
  }
  if (lossy) out = putPart(kBeforeLower, lower, out);
  if (cased) out = putPart(kBeforeLabel, label, out);
  keys.close(out);
}

bool differByCase(std::string_view key, std::string_view other) {
  for (std::size_t i = 0;; ++i) {
    const char a = i < key.size() ? key[i] : kBeforeLabel;
    const char b = i < other.size() ? other[i] : kBeforeLabel;
    if (a != b || a == kBeforeLabel) return a == b;
  }
}

}  // namespace quadricons
