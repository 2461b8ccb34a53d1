#include "reading/text.hpp"

#include "quadricons/error.hpp"

namespace quadricons {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr char kLegacyNoBreakSpace = '\xA0';
constexpr std::size_t kLongestExcerpt = 60;

std::size_t leadingSpace(std::string_view cell) {
  if (cell.empty()) return 0;
  if (cell.front() == ' ' || cell.front() == '\t' || cell.front() == kLegacyNoBreakSpace) return 1;
  if (cell.starts_with(kNoBreakSpace)) return kNoBreakSpace.size();
  return cell.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0;
}

// A lone 0xA0 at the end may be half of a letter such as à, so it is left to the decoder.
std::size_t trailingSpace(std::string_view cell) {
  if (cell.ends_with(' ') || cell.ends_with('\t')) return 1;
  return cell.ends_with(kNoBreakSpace) ? kNoBreakSpace.size() : 0;
}

}  // namespace

std::string_view trim(std::string_view cell) {
  while (const std::size_t size = leadingSpace(cell)) cell.remove_prefix(size);
  while (const std::size_t size = trailingSpace(cell)) cell.remove_suffix(size);
  return cell;
}

std::string excerpt(std::string_view cell) {
  std::string shown = "\"";
  for (const char c : cell.substr(0, kLongestExcerpt)) shown += c >= ' ' && c <= '~' ? c : '?';
  return shown.append(cell.size() > kLongestExcerpt ? "...\"" : "\"");
}

void fail(const char* code, std::string_view message,
          std::initializer_list<std::string_view> values) {
  std::string filled;
  const std::string_view* value = values.begin();
  for (const char c : message) {
    if (c == '%' && value != values.end()) {
      filled.append(*value++);
    } else {
      filled += c;
    }
  }
  throw Error(code, filled);
}

}  // namespace quadricons
