#pragma once

// Lists of ids, and flat collections of such lists.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "context/sets.hpp"
#include "quadricons/closure.hpp"

namespace quadricons::theory {

using Ids = std::vector<Id>;

constexpr Id kNone = std::numeric_limits<Id>::max();

constexpr DimensionSet only(std::size_t dimension) { return 1U << dimension; }
constexpr bool has(DimensionSet set, std::size_t dimension) { return (set & only(dimension)) != 0; }

/// The ids from 0 up to, but not including, `count`.
Ids firstIds(std::size_t count);
Ids copyOf(Span ids);
void append(Ids& to, Span ids);
void sortIds(Ids& ids);
/// Sorts by `keys[id]`, and then by id.
void sortByKey(Ids& ids, Span keys);

/// The product of the sizes of a box's sets, apart from the `free` ones.
double volumeOf(const Box& box, DimensionSet free = 0);
/// One member of each row.
Ids column(const Relation& relation, Span rows, std::size_t dimension);
/// Throws unless the box is a concept.
void requireConcept(const Relation& relation, const Box& box);

/// Many lists in two arrays.
class Lists {
 public:
  /// List k gets, in order, the values whose key is k.
  static Lists grouped(Span values, Span keys, std::size_t count);

  std::size_t size() const { return starts_.size() - 1; }
  Span operator[](std::size_t index) const {
    return {items_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  /// All lists, end to end.
  const Ids& items() const { return items_; }

  void add(Span list);
  /// For each id below `count`, the lists that hold it, ascending.
  Lists transposed(std::size_t count) const;
  /// Of the lists that `indexes` names, the shortest. There must be one.
  Span shortest(Span indexes) const;

 private:
  Ids items_;
  Ids starts_{0};
};

/// Numbers distinct lists in the order of their arrival.
class ListTable {
 public:
  std::size_t size() const { return lists_.size(); }
  Span operator[](std::size_t index) const { return lists_[index]; }
  /// The memory in use, counted in ids.
  std::size_t weight() const { return lists_.items().size() + 2 * size() + slots_.size(); }

  /// The number of a list, or kNone.
  Id find(Span list) const;
  /// The number of a list. A new one gets the former size().
  Id insert(Span list);
  /// All numbers, by the length of their lists.
  Ids shortestFirst() const;

 private:
  std::size_t slotOf(Span list, Id hash) const;

  Lists lists_;
  Ids hashes_;
  Ids slots_ = Ids(8, kNone);
};

}  // namespace quadricons::theory
