#include "reading/date_words.hpp"

#include <array>
#include <cstddef>

namespace quadricons {
namespace {

constexpr std::array<std::string_view, 12> kMonths = {
    "january janvier jänner enero gennaio janeiro januari ",
    "february février fevrier febrero febbraio fevereiro februari ",
    "march mars märz maerz mrz marzo março maart mrt ",
    "april avril abril aprile ",
    "may maio mayo maggio mei ",
    "june juin juni junio giugno junho ",
    "july juillet juli julio luglio julho ",
    "august août aout agosto augustus ",
    "september septembre septiembre settembre setembro ",
    "october octobre oktober octubre ottobre outubro ",
    "november novembre noviembre novembro ",
    "december décembre decembre dezember diciembre dicembre dezembro ",
};

constexpr std::string_view kFillers =
    "monday tuesday wednesday thursday friday saturday sunday st nd rd th er of at de t 年 月 日 ";

bool isAmong(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::string_view known = words.substr(0, words.find(' '));
    if (word.size() < 3 ? known == word : known.starts_with(word)) return true;
    words.remove_prefix(known.size() + 1);
  }
  return false;
}

}  // namespace

int monthNamed(std::string_view word) {
  for (std::size_t month = 0; month < kMonths.size(); ++month) {
    if (isAmong(word, kMonths[month])) return static_cast<int>(month) + 1;
  }
  return 0;
}

bool isFiller(std::string_view word) { return isAmong(word, kFillers); }

}  // namespace quadricons
