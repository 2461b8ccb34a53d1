#pragma once

// The proleptic Gregorian calendar. Times are milliseconds since 1970.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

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
  DateUnit unit = DateUnit::kExact;
  /// Whether the time is UTC, and not what a local clock shows.
  bool absolute = false;
};

/// A unit's place from the finest, which is 0, to the coarsest, and the reverse.
constexpr int coarseness(DateUnit unit) {
  return unit == DateUnit::kMinute ? 1 : static_cast<int>(unit) + (unit != DateUnit::kExact);
}
constexpr DateUnit unitOf(int coarseness) {
  return coarseness == 1 ? DateUnit::kMinute : static_cast<DateUnit>(coarseness - (coarseness > 0));
}

bool isDay(int year, int month, int day);
std::int64_t startOfDay(int year, int month, int day);
/// The Monday of an ISO week.
std::int64_t startOfWeek(int year, int week);

/// The period that holds a date, by its absolute start. A date coarser than `unit` stays as it is.
Date periodOf(Date date, DateUnit unit, Platform& platform);

class DateLabel {
 public:
  std::string_view view() const { return {text_.data(), size_}; }
  void add(char c) { text_[size_++] = c; }
  [[gnu::always_inline]] void addPair(std::uint32_t number) {
    add(static_cast<char>('0' + number / 10));
    add(static_cast<char>('0' + number % 10));
  }

 private:
  /// The longest label has 32 bytes, so each is padded.
  std::array<char, 40> text_;
  std::size_t size_ = 0;
};

/// A period in ISO 8601.
DateLabel labelOf(Date period, Platform& platform);

}  // namespace quadricons
