#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "quadricons/reader.hpp"

namespace quadricons {

/// How far beyond the end of a text `cutPlainRows` may read.
constexpr std::size_t kPlainPadding = 65;

/// Cuts the whole rows at the start of `text` that have `width` cells and need no thought: no
/// quote, and nothing odd about their separators. Fills `cells` with those that fit, takes them
/// off the text, and returns how many cells that was.
std::size_t cutPlainRows(std::string_view& text, const Dialect& dialect, std::size_t width,
                         std::span<std::string_view> cells);

}  // namespace quadricons
