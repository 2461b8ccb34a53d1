#pragma once

// Lists of ids, and flat collections of such lists.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "context/routine.hpp"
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

/// A bit for each member. Sets whose signatures have no bit in common are disjoint.
template <class Bits>
Bits signatureOf(Span set) {
  Bits signature = 0;
  for (const Id member : set) signature |= Bits{1} << member % std::numeric_limits<Bits>::digits;
  return signature;
}

enum class Direction : std::uint8_t { kAscending, kDescending };
/// A stable sort by `keys[id]`, in time linear in the ids and in their greatest key.
Routine<> sortByKey(Ids& ids, Span keys, Direction direction = Direction::kAscending);

/// The product of the sizes of a box's sets, apart from the `free` ones.
double volumeOf(const Box& box, DimensionSet free = 0);

/// Many lists in two arrays.
class Lists {
 public:
  /// Becomes `count` lists, of which list k has, in order, the values whose key is k.
  Routine<> group(Span values, Span keys, std::size_t count);
  /// Becomes, for each id below `count`, the lists of `other` that hold it, ascending.
  Routine<> transpose(const Lists& other, std::size_t count);

  std::size_t size() const { return starts_.size() - 1; }
  Span operator[](std::size_t index) const {
    return {items_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  /// All lists, end to end.
  const Ids& items() const { return items_; }

  void add(Span list);

 private:
  friend class ListTable;
  Routine<> makeRoom(Span keys, std::size_t count);

  Ids items_;
  Ids starts_{0};
};

/// For each of a dimension's `count` members, the positions of the boxes that hold it.
Routine<Lists> boxesByMember(const Boxes& boxes, std::size_t dimension, std::size_t count);

/// Numbers distinct lists in the order of their arrival.
class ListTable {
 public:
  std::size_t size() const { return lists_.size(); }
  Span operator[](std::size_t index) const { return lists_[index]; }
  Lists lists() && { return std::move(lists_); }
  /// The memory in use, counted in ids.
  std::size_t weight() const { return lists_.items().size() + 4 * size(); }

  /// Saves the copies that growing to this many lists and ids would take.
  void reserve(std::size_t lists, std::size_t ids);

  /// The number of a list, or kNone.
  Id find(Span list) const;
  /// The number of a list. A new one gets the former size().
  Id insert(Span list);
  /// All numbers, by the length of their lists.
  Routine<Ids> shortestFirst() const;

 private:
  Id bucketOf(Id hash) const;
  Id find(Span list, Id hash) const;
  void link(Id index);

  Lists lists_;
  /// Linear hashing: each new list splits one bucket, so no insertion has to move them all.
  /// Per bucket, its first list; per list, its hash and the next of its bucket.
  Ids heads_{kNone};
  Ids hashes_;
  Ids next_;
};

}  // namespace quadricons::theory
