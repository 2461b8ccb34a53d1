#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "quadricons/reader.hpp"
#include "reading/date_parser.hpp"

namespace quadricons {

/// Decides how a column spells its dates, from all of its distinct cells.
class DateSurvey {
 public:
  void add(std::string_view cell);
  /// None if the column holds no dates. Throws when only the caller can know.
  DateFormat verdict(const DatePlan& plan) const;

 private:
  struct Evidence {
    std::uint32_t count = 0;
    std::string example;
    void add(std::string_view cell);
  };

  void addNumber(std::string_view cell, const Decimal& number);
  DateFormat orderOfDayAndMonth(DateUnit unit) const;

  std::uint32_t cells_ = 0;
  std::uint32_t numbers_ = 0;
  /// Numbers that read as a calendar date: 2009, 20090401.
  std::uint32_t compact_ = 0;
  bool longNumbers_ = false;
  /// Numbers large enough to count seconds since 1970, milliseconds, and so on.
  std::array<std::uint32_t, 4> epochs_{};
  Evidence serials_;
  /// Dates that are not bare numbers.
  std::uint32_t written_ = 0;
  Evidence dayFirst_;
  Evidence monthFirst_;
  /// Dates that are valid, and different, in either order.
  Evidence eitherOrder_;
  bool ordered_ = false;
};

}  // namespace quadricons
