#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace quadricons {

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isAscii(char c) { return (c & 0x80) == 0; }
inline char lowerAscii(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

/// Whether a cell that starts or ends with this byte certainly needs no trimming there.
inline bool isSolid(char c) { return static_cast<signed char>(c) > ' '; }

/// Drops spaces, tabs and no-break spaces from both ends, and a byte-order mark from the start.
std::string_view trim(std::string_view cell);

/// A cell as a message shows it: in quotes, short, and free of control characters.
std::string excerpt(std::string_view cell);

/// Throws an Error whose message has the values in place of each `%`.
[[noreturn]] void fail(const char* code, std::string_view message,
                       std::initializer_list<std::string_view> values = {});

}  // namespace quadricons
