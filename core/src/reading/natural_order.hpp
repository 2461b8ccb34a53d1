#pragma once

#include <string_view>

#include "reading/strings.hpp"

namespace quadricons {

/// Adds a key that sorts as people expect of labels: u2 before u10, and apple, Éclair, zebra.
/// `lower` is the label in lower case, and `cased` says that the two differ. Different labels get
/// different keys, and no key holds a zero byte.
void addNaturalKey(std::string_view label, std::string_view lower, bool cased, Strings& keys);

/// Whether the labels of two different keys differ by case alone.
bool differByCase(std::string_view key, std::string_view other);

}  // namespace quadricons
