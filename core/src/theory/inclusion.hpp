#pragma once

#include <cstddef>

#include "theory/lists.hpp"

namespace quadricons::theory {

/// The distinct sets that some boxes have in one dimension, numbered smallest first.
class Inclusion {
 public:
  /// The dimension has `memberCount` members, and none of the sets is empty. Call it once.
  void build(const Boxes& boxes, std::size_t dimension, std::size_t memberCount, Passes& passes);

  std::size_t size() const { return sets_.size(); }
  /// The positions of the boxes that have a set.
  Span boxesWith(Id set) const { return boxes_[order_[set]]; }
  /// The sets that strictly include a set, ascending.
  Ids supersets(Id set, Deadline& deadline) const;

 private:
  /// The sets in the order of their arrival, and their boxes.
  ListTable distinct_;
  Ids setOfBox_;
  Lists boxes_;
  /// Their numbers there, smallest first.
  Ids order_;
  Lists sets_;
  Lists setsByMember_;
};

}  // namespace quadricons::theory
