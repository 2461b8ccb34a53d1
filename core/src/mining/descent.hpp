#pragma once

#include <cstdint>
#include <span>

#include "mining/incidence.hpp"
#include "mining/pass.hpp"

namespace quadricons::mining {

/// Finds the cells of the next level, and their witnesses, once a set is chosen at this one.
class Descent {
 public:
  explicit Descent(Workspace& space) : space_(space) {}

  /// `set` holds the ascending members that all the columns have.
  void start(const Incidence& incidence, std::span<const Id> set, Columns columns);
  /// True once the cells are ready.
  bool advance();
  const Cells& cells() const { return cells_; }

 private:
  std::size_t measure(std::size_t from);
  std::size_t listWitnesses(std::size_t from);

  Workspace& space_;
  const Incidence* incidence_ = nullptr;
  std::span<const Id> set_;
  Columns columns_;
  Pass pass_;

  Cells cells_{};
  std::uint32_t* rows_ = nullptr;
  /// No more witnesses than this are listed.
  std::uint64_t room_ = 0;
  std::uint32_t* starts_ = nullptr;
  Id* witnesses_ = nullptr;
};

}  // namespace quadricons::mining
