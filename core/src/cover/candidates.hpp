#pragma once

#include <cstddef>

#include "cover/greedy.hpp"
#include "theory/fibre_index.hpp"

namespace quadricons::cover {

using theory::FibreIndex;

/// The concepts that a cover is chosen from. Each is kept as the wanted rows that it holds, since
/// any concept around those will do in its place.
class Candidates {
 public:
  /// `known` is a cover of the wanted rows, whose lists become the first candidates.
  Candidates(FibreIndex& fibres, Span wanted, const Lists& known, Effort& effort);

  /// Adds all concepts. False if they are too many.
  Routine<bool> listAll();
  /// In their place, adds a choice of concepts that are likely to be of use.
  Routine<> guess();

  Lists take();

 private:
  /// Returns all the rows of the concept.
  Ids add(const Box& box);
  Routine<> restart();
  bool hasRoom(double share) const;
  Routine<bool> trade(Box& box, const Uncovered& uncovered);

  FibreIndex& fibres_;
  Span rows_;
  Uncovered wanted_;
  const Lists& known_;
  Effort& effort_;
  theory::ListTable table_;
};

}  // namespace quadricons::cover
