#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "quadricons/reader.hpp"
#include "reading/strings.hpp"

namespace quadricons {

/// Takes from a batch of rows the cells of each dimension, trimmed and padded.
class CellPicker {
 public:
  explicit CellPicker(const ReadingPlan& plan) : plan_(plan) {}

  void pick(const Rows& rows, bool padded);
  /// One for each row, until the next `pick`. A cell of several columns is empty if any of them is.
  const std::string_view* cells(std::size_t dimension) const { return cells_[dimension].data(); }
  /// False if no cell is empty or too long.
  bool faulty() const { return faulty_; }

 private:
  std::string_view trimmed(std::string_view cell);
  // Each of these is a call, since V8 swaps in optimised code only between calls.
  [[gnu::noinline]] void view(const Rows& rows, std::size_t dimension);
  [[gnu::noinline]] void join(const Rows& rows, std::size_t dimension, bool padded);

  const ReadingPlan& plan_;
  std::array<std::vector<std::string_view>, kMaxArity> cells_;
  std::array<Buffer, kMaxArity> joined_;
  bool faulty_ = false;
};

}  // namespace quadricons
