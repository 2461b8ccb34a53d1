#include "quadricons/reader.hpp"

#include <algorithm>
#include <utility>

#include "reading/context_builder.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr std::size_t kLinesNoted = 20;

bool isBlank(std::span<const std::string_view> cells) {
  return std::all_of(cells.begin(), cells.end(), [](auto cell) { return trim(cell).empty(); });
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

void Findings::note(Remark remark, std::uint32_t line) {
  Tally& tally = remarks[static_cast<std::size_t>(remark)];
  if (tally.count++ < kLinesNoted) tally.lines.push_back(line);
}

struct Reader::State {
  State(ReadingPlan&& given, Platform& platform)
      : plan(checked(std::move(given))), builder(plan, platform, findings) {}

  ReadingPlan plan;
  Findings findings;
  ContextBuilder builder;
  Labels header;
  std::array<std::string, kMaxArity> joined;

  /// Empty if any part is.
  std::string_view join(const Row& row, std::size_t dimension) {
    std::string& text = joined[dimension];
    text.clear();
    for (const std::uint32_t column : plan.dimensions[dimension].columns) {
      const std::string_view part = trim(row.cells[column]);
      if (part.empty()) return {};
      if (!text.empty()) text += ' ';
      for (const char c : part) text += c;
    }
    return text;
  }

  bool repeatsHeader(const Row& row) const {
    for (Id column = 0; column < header.size(); ++column) {
      const std::string_view cell = trim(row.cells[column]);
      if (cell.size() != header[column].size() || cell != header[column]) return false;
    }
    return header.size() > 0;
  }

  void skip(const Row& row, Remark remark) {
    if (isBlank(row.cells)) return;
    ++findings.rows;
    findings.note(remark, row.line);
  }

  [[gnu::noinline]] void reject(const Row& row) {
    if (isBlank(row.cells)) return;
    if (isComment(row.cells)) return skip(row, Remark::Comment);
    if (plan.skipBadRows)
      return skip(row, row.unclosed ? Remark::UnclosedQuote : Remark::RaggedRow);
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
  std::array<std::string_view, kMaxArity> cells;
  for (std::size_t d = 0; d < plan.dimensions.size(); ++d) {
    const std::vector<std::uint32_t>& columns = plan.dimensions[d].columns;
    cells[d] = columns.size() == 1 ? trim(row.cells[columns.front()]) : state.join(row, d);
    if (cells[d].empty()) return state.skip(row, Remark::EmptyCell);
    if (cells[d].size() > kMaxCellBytes) state.failLongCell(row);
  }
  if (state.repeatsHeader(row)) return state.skip(row, Remark::RepeatedHeader);
  if (row.multiline) state.findings.note(Remark::MultilineCell, row.line);
  ++state.findings.rows;
  state.builder.add(cells.data(), row.line);
}

void Reader::add(Tokenizer& tokenizer) {
  for (Row row; tokenizer.next(row);) add(row);
}

bool Reader::run(Deadline& deadline) { return state_->builder.run(deadline); }

double Reader::progress() const { return state_->builder.progress(); }

const Findings& Reader::findings() const { return state_->findings; }

Context Reader::take() { return state_->builder.take(); }

}  // namespace quadricons
