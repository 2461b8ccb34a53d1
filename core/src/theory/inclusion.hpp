#pragma once

#include <cstddef>

#include "theory/lists.hpp"

namespace quadricons::theory {

/// The distinct sets that some boxes have in one dimension, numbered smallest first.
class Inclusion {
 public:
  Inclusion() = default;
  /// The dimension has `memberCount` members, and none of the sets is empty.
  Inclusion(const Boxes& boxes, std::size_t dimension, std::size_t memberCount);

  std::size_t size() const { return sets_.size(); }
  /// The positions of the boxes that have a set.
  Span boxesWith(Id set) const { return boxes_[set]; }
  /// The sets that strictly include a set, ascending.
  Ids supersets(Id set, Deadline& deadline) const;

 private:
  Lists sets_;
  Lists boxes_;
  Lists setsByMember_;
};

}  // namespace quadricons::theory
