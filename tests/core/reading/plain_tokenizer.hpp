#pragma once

// The tokenizer's rules once more, one character at a time, on the whole text.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "quadricons/reader.hpp"

namespace quadricons::testing {

struct OwnedRow {
  std::vector<std::string> cells;
  std::uint32_t line = 0;
  bool multiline = false;
  bool unclosed = false;
  bool operator==(const OwnedRow&) const = default;
};

/// Rows of `width` cells are taken in batches.
inline std::vector<OwnedRow> tokenize(std::string_view text, const Dialect& dialect,
                                      std::size_t chunk, std::size_t width = 0) {
  Tokenizer tokenizer(dialect);
  std::vector<OwnedRow> rows;
  const auto drain = [&] {
    for (Row row;;) {
      Rows batch = tokenizer.nextRows(width);
      for (const auto* cells = batch.cells.data(); cells != batch.cells.data() + batch.cells.size();
           cells += width) {
        rows.push_back({{cells, cells + width}, batch.line++});
      }
      if (!batch.cells.empty()) continue;
      if (!tokenizer.next(row)) return;
      rows.push_back({{row.cells.begin(), row.cells.end()}, row.line, row.multiline, row.unclosed});
    }
  };
  for (std::size_t at = 0; at < text.size(); at += chunk) {
    tokenizer.feed(text.substr(at, chunk));
    drain();
  }
  tokenizer.close();
  drain();
  return rows;
}

class PlainTokenizer {
 public:
  PlainTokenizer(std::string_view text, const Dialect& dialect) : dialect_(dialect) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      text_ += text[i] == '\r' ? '\n' : text[i];
      if (text.substr(i).starts_with("\r\n")) ++i;
    }
    if (!text_.empty() && text_.back() != '\n') text_ += '\n';
  }

  std::vector<OwnedRow> rows() {
    std::vector<OwnedRow> rows;
    for (; at_ < text_.size(); ++at_, ++line_) {
      OwnedRow row{{}, line_};
      for (readCell(row); text_[at_] != '\n'; readCell(row)) at_ += dialect_.separator.size();
      if (row.line > dialect_.skip) rows.push_back(row);
    }
    return rows;
  }

 private:
  bool endsCell(std::size_t at) const {
    return text_[at] == '\n' || (dialect_.separator == " " && text_[at] == '\t') ||
           text_.compare(at, dialect_.separator.size(), dialect_.separator) == 0;
  }

  void readCell(OwnedRow& row) {
    std::size_t open = at_;
    while (text_[open] == ' ' && !endsCell(open)) ++open;
    const bool quotes = dialect_.quotes && !row.unclosed && row.line > dialect_.skip;
    if (quotes && text_[open] == '"' && readQuoted(open, row)) return;
    std::string cell;
    while (!endsCell(at_)) cell += text_[at_++];
    if (!cell.empty() || dialect_.separator != " ") row.cells.push_back(cell);
  }

  bool readQuoted(std::size_t open, OwnedRow& row) {
    std::string cell;
    std::uint32_t breaks = 0;
    std::size_t at = open + 1;
    for (; at < text_.size() && (text_[at] != '"' || text_[at + 1] == '"'); ++at) {
      cell += text_[at];
      breaks += text_[at] == '\n';
      at += text_[at] == '"';
    }
    const bool closed = at++ < text_.size();
    while (closed && !endsCell(at) && (text_[at] == ' ' || text_[at] == '\t')) ++at;
    if (!closed || !endsCell(at)) {
      row.unclosed = !closed || breaks > 0 || cell.find(dialect_.separator) != std::string::npos;
      return false;
    }
    row.cells.push_back(cell);
    row.multiline |= breaks > 0;
    line_ += breaks;
    at_ = at;
    return true;
  }

  Dialect dialect_;
  std::string text_;
  std::size_t at_ = 0;
  std::uint32_t line_ = 1;
};

}  // namespace quadricons::testing
