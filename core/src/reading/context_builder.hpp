#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "quadricons/reader.hpp"
#include "reading/dimension_builder.hpp"
#include "reading/item_sweep.hpp"
#include "reading/row_store.hpp"

namespace quadricons {

/// Interns the cells of good rows as they come, and then turns them into a context, in slices.
class ContextBuilder {
 public:
  ContextBuilder(const ReadingPlan& plan, Platform& platform, ReadingFindings& findings);

  /// Adds rows on consecutive lines. Each dimension has `count` cells, padded and not empty.
  void addRows(const std::string_view* const* cells, std::size_t count, std::uint32_t line);
  Interner& cells(std::size_t dimension) { return dimensions_[dimension]->cells(); }

  bool run(Deadline& deadline);
  double progress() const;
  Context take();

 private:
  enum class Stage : std::uint8_t {
    kPrepare,
    kWeighDates,
    kSiftRows,
    kLabel,
    kWriteTuples,
    kSortTuples,
    kDone,
  };

  using Step = bool (DimensionBuilder::*)(Deadline&);
  using Visit = std::size_t (ContextBuilder::*)(const Id* row, std::uint32_t index);

  bool advance(Deadline& deadline);
  bool forEachDimension(std::span<const Step> steps, Deadline& deadline);
  bool forEachRow(Visit visit, Deadline& deadline);

  /// The first entry of a row that is an unreadable date.
  std::optional<Id> unreadableDate(const Id* row) const;
  /// How many tuples a row stands for.
  double volume(const Id* row) const;
  bool weighDates(Deadline& deadline);
  std::size_t countUnreadable(const Id* row, std::uint32_t index);
  bool siftRows(Deadline& deadline);
  std::size_t siftRow(const Id* row, std::uint32_t index);
  bool writeTuples(Deadline& deadline);
  std::size_t renumber(std::span<const Id> ids);
  bool expandRows(Deadline& deadline);

  const ReadingPlan& plan_;
  ReadingFindings& findings_;
  std::size_t arity_;
  std::array<std::unique_ptr<DimensionBuilder>, kMaxArity> dimensions_;
  /// The dimension that may hold dates; if there is none, any.
  DimensionBuilder* dates_;
  RowStore rows_;

  Stage stage_ = Stage::kPrepare;
  std::size_t step_ = 0;
  ItemSweep sweep_;
  std::uint32_t unreadableRows_ = 0;
  std::uint32_t firstUnreadableRow_ = 0;
  Id firstUnreadableDate_ = 0;
  /// Some row stands for no tuple, or for several.
  bool uneven_ = false;
  double tupleCount_ = 0;
  /// Where the expansion stands: a row, and an entry of each of its cells.
  std::size_t row_ = 0;
  std::array<std::uint32_t, kMaxArity> choice_{};
  std::vector<Id> tuples_;
  std::optional<RelationBuilder> relation_;
  std::vector<Dimension> finished_;
};

/// "Line 7" or "Row 7", as messages begin.
std::string placeOf(const ReadingPlan& plan, std::uint32_t line);

}  // namespace quadricons
