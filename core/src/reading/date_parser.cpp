#include "reading/date_parser.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <utility>

#include "reading/date_words.hpp"
#include "reading/strings.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr std::size_t kLongestDate = 80;
constexpr std::int64_t kBillion = 1'000'000'000;
/// As in POSIX, 68 is 2068 and 69 is 1969.
constexpr int kFirstShortYearOf1900s = 69;
constexpr std::int64_t kExcelEpoch = -25'569 * kDay;

bool isLetter(char c) { return !isAscii(c) || (lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z'); }

std::int64_t billionthsOf(std::string_view digits) {
  std::int64_t value = 0;
  for (std::size_t i = 0; i < 9; ++i)
    value = value * 10 + (i < digits.size() ? digits[i] - '0' : 0);
  return value;
}

/// Timestamps are long numbers, so their first digits are read as one word, in pairs and fours.
std::optional<std::int64_t> leadingEightDigits(std::string_view text) {
  constexpr TextWord kOnes = 0x0101010101010101;
  if (text.size() < sizeof(TextWord)) return {};
  TextWord digits = wordAt(text.data()) ^ '0' * kOnes;
  if (((digits | (digits + 6 * kOnes)) & 0xF0 * kOnes) != 0) return {};
  digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
  digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
  return (digits * 10'000 + (digits >> 32)) & 0xFFFFFFFF;
}

/// A fraction of a day is seldom written exactly, so it is rounded to the second. That takes it
/// into the next minute, and so perhaps the next year, only if its digits could mean that.
std::int64_t secondOfDay(Decimal serial) {
  constexpr std::int64_t kSeconds = kDay / 1000;
  const std::int64_t nanoseconds = serial.billionths * kSeconds;
  const std::int64_t rounded = (nanoseconds + kBillion / 2) / kBillion;
  std::int64_t error = kSeconds * kBillion;
  for (int place = 0; place < std::min<int>(serial.places, 8); ++place) error /= 10;
  return rounded - (rounded % 60 == 0 && rounded * kBillion - nanoseconds > error);
}

std::optional<Date> fromCount(Decimal count, DateFormat format) {
  if (format == DateFormat::kExcel) {
    if (count.negative || count.whole > kEndOfTime / kDay) return {};
    const std::int64_t seconds = secondOfDay(count);
    return Date{kExcelEpoch + count.whole * kDay + seconds * 1000,
                seconds == 0 ? DateUnit::kDay : DateUnit::kExact};
  }
  std::int64_t time = count.whole;
  if (format == DateFormat::kSeconds) {
    if (time > kEndOfTime) return {};
    time = time * 1000 + static_cast<std::int32_t>(count.billionths) / 1'000'000;
  }
  if (format == DateFormat::kMicroseconds) time /= 1000;
  if (format == DateFormat::kNanoseconds) time /= 1'000'000;
  return Date{count.negative ? -time : time, DateUnit::kExact, true};
}

/// Gathers the numbers and words of a written date, then sees what they can mean together.
class Spelling {
 public:
  Spelling(std::string_view text, DateFormat format) : rest_(text), format_(format) {
    // As logs have it.
    if (text.starts_with('[') && text.ends_with(']')) rest_ = text.substr(1, text.size() - 2);
    start_ = rest_.data();
  }

  // Apart from parseDate, which V8 then optimises quickly for columns of timestamps.
  [[gnu::noinline]] std::optional<ParsedDate> read() {
    while (!rest_.empty()) {
      if (!readToken()) return {};
    }
    ParsedDate parsed;
    if (!(period_ ? resolvePeriod(parsed.date) : resolveDay(parsed))) return {};
    if (clock_) {
      if (parsed.date.unit != DateUnit::kDay) return {};
      parsed.date = {parsed.date.time + *clock_ - offset_, DateUnit::kExact, zoned_};
      parsed.zone = zone_;
    }
    return parsed;
  }

 private:
  struct Part {
    int value;
    std::size_t digits;
  };

  bool skip(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::size_t digitsAhead() const {
    return std::find_if_not(rest_.begin(), rest_.end(), isDigit) - rest_.begin();
  }

  /// Takes up to `most` digits; -1 if there are none.
  int number(std::size_t most) {
    const std::size_t digits = std::min(most, digitsAhead());
    int value = digits == 0 ? -1 : 0;
    for (const char c : rest_.substr(0, digits)) value = value * 10 + (c - '0');
    rest_.remove_prefix(digits);
    return value;
  }

  /// Also 12.0, as pandas writes a column with gaps, if nothing else is in that column.
  int wholeNumber(std::size_t most) {
    const bool alone = rest_.data() == start_ || rest_.data()[-1] == ' ';
    const int value = number(most);
    if (alone && (rest_ == ".0" || rest_.starts_with(".0 "))) rest_.remove_prefix(2);
    return value;
  }

  bool addPart(std::size_t digits) {
    if (count_ == parts_.size()) return false;
    parts_[count_++] = {wholeNumber(digits), digits};
    return true;
  }

  bool dayIsWhole() const { return count_ + (month_ != 0) >= 3 || period_ == DateUnit::kDay; }

  bool readToken() {
    const char c = rest_.front();
    if (isDigit(c)) return readNumber();
    if (isLetter(c)) return readWord();
    if (clock_ && (c == '+' || c == '-')) return readOffset();
    // The name of the zone in brackets, as JavaScript and Java print it.
    if (zoned_ && ((c == '(' && rest_.back() == ')') || (c == '[' && rest_.back() == ']'))) {
      rest_ = {};
      return true;
    }
    if (c == '-' && count_ == 0 && month_ == 0 && !period_) return false;
    rest_.remove_prefix(1);
    return std::string_view(" -/.,").find(c) != std::string_view::npos || (c == ':' && !clock_);
  }

  bool readNumber() {
    const std::size_t digits = digitsAhead();
    if (format_ >= DateFormat::kYearWeek && count_ == 0 && !period_ && readYearAndOrdinal()) {
      return true;
    }
    if (count_ == 0 && digits >= 8) {
      return startsCentury(rest_) && digits % 2 == 0 && addPart(4) && addPart(2) && addPart(2);
    }
    if (!clock_ && (dayIsWhole() || (digits <= 2 && rest_.substr(digits).starts_with(':')))) {
      return readClock();
    }
    return digits <= 4 && addPart(digits);
  }

  /// 2018 12, 2018-12 or 201812, where only the format tells what 12 counts.
  bool readYearAndOrdinal() {
    if (digitsAhead() < 4 || rest_.size() == 4) return false;
    const std::string_view start = rest_;
    const int year = wholeNumber(4);
    if (!skip(' ') && !skip('-')) skip('/');
    const int ordinal = wholeNumber(3);
    if (ordinal < 0 || !(rest_.empty() || rest_.starts_with(' '))) {
      rest_ = start;
      return false;
    }
    parts_[count_++] = {year, 4};
    ordinal_ = ordinal;
    period_ = format_ == DateFormat::kYearWeek      ? DateUnit::kWeek
              : format_ == DateFormat::kYearQuarter ? DateUnit::kQuarter
                                                    : DateUnit::kDay;
    return true;
  }

  /// 22:00, 22:00:05.123, 220005, or 22 0 5 from three columns.
  bool readClock() {
    const auto field = [&] {
      const bool parted = rest_.size() > 1 && isDigit(rest_[1]) && dayIsWhole();
      if (skip(':') || (parted && skip(' '))) return number(2);
      return digitsAhead() >= 2 ? number(2) : 0;
    };
    const int hour = number(2);
    const int minute = field();
    const int second = field();
    clock_ = hour * kHour + minute * kMinute + std::min(second, 59) * 1000;
    if (rest_.size() > 1 && isDigit(rest_[1]) && (skip('.') || skip(','))) {
      *clock_ += billionthsOf(rest_.substr(0, digitsAhead())) / 1'000'000;
      rest_.remove_prefix(digitsAhead());
    }
    return minute >= 0 && minute < 60 && second >= 0 && second <= 60 && *clock_ <= kDay;
  }

  bool readOffset() {
    const int sign = rest_.front() == '-' ? -1 : 1;
    rest_.remove_prefix(1);
    const int hours = number(2);
    const int minutes = skip(':') || digitsAhead() > 0 ? number(2) : 0;
    const int seconds = skip(':') ? number(2) : 0;
    offset_ = sign * (hours * kHour + minutes * kMinute + seconds * 1000);
    zoned_ = true;
    // EDT-0400 says one thing twice, but who knows what EST+1 means?
    const ZoneName* const zone = std::exchange(zone_, nullptr);
    if (zone && std::count(zone->offsets.begin(), zone->offsets.end(), offset_ / kMinute) == 0) {
      return false;
    }
    return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
  }

  bool readWord() {
    std::string word;
    for (; !rest_.empty() && isLetter(rest_.front()); rest_.remove_prefix(1)) {
      // The capitals of Latin-1, in UTF-8, are as far from their small letters as those of ASCII.
      const auto byte = static_cast<unsigned char>(rest_.front());
      const bool capital = word.ends_with('\xC3') && byte >= 0x80 && byte <= 0x9E;
      word += capital ? static_cast<char>(byte + 32) : lowerAscii(rest_.front());
    }
    const std::string_view text = word;
    // Newer systems put a narrow no-break space before AM and PM.
    if (text == "t" || text == "\u00A0") return true;
    if (text == "z" || text == "utc" || text == "gmt") return zoned_ = clock_.has_value();
    if (const auto half = text.substr(text.starts_with("\u202F") ? 3 : 0);
        half == "am" || half == "pm") {
      if (!clock_ || *clock_ >= 13 * kHour) return false;
      clock_ = *clock_ % (12 * kHour) + (half == "pm" ? 12 * kHour : 0);
      return true;
    }
    if (const bool week = text == "w" || text == "wk" || text == "kw" || text == "week";
        week || text == "q" || text == "qtr" || text == "quarter") {
      if (period_) return false;
      period_ = week ? DateUnit::kWeek : DateUnit::kQuarter;
      if (text.size() > 1) skip(' ');
      ordinal_ = number(2);
      return true;
    }
    if (const ZoneName* const zone = clock_ ? zoneNamed(text) : nullptr) {
      // An offset says more than the name that follows it.
      if (std::exchange(zoned_, true)) return true;
      zone_ = zone;
      offset_ = zone->offsets[0] * kMinute;
      return true;
    }
    const int month = monthNamed(text);
    if (month == 0) return isFiller(text);
    return std::exchange(month_, month) == 0;
  }

  /// 2009-W14, 2009-W14-3, 2009-Q2, Q2 2009.
  bool resolvePeriod(Date& date) const {
    const int year = parts_[0].value;
    if (month_ != 0 || parts_[0].digits != 4 || year < 1 || ordinal_ < 1) return false;
    if (period_ == DateUnit::kDay) {
      date = {startOfDay(year, 1, 1) + (ordinal_ - 1) * kDay, DateUnit::kDay};
      return count_ == 1 && date.time < startOfDay(year + 1, 1, 1);
    }
    if (period_ == DateUnit::kQuarter) {
      date = {startOfDay(year, std::min(ordinal_, 4) * 3 - 2, 1), DateUnit::kQuarter};
      return count_ == 1 && ordinal_ <= 4;
    }
    date = {startOfWeek(year, ordinal_), DateUnit::kWeek};
    if (date.time >= startOfWeek(year + 1, 1)) return false;
    if (count_ == 1) return true;
    date = {date.time + (parts_[1].value - 1) * kDay, DateUnit::kDay};
    return count_ == 2 && parts_[1].value >= 1 && parts_[1].value <= 7;
  }

  bool resolveDay(ParsedDate& parsed) const {
    if (count_ == 0) return false;
    const std::size_t given = count_ + (month_ != 0);
    const bool yearFirst = parts_[0].digits == 4 ||
                           (format_ == DateFormat::kYmd && month_ == 0 && parts_[2].digits == 2);
    const Part year = parts_[yearFirst ? 0 : count_ - 1];
    const Part* others = parts_.data() + yearFirst;
    int month = month_ != 0 ? month_ : given > 1 ? others[0].value : 1;
    int day = given < 3 ? 1 : others[month_ == 0].value;
    parsed.shortYear = year.digits == 2 && given == 3;
    parsed.needsOrder = !yearFirst && month_ == 0 && given == 3;
    if (given > 3 || (year.digits != 4 && !parsed.shortYear)) return false;
    if (parsed.needsOrder && format_ != DateFormat::kMdy) {
      if (format_ != DateFormat::kDmy) return false;
      std::swap(month, day);
    }
    int whole = year.value;
    if (parsed.shortYear) whole += whole < kFirstShortYearOf1900s ? 2000 : 1900;
    // With no day to vouch for it, only a likely year is one.
    if (!isDay(whole, month, day) || (given < 3 && (whole < 1000 || whole > 2999))) return false;
    const DateUnit unit = given == 3   ? DateUnit::kDay
                          : given == 2 ? DateUnit::kMonth
                                       : DateUnit::kYear;
    parsed.date = {startOfDay(whole, month, day), unit};
    return true;
  }

  std::string_view rest_;
  const char* start_;
  DateFormat format_;
  std::array<Part, 3> parts_{};
  std::size_t count_ = 0;
  /// A month that was given by name.
  int month_ = 0;
  /// A quarter, a week or a day of the year, and which.
  std::optional<DateUnit> period_;
  int ordinal_ = 0;
  std::optional<std::int64_t> clock_;
  std::int64_t offset_ = 0;
  bool zoned_ = false;
  const ZoneName* zone_ = nullptr;
};

}  // namespace

std::optional<Decimal> parseDecimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative);
  std::size_t i = 0;
  std::int64_t whole = 0;
  if (const auto eight = leadingEightDigits(text)) {
    whole = *eight;
    i = 8;
  }
  for (; i < text.size() && isDigit(text[i]); ++i) {
    if (whole >= std::numeric_limits<std::int64_t>::max() / 10) return {};
    whole = whole * 10 + (text[i] - '0');
  }
  if (i == 0) return {};
  if (i == text.size()) return Decimal{whole, 0, negative};
  const std::string_view fraction = text.substr(i + 1);
  if (text[i] != '.' && text[i] != ',') return {};
  if (!std::all_of(fraction.begin(), fraction.end(), isDigit)) return {};
  const auto places = static_cast<std::uint8_t>(std::min<std::size_t>(fraction.size(), 9));
  return Decimal{whole, billionthsOf(fraction), negative, true, places};
}

std::optional<ParsedDate> parseDate(std::string_view text, DateFormat format) {
  if (text.size() > kLongestDate) return {};
  std::optional<ParsedDate> parsed;
  const bool counted = format >= DateFormat::kSeconds && format <= DateFormat::kExcel;
  if (const auto count = counted ? parseDecimal(text) : std::nullopt) {
    if (const auto date = fromCount(*count, format)) parsed = ParsedDate{*date};
  } else {
    parsed = Spelling(text, format).read();
  }
  if (!parsed) return {};
  // An instant keeps a day's distance from either end, so that no time zone takes it across.
  const std::int64_t margin = parsed->date.unit == DateUnit::kExact ? kDay : 0;
  const std::int64_t time = parsed->date.time;
  return time >= kFirstTime + margin && time < kEndOfTime - margin ? parsed : std::nullopt;
}

}  // namespace quadricons
