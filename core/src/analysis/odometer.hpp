#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "quadricons/box.hpp"

namespace quadricons::analysis {

/// Walks through the tuples of a box on some of its dimensions.
class Odometer {
 public:
  void reset(const Box& box, std::span<const std::size_t> dimensions);
  const std::vector<Id>& tuple() const { return tuple_; }
  /// False after the last tuple, when it is back at the first.
  bool advance();

 private:
  Box sets_;
  std::vector<Id> positions_;
  std::vector<Id> tuple_;
};

}  // namespace quadricons::analysis
