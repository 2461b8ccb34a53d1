#include <algorithm>
#include <cstring>
#include <utility>

#include "quadricons/reader.hpp"
#include "reading/marks.hpp"
#include "reading/plain_rows.hpp"
#include "reading/text.hpp"

namespace quadricons {
namespace {

constexpr std::size_t kLongestSeparator = 16;
/// Rows come in batches that stay in the nearest cache.
constexpr std::size_t kBatchCells = 1024;

bool endsLine(char c) { return c == '\n' || c == '\r'; }

bool opensCell(const char* cell, const char* quote) {
  while (quote > cell && quote[-1] == ' ') --quote;
  return quote == cell;
}

[[noreturn]] void failLongRow(std::uint32_t line) {
  fail("too-large", "Line % is longer than the limit of 16 MB; check that the file is a table.",
       {std::to_string(line)});
}

}  // namespace

struct Tokenizer::Quoted {
  enum Kind : std::uint8_t {
    kClosed,
    /// The quotes belong to the text, as in: "Weird Al" Yankovic
    kLiteral,
    kUnclosed,
    /// Only more bytes can tell.
    kUndecided,
  };

  Kind kind;
  std::string_view content{};
  /// The separator or line end that follows.
  const char* after = nullptr;
  std::uint32_t lineBreaks = 0;
  bool escaped = false;
};

Tokenizer::Tokenizer(Dialect dialect)
    : dialect_(std::move(dialect)), spaced_(dialect_.separator == " ") {
  const std::string& separator = dialect_.separator;
  if (separator.empty() || separator.size() > kLongestSeparator ||
      separator.find_first_of("\"\r\n") != std::string::npos) {
    fail("bad-option", "`separator` must be 1 to 16 bytes other than quotes and line ends.");
  }
}

char* Tokenizer::extend(std::size_t size) {
  const std::size_t kept = size_ - position_;
  if (position_ > 0) std::memmove(buffer_.data(), buffer_.data() + position_, kept);
  position_ = 0;
  size_ = kept + size;
  buffer_.resize(std::max(buffer_.size(), size_ + 1 + kPlainPadding));
  // Every scan stops at a line end, so this one spares them a test for the end of the text.
  buffer_[size_] = '\n';
  return buffer_.data() + kept;
}

bool Tokenizer::separatesAt(const char* at) const {
  if (spaced_) return *at == ' ' || *at == '\t';
  for (const char c : dialect_.separator) {
    if (*at++ != c) return false;
  }
  return true;
}

void Tokenizer::widen() {
  if (cells_.size() == kMaxColumns) {
    fail("too-large", "Line % has more than the limit of 16,384 columns; check `separator`.",
         {std::to_string(line_)});
  }
  cells_.emplace_back();
}

Tokenizer::Quoted Tokenizer::scanQuoted(const char* open, const char* rowStart) const {
  const char* const end = buffer_.data() + size_;
  Quoted quoted{Quoted::kClosed};
  Marks marks(open + 1, '"', '"');
  const char* at = nullptr;
  for (;;) {
    at = marks.next();
    if (static_cast<std::size_t>(at - rowStart) > kMaxRowBytes) return {Quoted::kUnclosed};
    if (at == end) return {closed_ ? Quoted::kUnclosed : Quoted::kUndecided};
    if (*at != '"') {
      quoted.lineBreaks += *at == '\r' || at[-1] != '\r';
      quoted.escaped |= *at == '\r';
    } else if (at[1] == '"') {
      quoted.escaped = true;
      marks.next();
    } else {
      break;
    }
  }
  quoted.content = {open + 1, static_cast<std::size_t>(at - open - 1)};
  for (++at; !endsLine(*at) && !separatesAt(at); ++at) {
    if (*at == ' ' || *at == '\t') continue;
    if (!closed_ && at + dialect_.separator.size() > end) return {Quoted::kUndecided};
    const bool swallows =
        quoted.lineBreaks > 0 || quoted.content.find(dialect_.separator) != std::string_view::npos;
    return {swallows ? Quoted::kUnclosed : Quoted::kLiteral};
  }
  quoted.after = at;
  return quoted;
}

// In place: doubled quotes become one, and every kind of line end a line feed.
void Tokenizer::unescape(std::string_view& cell) {
  char* const out = buffer_.data() + (cell.data() - buffer_.data());
  std::size_t size = 0;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    const char c = cell[i];
    i += c == '"' || (c == '\r' && i + 1 < cell.size() && cell[i + 1] == '\n');
    out[size++] = c == '\r' ? '\n' : c;
  }
  cell = {out, size};
}

Rows Tokenizer::nextRows(std::size_t width) {
  if (held_ || width == 0 || line_ <= dialect_.skip) return {};
  batch_.resize(std::max(kBatchCells, width));
  const std::uint32_t line = line_;
  std::string_view rest(buffer_.data() + position_, size_ - position_);
  // Where rows keep changing their width, looking far ahead would be wasted.
  const std::size_t wanted = std::min(batch_.size(), 2 * lastBatch_ + width);
  std::size_t count = cutPlainRows(rest, dialect_, width, {batch_.data(), wanted});
  position_ = size_ - rest.size();
  line_ += count / width;
  // What stopped those early is likely to come again, so the batch is filled the careful way.
  const std::size_t enough = count + width > wanted ? 0 : kBatchCells / 4;
  for (Row row; count < enough && count + width <= batch_.size() && next(row);) {
    if (row.cells.size() != width || row.multiline || row.unclosed) {
      held_ = row;
      break;
    }
    for (const std::string_view cell : row.cells) batch_[count++] = cell;
  }
  lastBatch_ = count;
  return {{batch_.data(), count}, width, line};
}

// One call a row, because V8 swaps in optimised code only between calls.
bool Tokenizer::next(Row& row) {
  if (held_) {
    row = *std::exchange(held_, std::nullopt);
    return true;
  }
  const char* const end = buffer_.data() + size_;
  const char separator = dialect_.separator.front();
  const std::size_t separatorSize = dialect_.separator.size();
  while (position_ < size_) {
    const char* const start = buffer_.data() + position_;
    const bool skipped = line_ <= dialect_.skip;
    bool quotes = dialect_.quotes && !skipped;
    bool unclosed = false;
    std::uint32_t lineBreaks = 0;
    std::size_t count = 0;
    std::string_view quotedCell;
    escaped_.clear();

    Marks marks(start, separator, spaced_ ? '\t' : separator);
    const char* cell = start;
    const char* at = nullptr;
    for (bool last = false; !last;) {
      at = marks.next();
      if (*at == '"') {
        if (!quotes || !opensCell(cell, at)) continue;
        const Quoted quoted = scanQuoted(at, start);
        if (quoted.kind == Quoted::kUndecided) return false;
        if (quoted.kind == Quoted::kUnclosed) {
          unclosed = true;
          quotes = false;
        }
        if (quoted.kind != Quoted::kClosed) continue;
        if (quoted.escaped) escaped_.push_back(count);
        lineBreaks += quoted.lineBreaks;
        quotedCell = quoted.content;
        marks.seek(quoted.after);
        continue;
      }
      last = endsLine(*at);
      if (separatorSize > 1 && !last && (at < cell || !separatesAt(at))) continue;
      if (!spaced_ || at > cell) {
        if (count == cells_.size()) widen();
        cells_[count++] = quotedCell.data() ? quotedCell : std::string_view(cell, at - cell);
        quotedCell = {};
      }
      cell = at + separatorSize;
    }

    if (static_cast<std::size_t>(at - start) > kMaxRowBytes) failLongRow(line_);
    // A carriage return at the end of a chunk may be half of a pair.
    if (!closed_ && at + (*at == '\r') >= end) return false;
    at += *at == '\r' && at[1] == '\n';
    position_ = std::min<std::size_t>(at + 1 - buffer_.data(), size_);
    for (const std::size_t index : escaped_) unescape(cells_[index]);
    row = {{cells_.data(), count}, line_, lineBreaks > 0, unclosed, true};
    line_ += 1 + lineBreaks;
    if (!skipped) return true;
  }
  return false;
}

}  // namespace quadricons
