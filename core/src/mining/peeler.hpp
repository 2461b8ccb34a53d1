#pragma once

#include <cstdint>

#include "mining/fibre_counter.hpp"
#include "mining/incidence.hpp"
#include "mining/pass.hpp"

namespace quadricons::mining {

/// Drops the columns of a node that lie on too short a fibre, as the Planner does with tuples.
class Peeler {
 public:
  explicit Peeler(Workspace& space) : space_(space) {}

  bool peels(std::size_t level) const {
    return !space_.isDyadic(level) && space_.axes[level].leastColumns > 1;
  }

  void start(const Incidence& incidence, Columns columns);
  /// True once the columns are peeled.
  bool advance();
  /// Those that are left, in their order; none if they are too few for a frequent box.
  Columns columns() const { return columns_; }

 private:
  bool sift(Id least);
  void count(std::size_t from, std::size_t to);
  void keep(std::size_t from, std::size_t to, Id least);

  Workspace& space_;
  FibreCounter fibres_;
  const Incidence* incidence_ = nullptr;
  Columns columns_;
  std::uint32_t* kept_ = nullptr;
  /// For each column, where its fibre is counted.
  std::uint32_t* places_ = nullptr;
  Arena::Mark scratch_{};

  enum class Phase : std::uint8_t { kReset, kCount, kKeep };
  Phase phase_ = Phase::kReset;
  Pass pass_;
  std::size_t axis_ = 0;
  std::uint32_t round_ = 0;
  /// The number of columns before the latest turn through the axes.
  std::size_t before_ = 0;
  std::size_t keptCount_ = 0;
};

}  // namespace quadricons::mining
