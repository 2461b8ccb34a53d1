#pragma once

#include <string_view>

namespace quadricons {

// Both take a word in lower case, whole or cut to three letters or more.

/// 1 to 12 for a month in English, French, German, Spanish, Italian, Portuguese or Dutch; else 0.
int monthNamed(std::string_view word);

/// Whether a word adds nothing to a date: a day of the week, `of`, the `st` of 1st.
bool isFiller(std::string_view word);

}  // namespace quadricons
