#pragma once

#include <string>
#include <string_view>

namespace quadricons {

/// Writes bytes that sort as people expect of labels: u2 before u10, and apple, Éclair, zebra.
/// `lower` is the label in lower case. Different labels get different keys.
void naturalKey(std::string_view label, std::string_view lower, std::string& key);

/// The part of a key that labels share if, and only if, they differ by case alone.
std::string_view withoutCase(std::string_view key);

}  // namespace quadricons
