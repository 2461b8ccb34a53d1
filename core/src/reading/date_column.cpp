#include "reading/date_column.hpp"

#include <utility>

#include "context/key_sort.hpp"
#include "reading/date_parser.hpp"
#include "reading/date_survey.hpp"

namespace quadricons {
namespace {

constexpr std::int64_t kBeforeAllTime = kFirstTime - 400 * kDay;
constexpr int kUnitBits = 3;
constexpr int kUnitMask = 7;

// Periods sort by their start, and the longer one first.
std::uint64_t pack(Date period) {
  return (period.time - kBeforeAllTime) << kUnitBits | (kUnitMask - coarseness(period.unit));
}

Date unpack(std::uint64_t packed) {
  return {static_cast<std::int64_t>(packed >> kUnitBits) + kBeforeAllTime,
          unitOf(kUnitMask - static_cast<int>(packed & kUnitMask)), true};
}

struct PeriodKeys : SortKeys {
  PeriodKeys(const Entries& entries, const DateColumn& dates, DateUnit unit)
      : entries(entries), dates(dates), unit(unit) {}

  std::uint64_t word(Id entry, std::uint32_t) const override {
    if (!entries.isKept(entry)) return 0;
    Date period = unpack(dates.periods[entry]);
    // Among times, a bare day is its midnight: spreadsheets drop the 00:00.
    if (dates.timed && period.unit == DateUnit::kDay) period.unit = unit;
    return pack(period);
  }
  bool endsBefore(Id, std::uint32_t) const override { return true; }

  const Entries& entries;
  const DateColumn& dates;
  DateUnit unit;
};

[[gnu::noinline]] void addDate(std::string_view text, const DatePlan& plan, Platform& platform,
                               DateColumn& dates, ReadingFindings& findings) {
  const auto parsed = parseDate(text, dates.format);
  dates.someUnreadable |= !parsed;
  if (!parsed) return dates.periods.push_back(0);
  Date date = parsed->date;
  constexpr std::int64_t kDaysTo1904 = 1462;
  if (plan.from1904 && dates.format == DateFormat::kExcel && parseDecimal(text)) {
    date.time += kDaysTo1904 * kDay;
  }
  if (const ZoneName* const zone = parsed->zone) {
    const std::int64_t clock = date.time + zone->offsets[0] * kMinute;
    if (const std::int64_t offset = zone->offsetIn(platform, clock)) {
      date.time = clock - offset;
    } else if (zone->doubtful && findings.doubtfulZone.empty()) {
      findings.doubtfulZone = text;
    }
  }
  dates.periods.push_back(pack(periodOf(date, plan.unit, platform)));
  dates.timed |= date.unit == DateUnit::kExact;
  findings.shortYears |= parsed->shortYear;
}

[[gnu::noinline]] void addPeriod(Date period, Platform& platform, LabelPacker& labels,
                                 std::vector<double>& times) {
  labels.add(labelOf(period, platform).view());
  times.push_back(static_cast<double>(period.time));
}

}  // namespace

Routine<DateColumn> readDates(const Strings& entries, const DatePlan& plan, Platform& platform,
                              ReadingFindings& findings) {
  Buffer scratch;
  DateColumn dates;
  dates.format = plan.format;
  if (plan.format == DateFormat::kAuto) {
    DateSurvey survey;
    for (Id entry = 0; entry < entries.size(); ++entry) {
      survey.add(decoded(entries[entry], platform, scratch));
      co_await checkpoint(kEntryWork);
    }
    dates.format = survey.verdict(plan);
    findings.timesOrIds = survey.timesOrIds(plan);
  }
  if (dates.format == DateFormat::kNone) co_return dates;
  dates.periods.reserve(entries.size());
  for (Id entry = 0; entry < entries.size(); ++entry) {
    addDate(decoded(entries[entry], platform, scratch), plan, platform, dates, findings);
    co_await checkpoint(kEntryWork);
  }
  co_return dates;
}

std::optional<std::int64_t> roundTimeOf(std::string_view entry, DateFormat format) {
  const auto parsed = parseDate(entry, format);
  if (!parsed || !parsed->date.absolute || parsed->date.time % (15 * kMinute) != 0) return {};
  return parsed->date.time;
}

Routine<Numbering> numberDates(Entries& entries, const DateColumn& dates, DateUnit unit,
                               Platform& platform) {
  entries.texts = Strings();
  const std::size_t count = dates.periods.size();
  const PeriodKeys keys(entries, dates, unit);
  const KeyOrder order = co_await sortByKeys(keys, count);
  const auto isNew = [&](std::size_t rank) {
    return order[rank].word != (rank == 0 ? 0 : order[rank - 1].word);
  };

  Numbering members;
  Dimension& dimension = members.dimension;
  std::size_t periods = 0;
  co_await inStretches(count, [&](std::size_t from, std::size_t to) {
    for (std::size_t rank = from; rank < to; ++rank) periods += isNew(rank);
  });
  const std::size_t width =
      periods == 0 ? 0 : labelOf(unpack(order[count - 1].word), platform).view().size();
  LabelPacker labels(periods, periods * width);
  dimension.times.reserve(periods);
  members.ofEntry.resize(count);
  for (std::size_t rank = 0; rank < count; ++rank) {
    if (isNew(rank)) addPeriod(unpack(order[rank].word), platform, labels, dimension.times);
    members.ofEntry[order[rank].position] = labels.size() - 1;
    co_await checkpoint(kEntryWork);
  }
  dimension.labels = labels.take();
  co_return members;
}

}  // namespace quadricons
