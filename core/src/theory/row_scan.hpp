#pragma once

#include <cstddef>

#include "theory/lists.hpp"

namespace quadricons::theory {

/// Looks at the rows inside a box, in passes. The `free` dimensions may hold any member.
class RowScan {
 public:
  RowScan(const Relation& relation, Passes& passes) : relation_(relation), passes_(passes) {}

  /// Sets `rows`, in no promised order. If all dimensions are free, to the first `enough`.
  void find(const Box& box, DimensionSet free, std::size_t enough = kNone);
  /// Appends the first `limit` of their tuples.
  void list(const Box& box, DimensionSet free, std::size_t limit, Ids& tuples);
  /// Sets `rows` and `counts`.
  void count(const Box& box, std::size_t dimension, DimensionSet free);
  /// Sets `rows`, `counts` and `derived`.
  void derive(const Box& box, std::size_t dimension);
  /// Throws unless the box is a concept.
  void requireConcept(const Box& box);
  /// Reorders `rows` by their member of a dimension, stably, and sets `byMember`.
  void group(std::size_t dimension);

  Ids rows;
  /// For each member of the dimension, how many of the rows hold it, and which.
  Ids counts;
  Lists byMember;
  /// The members that go with all of the box's other sets.
  Members derived;

 private:
  void start(const Box& box, DimensionSet free, std::size_t enough);
  Id nextCandidate(const Box& box);

  const Relation& relation_;
  Passes& passes_;
  /// Only the rows of one set need a look: those of the set that has the fewest.
  std::size_t narrowest_ = kNone;
  std::size_t candidates_ = 0;
  std::size_t nextMember_ = 0;
  Span pending_;
  Ids scratch_;
};

}  // namespace quadricons::theory
