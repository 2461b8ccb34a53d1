#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mining/incidence.hpp"
#include "mining/pass.hpp"

namespace quadricons::mining {

/// Makes an Incidence of cells, in bursts.
class IncidenceBuilder {
 public:
  explicit IncidenceBuilder(Workspace& space);

  void start(Incidence& incidence, const Cells& cells);
  /// True once it is built.
  bool advance();

  const Incidence& incidence() const { return *incidence_; }
  /// The columns with enough items for a frequent set.
  Columns frequentColumns() const { return {frequent_, frequentCount_}; }

 private:
  enum class Phase : std::uint8_t { kScan, kTally, kRank, kRenumber, kForget, kColumns };

  void scan(std::uint32_t from, std::uint32_t to);
  bool rankItems();
  void prepareColumns();
  std::uint32_t finishColumns(std::uint32_t from);

  Workspace& space_;
  /// For each member of the level, its number of cells and then its item. Otherwise zero.
  std::vector<std::uint32_t> slots_;

  Incidence* incidence_ = nullptr;
  Phase phase_ = Phase::kScan;
  Pass pass_;
  Arena::Mark scratch_{};
  /// The members in the order in which they first occur.
  Id* seen_ = nullptr;
  std::uint32_t commonest_ = 0;
  /// For each number of cells, the next item of a member that has so many.
  std::span<std::uint32_t> places_;
  std::uint32_t* frequent_ = nullptr;
  std::uint32_t frequentCount_ = 0;
};

}  // namespace quadricons::mining
