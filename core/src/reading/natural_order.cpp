// A key has up to three parts, each breaking the ties of the one before: the label without case,
// accents or leading zeros; the label in lower case; the label. Most labels need only the first.

#include "reading/natural_order.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr char kBeforeLabel = 0;
constexpr char kBeforeLower = 1;
constexpr char kEscape = 2;
constexpr std::size_t kLongestNumber = 250;

/// The plain letters under U+00E0 to U+00FF, whose UTF-8 is 0xC3 and then 0xA0 to 0xBF.
constexpr std::string_view kPlainLetters = "aaaaaaaceeeeiiiidnooooo/ouuuuyty";

void appendEscaped(char c, std::string& key) {
  if (static_cast<std::uint8_t>(c) <= kEscape) {
    key += kEscape;
    c += kEscape + 1;
  }
  key += c;
}

}  // namespace

void naturalKey(std::string_view label, std::string_view lower, std::string& key) {
  key.clear();
  bool lossy = false;
  for (std::size_t i = 0; i < lower.size();) {
    const std::size_t accented =
        lower[i] == '\xC3' && i + 1 < lower.size() ? static_cast<std::uint8_t>(lower[i + 1]) : 0;
    if (isDigit(lower[i])) {
      for (; lower[i] == '0' && i + 1 < lower.size() && isDigit(lower[i + 1]); ++i) lossy = true;
      const std::size_t start = i;
      while (i < lower.size() && isDigit(lower[i])) ++i;
      // A longer number is a greater one.
      key += '0';
      key += static_cast<char>(kEscape + std::min(i - start, kLongestNumber));
      key.append(lower.substr(start, i - start));
    } else if (accented - 0xA0 < kPlainLetters.size()) {
      key += kPlainLetters[accented - 0xA0];
      lossy = true;
      i += 2;
    } else {
      appendEscaped(lower[i++], key);
    }
  }
  if (lossy) {
    key += kBeforeLower;
    for (const char c : lower) appendEscaped(c, key);
  }
  if (label != lower) (key += kBeforeLabel).append(label);
}

std::string_view withoutCase(std::string_view key) { return key.substr(0, key.find(kBeforeLabel)); }

}  // namespace quadricons
