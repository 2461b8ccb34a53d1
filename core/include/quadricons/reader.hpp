#pragma once

// From text to a context: a Tokenizer cuts bytes into rows, and a Reader turns rows into tuples.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

constexpr std::size_t kMaxRowBytes = 16 << 20;
constexpr std::size_t kMaxCellBytes = 1 << 20;
constexpr std::size_t kMaxColumns = 16'384;
constexpr std::size_t kMaxTuples = 100'000'000;

struct Dialect {
  /// Not empty, and without quotes or line ends. A space stands for any run of spaces and tabs.
  std::string separator = ",";
  /// Whether double quotes enclose cells, as in RFC 4180.
  bool quotes = true;
  /// Lines to pass over at the start.
  std::uint32_t skip = 0;
};

struct Row {
  /// Unquoted, but not trimmed.
  std::span<const std::string_view> cells;
  /// Counted from 1.
  std::uint32_t line = 0;
  /// A quoted cell holds a line break.
  bool multiline = false;
  /// A quote was never closed. The row then ends with that line, and swallows no other.
  bool unclosed = false;
  /// Eight more bytes can be read after each cell, which spares the reader a copy.
  bool padded = false;
};

/// Rows of one width, each on the line after the last.
struct Rows {
  /// Row after row, and padded as those of a Row may be.
  std::span<const std::string_view> cells;
  std::size_t width = 1;
  std::uint32_t line = 0;

  std::size_t size() const { return cells.size() / width; }
};

/// Cuts separated text into rows. They do not depend on how the text was cut into chunks.
class Tokenizer {
 public:
  explicit Tokenizer(Dialect dialect);

  /// Makes room for `size` more bytes, which the caller must fill before `next`.
  char* extend(std::size_t size);
  void feed(std::string_view bytes) { bytes.copy(extend(bytes.size()), bytes.size()); }
  /// Says that no more bytes will come.
  void close() { closed_ = true; }
  /// Gives the next whole row, if there is one. Its cells last until the next call of any method.
  bool next(Row& row);
  /// A faster way to the same rows, while they have this width, one line each and no unclosed
  /// quote. Once it gives none, ask `next`, and feed no more until that gives none either.
  Rows nextRows(std::size_t width);

 private:
  struct Quoted;
  Quoted scanQuoted(const char* open, const char* rowStart) const;
  bool separatesAt(const char* at) const;
  void widen();
  void unescape(std::string_view& cell);

  Dialect dialect_;
  bool spaced_;
  std::vector<char> buffer_;
  std::size_t position_ = 0;
  std::size_t size_ = 0;
  std::uint32_t line_ = 1;
  bool closed_ = false;
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> escaped_;
  std::vector<std::string_view> batch_;
  std::size_t lastBatch_ = 0;
  /// The row that ended a batch.
  std::optional<Row> held_;
};

/// From finest to coarsest, but for kMinute, which comes last so that the others keep their values.
enum class DateUnit : std::uint8_t { kExact, kHour, kDay, kWeek, kMonth, kQuarter, kYear, kMinute };

enum class DateFormat : std::uint8_t {
  /// Decided from the whole column.
  kAuto,
  /// Not dates: the cells stay labels.
  kNone,
  kYmd,
  kDmy,
  kMdy,
  kSeconds,
  kMilliseconds,
  kMicroseconds,
  kNanoseconds,
  /// Days since the end of 1899.
  kExcel,
  /// A year, and then an ISO week, a quarter, or a day from 1 to 366: 2018 12, or 201812.
  kYearWeek,
  kYearQuarter,
  kYearDay,
};

/// What takes Unicode's tables or the time-zone database. The defaults leave text as it is, in UTC.
class Platform {
 public:
  virtual ~Platform() = default;
  /// Decodes a cell that is not plain ASCII, and puts it in NFC.
  virtual std::string normalise(std::string_view cell) { return std::string(cell); }
  /// Called only for labels that are not plain ASCII.
  virtual std::string lowerCase(std::string_view label) { return std::string(label); }
  /// The label of an id, in a dimension that is `named`. No two ids may get the same.
  virtual std::string name(std::size_t /*dimension*/, std::string_view id) {
    return std::string(id);
  }
  /// How many milliseconds local clocks are ahead of UTC at a time.
  virtual std::int64_t offsetAt(std::int64_t /*time*/) { return 0; }
};

/// A byte that UTF-8 never holds, for callers whose cells are lists already.
constexpr char kListSeparator = '\xFF';

struct DimensionPlan {
  std::string name;
  /// Positions from 0. The cells of several columns are joined by spaces.
  std::vector<std::uint32_t> columns;
  /// If not empty, what parts the members that a cell lists.
  std::string split{};
  /// Whether Platform::name gives the labels.
  bool named = false;
  /// Members that exist even if no row holds them.
  std::vector<std::string> members{};
};

struct DatePlan {
  std::size_t dimension = 0;
  DateUnit unit = DateUnit::kExact;
  DateFormat format = DateFormat::kAuto;
  /// What to make of a column of numbers such as 39904, which may be Excel's dates. kAuto asks.
  DateFormat serials = DateFormat::kNone;
  /// Nothing but its cells says that the column holds dates, so kAuto leaves alone those that are
  /// likelier ids or version numbers.
  bool unnamed = false;
  /// kExcel counts from 1904, as some workbooks do.
  bool from1904 = false;
};

/// How rows become tuples.
struct ReadingPlan {
  std::vector<DimensionPlan> dimensions;
  /// A row is ragged if it has fewer cells, or more that are not empty.
  std::size_t width = 0;
  /// The first row is a header, and any row like it is skipped.
  bool header = false;
  /// Ragged rows, unclosed quotes and any number of unreadable dates are skipped, not errors.
  bool skipBadRows = false;
  bool foldCase = false;
  /// The rows are records and not lines of text: kListSeparator parts the members in a cell.
  bool records = false;
  std::optional<DatePlan> dates{};
};

/// What can be wrong with a row. All but the last leave it out.
enum class Remark : std::uint8_t {
  kEmptyCell,
  kUnreadableDate,
  kRaggedRow,
  kUnclosedQuote,
  kRepeatedHeader,
  kComment,
  kMultilineCell,
};

/// What was found while reading.
struct ReadingFindings {
  struct Tally {
    std::uint32_t count = 0;
    /// The first few.
    std::vector<std::uint32_t> lines;
  };

  /// Rows below the header that are not blank.
  std::uint32_t rows = 0;
  /// Tuples, repeats included.
  std::uint32_t tuples = 0;
  /// By Remark.
  std::array<Tally, static_cast<std::size_t>(Remark::kMultilineCell) + 1> remarks;
  /// For each dimension, the labels that differ from another only by case.
  std::array<std::uint32_t, kMaxArity> caseVariants{};
  DateFormat dateFormat = DateFormat::kNone;
  /// Some dates give only two digits of their year.
  bool shortYears = false;
  /// The date column holds some dates, but too few to be read as dates.
  bool strayDates = false;
  /// The `unnamed` column holds numbers that may be times, or ids; `dateFormat` shows the choice.
  bool timesOrIds = false;
  /// A date whose zone has an abbreviation with several meanings, of which the usual was taken.
  std::string doubtfulZone;
  /// Of a sample of rows, the instants that are on a quarter of an hour, if most are. They may be
  /// midnights in another time zone.
  std::vector<double> roundTimes;
  /// For each column, how many rows were left out that have nothing in it.
  std::vector<std::uint32_t> emptyCells;

  void note(Remark remark, std::uint32_t line);
};

/// Add every row, then run it as a job, then take the context. A row costs only the interning of
/// its cells: decoding, splitting, dates and sorting are done afterwards, for each distinct cell.
class Reader : public Job {
 public:
  /// The platform must outlive the reader.
  Reader(ReadingPlan plan, Platform& platform);
  ~Reader() override;

  void add(const Row& row);
  /// Adds every whole row that the tokenizer holds.
  void add(Tokenizer& tokenizer);
  /// Optional, between chunks: does in slices what would make a later `add` slow. Once it has
  /// returned false, call nothing else until it returns true.
  bool makeRoom(Deadline& deadline);

  bool run(Deadline& deadline) override;
  double progress() const override;

  const ReadingFindings& findings() const;
  /// Call once, when done.
  Context take();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
