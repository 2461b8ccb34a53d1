#include "reading/cell_picker.hpp"

#include "reading/text.hpp"

namespace quadricons {
namespace {

bool hasUsableSize(std::string_view cell) { return cell.size() - 1 < kMaxCellBytes; }

}  // namespace

inline std::string_view CellPicker::trimmed(std::string_view cell) {
  if (hasUsableSize(cell) && isSolid(cell.front()) && isSolid(cell.back())) return cell;
  cell = trim(cell);
  faulty_ |= !hasUsableSize(cell);
  return cell;
}

void CellPicker::pick(const Rows& rows, bool padded) {
  faulty_ = false;
  for (std::size_t d = 0; d < plan_.dimensions.size(); ++d) {
    if (cells_[d].size() < rows.size()) cells_[d].resize(rows.size());
    if (padded && plan_.dimensions[d].columns.size() == 1) {
      view(rows, d);
    } else {
      join(rows, d, padded);
    }
  }
}

void CellPicker::view(const Rows& rows, std::size_t dimension) {
  const std::string_view* const column = &rows.cells[plan_.dimensions[dimension].columns.front()];
  const std::size_t width = rows.width;
  std::string_view* const cells = cells_[dimension].data();
  for (std::size_t i = 0, count = rows.size(); i < count; ++i)
    cells[i] = trimmed(column[i * width]);
}

void CellPicker::join(const Rows& rows, std::size_t dimension, bool padded) {
  const std::span<const std::uint32_t> columns = plan_.dimensions[dimension].columns;
  const std::string_view* const end = rows.cells.data() + rows.cells.size();
  std::size_t size = 0;
  for (const std::uint32_t column : columns) {
    for (const auto* row = rows.cells.data(); row != end; row += rows.width) {
      size += row[column].size() + 1;
    }
  }
  char* out = joined_[dimension].room(size);
  std::string_view* cell = cells_[dimension].data();
  for (const auto* row = rows.cells.data(); row != end; row += rows.width, ++cell) {
    const char* const start = out;
    bool whole = true;
    for (const std::uint32_t column : columns) {
      const std::string_view part = trimmed(row[column]);
      whole &= !part.empty();
      const std::size_t bytes = part.size();
      out = padded ? copyPadded(part.data(), bytes, out) : out + part.copy(out, bytes);
      *out++ = ' ';
    }
    *cell = {start, whole ? static_cast<std::size_t>(out - start - 1) : 0};
    faulty_ |= !hasUsableSize(*cell);
  }
}

}  // namespace quadricons
