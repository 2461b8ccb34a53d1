#include "quadricons/reader.hpp"

#include <algorithm>
#include <utility>

#include "reading/context_builder.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr std::size_t kLinesNoted = 20;

[[gnu::noinline]] bool isBlank(std::span<const std::string_view> cells) {
  return std::all_of(cells.begin(), cells.end(), [](auto cell) { return trim(cell).empty(); });
}

inline bool needsTrimming(const char* cell, std::size_t size) {
  return size == 0 || !isSolid(cell[0]) || !isSolid(cell[size - 1]);
}

/// The first bytes of a padded cell that is not empty. Never 0.
inline TextWord startOf(const char* cell, std::size_t size) {
  return firstBytes(wordAt(cell), std::min(size, sizeof(TextWord))) | 1;
}

/// Asked only of rows that do not fit the table. 0x1A ends files from DOS.
bool isComment(std::span<const std::string_view> cells) {
  const std::string_view first = trim(cells.front());
  return cells.size() == 1 && (first.starts_with('#') || first == "```" || first == "\x1A");
}

ReadingPlan checked(ReadingPlan plan) {
  const std::size_t arity = plan.dimensions.size();
  bool valid = arity >= kMinArity && arity <= kMaxArity;
  valid &= !plan.dates || plan.dates->dimension < arity;
  for (const DimensionPlan& dimension : plan.dimensions) {
    valid &= !dimension.columns.empty();
    for (const std::uint32_t column : dimension.columns) valid &= column < plan.width;
  }
  if (!valid) fail("bad-option", "A plan has 2 to 6 dimensions, each from columns of the table.");
  return plan;
}

}  // namespace

void ReadingFindings::note(Remark remark, std::uint32_t line) {
  Tally& tally = remarks[static_cast<std::size_t>(remark)];
  if (tally.count++ < kLinesNoted) tally.lines.push_back(line);
}

struct Reader::State {
  State(ReadingPlan&& given, Platform& platform)
      : plan(checked(std::move(given))), builder(plan, platform, findings) {}

  ReadingPlan plan;
  ReadingFindings findings;
  ContextBuilder builder;
  Labels header;
  /// How the first dimension's cell starts in the header, to rule out most rows at a glance.
  TextWord headerStart = 0;
  std::array<Buffer, kMaxArity> joined;
  /// The used cells of a row. A string_view would be written in halves and read whole, which
  /// stalls.
  struct {
    std::array<const char*, kMaxArity> texts;
    std::array<std::size_t, kMaxArity> sizes;
  } cells{};

  /// The trimmed and padded cell of a dimension. Empty if that of any of its columns is.
  [[gnu::noinline]] std::string_view gather(const Row& row, std::size_t dimension) {
    Buffer& text = joined[dimension];
    text.clear();
    for (const std::uint32_t column : plan.dimensions[dimension].columns) {
      std::string_view part = row.cells[column];
      if (needsTrimming(part.data(), part.size()) && (part = trim(part)).empty()) return {};
      char* out = text.room(part.size() + 1);
      if (text.size() > 0) *out++ = ' ';
      text.endAt(row.padded ? copyPadded(part.data(), part.size(), out)
                            : std::copy(part.begin(), part.end(), out));
    }
    return text.view();
  }

  [[gnu::noinline]] bool repeatsHeader(const Row& row) const {
    for (Id column = 0; column < header.size(); ++column) {
      if (trim(row.cells[column]) != header[column]) return false;
    }
    return true;
  }

  [[gnu::noinline]] void skip(const Row& row, Remark remark) {
    if (isBlank(row.cells)) return;
    ++findings.rows;
    findings.note(remark, row.line);
  }

  [[gnu::noinline]] void reject(const Row& row) {
    if (isBlank(row.cells)) return;
    if (isComment(row.cells)) return skip(row, Remark::kComment);
    if (plan.skipBadRows)
      return skip(row, row.unclosed ? Remark::kUnclosedQuote : Remark::kRaggedRow);
    if (row.unclosed) {
      fail("bad-input",
           "% opens a quote that is never closed; mend it, set `quotes: false` if quotes are part "
           "of the text, or set `badRows: \"skip\"`.",
           {placeOf(plan, row.line)});
    }
    const std::size_t cells = row.cells.size();
    fail("bad-input",
         "% has % % where the table has % columns; mend it%, or set `badRows: \"skip\"`.",
         {placeOf(plan, row.line), std::to_string(cells), cells == 1 ? "cell" : "cells",
          std::to_string(plan.width),
          cells > plan.width && !plan.records ? " (a cell that holds the separator needs quotes)"
                                              : ""});
  }

  [[gnu::noinline]] void takeHeader(const Row& row) {
    if (isBlank(row.cells)) return;
    plan.header = false;
    for (std::size_t column = 0; column < std::min(row.cells.size(), plan.width); ++column) {
      header.add(trim(row.cells[column]));
    }
    if (row.cells.size() < plan.width) return;
    const std::string_view first = gather(row, 0);
    if (!first.empty()) headerStart = startOf(first.data(), first.size());
  }

  [[noreturn, gnu::noinline]] void failLongCell(const Row& row) const {
    fail("too-large",
         "% has a cell longer than the limit of 1 MB; shorten it or use other `columns`.",
         {placeOf(plan, row.line)});
  }
};

Reader::Reader(ReadingPlan plan, Platform& platform)
    : state_(std::make_unique<State>(std::move(plan), platform)) {}

Reader::~Reader() = default;

// Not inlined into the loop below, because V8 swaps in optimised code only between calls.
[[gnu::noinline]] void Reader::add(const Row& row) {
  State& state = *state_;
  const ReadingPlan& plan = state.plan;
  if (plan.header) return state.takeHeader(row);
  const std::size_t width = row.cells.size();
  if (row.unclosed || width < plan.width ||
      (width > plan.width && !isBlank(row.cells.subspan(plan.width)))) {
    return state.reject(row);
  }
  auto& [texts, sizes] = state.cells;
  const std::size_t arity = plan.dimensions.size();
  for (std::size_t d = 0; d < arity; ++d) {
    const std::vector<std::uint32_t>& columns = plan.dimensions[d].columns;
    const char* text = row.cells[columns.front()].data();
    std::size_t size = row.cells[columns.front()].size();
    if (columns.size() > 1 || !row.padded || needsTrimming(text, size)) {
      const std::string_view cell = state.gather(row, d);
      if (cell.empty()) return state.skip(row, Remark::kEmptyCell);
      text = cell.data();
      size = cell.size();
    }
    if (size > kMaxCellBytes) state.failLongCell(row);
    texts[d] = text;
    sizes[d] = size;
  }
  if (startOf(texts[0], sizes[0]) == state.headerStart && state.repeatsHeader(row)) {
    return state.skip(row, Remark::kRepeatedHeader);
  }
  if (row.multiline) state.findings.note(Remark::kMultilineCell, row.line);
  ++state.findings.rows;
  Id* const ids = state.builder.addRow(row.line);
  for (std::size_t d = 0; d < arity; ++d)
    ids[d] = state.builder.cells(d).intern(texts[d], sizes[d]);
}

void Reader::add(Tokenizer& tokenizer) {
  for (Row row; tokenizer.next(row);) add(row);
}

bool Reader::makeRoom(Deadline& deadline) {
  for (std::size_t d = 0; d < state_->plan.dimensions.size(); ++d) {
    if (!state_->builder.cells(d).makeRoom(deadline)) return false;
  }
  return true;
}

bool Reader::run(Deadline& deadline) { return state_->builder.run(deadline); }

double Reader::progress() const { return state_->builder.progress(); }

const ReadingFindings& Reader::findings() const { return state_->findings; }

Context Reader::take() { return state_->builder.take(); }

}  // namespace quadricons
