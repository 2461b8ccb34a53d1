#include <array>

#include "fields.hpp"
#include "quadricons/reader.hpp"

namespace quadricons::bindings {
namespace {

// Cells may not be UTF-8 yet, so they cross as bytes. Embind takes bytes for a std::string too.
val view(std::string_view bytes) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  return val(emscripten::typed_memory_view(bytes.size(), data));
}

/// Cells as `{ text, offsets }`, like the labels of a dimension.
struct PackedCells {
  explicit PackedCells(const val& packed)
      : bytes(fromArray<std::uint8_t>(packed["text"])), offsets(ids(packed, "offsets")) {
    for (std::size_t i = 1; i < offsets.size(); ++i) {
      cells.emplace_back(reinterpret_cast<const char*>(bytes.data()) + offsets[i - 1],
                         offsets[i] - offsets[i - 1]);
    }
  }

  std::vector<std::uint8_t> bytes;
  std::vector<std::uint32_t> offsets;
  std::vector<std::string_view> cells;
};

/// As DATE_UNITS lists them.
constexpr std::array kUnits{DateUnit::kExact,   DateUnit::kMinute, DateUnit::kHour,
                            DateUnit::kDay,     DateUnit::kWeek,   DateUnit::kMonth,
                            DateUnit::kQuarter, DateUnit::kYear};

ReadingPlan toPlan(const val& value) {
  ReadingPlan plan;
  const val dimensions = value["dimensions"];
  for (std::uint32_t d = 0; d < integer(dimensions, "length"); ++d) {
    const val given = dimensions[d];
    DimensionPlan& dimension = plan.dimensions.emplace_back();
    dimension.name = text(given, "name");
    dimension.columns = ids(given, "columns");
    dimension.split = text(given, "split");
    dimension.named = integer(given, "named");
    const PackedCells members(given["members"]);
    for (const std::string_view member : members.cells) dimension.members.emplace_back(member);
  }
  plan.width = integer(value, "width");
  plan.header = integer(value, "header");
  plan.skipBadRows = integer(value, "skipBadRows");
  plan.foldCase = integer(value, "foldCase");
  plan.records = integer(value, "records");
  if (const val dates = value["dates"]; !dates.isUndefined()) {
    plan.dates = {integer(dates, "dimension"),
                  kUnits.at(integer(dates, "unit")),
                  static_cast<DateFormat>(integer(dates, "format")),
                  static_cast<DateFormat>(integer(dates, "serials")),
                  integer(dates, "unnamed") != 0,
                  integer(dates, "from1904") != 0};
  }
  return plan;
}

class ScriptPlatform : public Platform {
 public:
  explicit ScriptPlatform(const val& script) : script_(script), zoned_(integer(script, "zoned")) {}

  std::string normalise(std::string_view cell) override { return ask("normalise", cell, 0); }
  std::string lowerCase(std::string_view label) override { return ask("lowerCase", label, 0); }
  std::string name(std::size_t dimension, std::string_view id) override {
    return ask("name", id, dimension);
  }
  std::int64_t offsetAt(std::int64_t time) override {
    if (!zoned_) return 0;
    return static_cast<std::int64_t>(script_.call<double>("offsetAt", static_cast<double>(time)));
  }

 private:
  std::string ask(const char* method, std::string_view bytes, std::uint32_t dimension) {
    return script_.call<std::string>(method, view(bytes), dimension);
  }

  val script_;
  bool zoned_;
};

/// A reader that owns its platform, which as a base is built first.
struct ScriptReader : private ScriptPlatform, public Reader {
  ScriptReader(const val& plan, const val& platform)
      : ScriptPlatform(platform), Reader(toPlan(plan), *this) {}
};

Tokenizer* makeTokenizer(const val& dialect) {
  return new Tokenizer(
      {text(dialect, "separator"), integer(dialect, "quotes") != 0, integer(dialect, "skip")});
}

/// Undefined ends the text.
void feed(Tokenizer& tokenizer, const val& bytes) {
  if (bytes.isUndefined()) return tokenizer.close();
  const std::size_t size = integer(bytes, "length");
  view({tokenizer.extend(size), size}).call<void>("set", bytes);
}

constexpr std::uint32_t kUnclosed = 1U << 31;
constexpr std::uint32_t kMultiline = 1U << 30;

/// Up to `most` rows as `{ text, offsets, rows }`. For each, `rows` has a line, and a width with
/// the flags above.
val takeRows(Tokenizer& tokenizer, const val& most) {
  Labels cells;
  std::vector<std::uint32_t> rows;
  Row row;
  for (auto left = most.as<std::uint32_t>(); left > 0 && tokenizer.next(row); --left) {
    for (const std::string_view cell : row.cells) cells.add(cell);
    rows.push_back(row.line);
    rows.push_back(row.cells.size() | (row.unclosed ? kUnclosed : 0) |
                   (row.multiline ? kMultiline : 0));
  }
  return Record()
      .with("text", view(cells.text()).call<val>("slice"))
      .with("offsets", cells.offsets())
      .with("rows", rows);
}

void addText(ScriptReader& reader, Tokenizer& tokenizer) { reader.add(tokenizer); }

void addRows(ScriptReader& reader, const val& packed) {
  const PackedCells all(packed);
  const std::vector<std::uint32_t> rows = ids(packed, "rows");
  const std::string_view* cells = all.cells.data();
  for (std::size_t i = 0; i < rows.size(); i += 2) {
    const std::uint32_t flags = rows[i + 1];
    const std::size_t width = flags & ~(kUnclosed | kMultiline);
    reader.add({{cells, width}, rows[i], (flags & kMultiline) != 0, (flags & kUnclosed) != 0});
    cells += width;
  }
}

bool makeRoom(ScriptReader& reader, double milliseconds) {
  Deadline deadline = Deadline::after(milliseconds);
  return reader.makeRoom(deadline);
}

val findings(const ScriptReader& reader) {
  const ReadingFindings& found = reader.findings();
  val remarks = val::array();
  for (const ReadingFindings::Tally& tally : found.remarks) {
    const val entry = Record().with("count", tally.count).with("lines", tally.lines);
    remarks.call<void>("push", entry);
  }
  return Record()
      .with("rows", found.rows)
      .with("tuples", found.tuples)
      .with("remarks", remarks)
      .with("caseVariants", toArray(found.caseVariants))
      .with("dateFormat", static_cast<Id>(found.dateFormat))
      .with("shortYears", val(found.shortYears))
      .with("strayDates", val(found.strayDates))
      .with("timesOrIds", val(found.timesOrIds))
      .with("doubtfulZone", val(found.doubtfulZone))
      .with("roundTimes", toArray(found.roundTimes))
      .with("emptyCells", found.emptyCells);
}

Context take(ScriptReader& reader) { return reader.take(); }

}  // namespace

EMSCRIPTEN_BINDINGS(reading) {
  emscripten::class_<Tokenizer>("Tokenizer")
      .constructor(&makeTokenizer, emscripten::allow_raw_pointers())
      .function("feed", &feed)
      .function("takeRows", &takeRows);
  emscripten::class_<ScriptReader, emscripten::base<Job>>("Reader")
      .constructor<const val&, const val&>()
      .function("addText", &addText)
      .function("addRows", &addRows)
      .function("makeRoom", &makeRoom)
      .function("findings", &findings)
      .function("take", &take);
}

}  // namespace quadricons::bindings
