#pragma once

// The proleptic Gregorian calendar. Times are milliseconds since 1970.

#include <cstdint>
#include <string>

#include "quadricons/reader.hpp"

namespace quadricons {

constexpr std::int64_t kMinute = 60'000;
constexpr std::int64_t kHour = 60 * kMinute;
constexpr std::int64_t kDay = 24 * kHour;
/// The start of the year 1 and the end of 9999.
constexpr std::int64_t kFirstTime = -719'162 * kDay;
constexpr std::int64_t kEndOfTime = 2'932'897 * kDay;

struct Date {
  std::int64_t time = 0;
  /// How much the spelling tells: 2009-04 is a month.
  DateUnit unit = DateUnit::Exact;
  /// Whether the time is UTC, and not what a local clock shows.
  bool absolute = false;
};

bool isDay(int year, int month, int day);
std::int64_t startOfDay(int year, int month, int day);
/// The Monday of an ISO week.
std::int64_t startOfWeek(int year, int week);

/// The period that holds a date, by its absolute start. A date coarser than `unit` stays as it is.
Date periodOf(Date date, DateUnit unit, Platform& platform);

/// A period in ISO 8601.
std::string labelOf(Date period, Platform& platform);

}  // namespace quadricons
