#include "reading/calendar.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>

namespace quadricons {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t kWeek = 7 * kDay;
/// 1970 began on a Thursday, and a week belongs to the year of its Thursday.
constexpr std::int64_t kToThursday = 3 * kDay;

struct Day {
  int year;
  int month;
  int day;
};

std::int64_t roundDown(std::int64_t time, std::int64_t step) {
  return time - (time % step + step) % step;
}

std::int64_t mondayOf(std::int64_t time) {
  return roundDown(time + kToThursday, kWeek) - kToThursday;
}

chrono::year_month_day toChrono(int year, int month, int day) {
  return chrono::year(year) / month / day;
}

Day dayOf(std::int64_t time) {
  const chrono::year_month_day date(chrono::sys_days(chrono::days(roundDown(time, kDay) / kDay)));
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

// A time that clocks showed twice is the earlier one; a time that they jumped over moves forward.
std::int64_t toAbsolute(std::int64_t local, Platform& platform) {
  const std::int64_t before = platform.offsetAt(local - kDay);
  if (platform.offsetAt(local - before) == before) return local - before;
  const std::int64_t after = platform.offsetAt(local + kDay);
  return local - (platform.offsetAt(local - after) == after ? after : before);
}

std::int64_t startOfPeriod(std::int64_t local, DateUnit unit) {
  if (unit == DateUnit::Day) return roundDown(local, kDay);
  if (unit == DateUnit::Week) return mondayOf(local);
  const Day day = dayOf(local);
  const int months = unit == DateUnit::Month ? 1 : unit == DateUnit::Quarter ? 3 : 12;
  return startOfDay(day.year, day.month - (day.month - 1) % months, 1);
}

void append(std::string& label, const char* prefix, std::int64_t number, std::size_t digits) {
  label.append(prefix).append(digits, '0');
  for (std::size_t i = 1; i <= digits; ++i, number /= 10) label[label.size() - i] += number % 10;
}

void appendClock(std::string& label, std::int64_t local, std::int64_t offset) {
  const std::int64_t clock = local - roundDown(local, kDay);
  append(label, "T", clock / kHour, 2);
  append(label, ":", clock / kMinute % 60, 2);
  append(label, ":", clock / 1000 % 60, 2);
  if (clock % 1000 != 0) append(label, ".", clock % 1000, 3);
  if (offset == 0) {
    label += 'Z';
    return;
  }
  const std::int64_t distance = std::abs(offset);
  append(label, offset < 0 ? "-" : "+", distance / kHour, 2);
  append(label, ":", distance / kMinute % 60, 2);
  if (distance % kMinute != 0) append(label, ":", distance / 1000 % 60, 2);
}

}  // namespace

bool isDay(int year, int month, int day) {
  return year >= 1 && year <= 9999 && month <= 12 && day <= 31 && toChrono(year, month, day).ok();
}

std::int64_t startOfDay(int year, int month, int day) {
  return chrono::sys_days(toChrono(year, month, day)).time_since_epoch().count() * kDay;
}

std::int64_t startOfWeek(int year, int week) {
  return mondayOf(startOfDay(year, 1, 4)) + (week - 1) * kWeek;
}

Date periodOf(Date date, DateUnit unit, Platform& platform) {
  unit = std::max(unit, date.unit);
  if (unit <= DateUnit::Hour) {
    const std::int64_t time = date.absolute ? date.time : toAbsolute(date.time, platform);
    if (unit == DateUnit::Exact) return {time, unit, true};
    const std::int64_t offset = platform.offsetAt(time);
    return {roundDown(time + offset, kHour) - offset, unit, true};
  }
  std::int64_t local = date.time + (date.absolute ? platform.offsetAt(date.time) : 0);
  if (date.unit == DateUnit::Week) local += kToThursday;
  return {toAbsolute(startOfPeriod(local, unit), platform), unit, true};
}

std::string labelOf(Date period, Platform& platform) {
  const std::int64_t offset = platform.offsetAt(period.time);
  const std::int64_t local = period.time + offset;
  const Day day = dayOf(local + (period.unit == DateUnit::Week ? kToThursday : 0));
  std::string label;
  append(label, "", day.year, 4);
  if (period.unit == DateUnit::Week) {
    append(label, "-W", (local - startOfWeek(day.year, 1)) / kWeek + 1, 2);
  } else if (period.unit == DateUnit::Quarter) {
    append(label, "-Q", (day.month + 2) / 3, 1);
  } else if (period.unit != DateUnit::Year) {
    append(label, "-", day.month, 2);
    if (period.unit <= DateUnit::Day) append(label, "-", day.day, 2);
    if (period.unit <= DateUnit::Hour) appendClock(label, local, offset);
  }
  return label;
}

}  // namespace quadricons
