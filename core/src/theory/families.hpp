#pragma once

#include <cstddef>
#include <vector>

#include "theory/lists.hpp"

namespace quadricons::theory {

/// Splits the frequent quadri-sets into disjoint families. A family is all the frequent boxes
/// that hold the `held` members and any of the `optional` ones.
///
/// It settles one dimension at a time. A cell is a tuple of the dimensions still open, and a node
/// keeps the cells that go with all held members. A member that goes with all of them changes
/// nothing, and so is optional. The node branches on the first of the others to be held.
class Families {
 public:
  Families(const Relation& relation, const std::vector<Id>& min);

  /// Does a little work, and accounts for it. False once the search is over.
  bool advance(Deadline& deadline);
  double progress() const;

  /// Whether the last advance reached a family, which the next one forgets.
  bool found() const { return found_; }
  /// In no order.
  const Ids& held(std::size_t dimension) const { return held_[dimension]; }
  const Ids& optional(std::size_t dimension) const { return optional_[dimension]; }
  /// How many optional members it takes to reach the minimum.
  Id shortfall(std::size_t dimension) const;

 private:
  /// Any row of the relation that agrees with a cell stands for it.
  struct Node {
    DimensionSet open = 0;
    Id dimension = 0;
    Ids cells{};
    /// Rarest first, so that a member's supersets come after it and turn optional.
    Ids candidates{};
    /// From cells to candidates and back, by position.
    Lists fibres{};
    Lists holders{};
    std::size_t heldSize = 0;
    std::size_t optionalSize = 0;
    Id next = 0;
  };

  /// Cells on their way to a new dimension. They are grouped into fibres once for each dimension
  /// that has a minimum, to drop short fibres, and once more for the dimension to settle.
  struct Grouping {
    Ids rows{};
    DimensionSet open = 0;
    DimensionSet unpeeled = 0;
    Id dimension = 0;
    ListTable fibres{};
    Ids fibreOfRow{};
    Ids perFibre{};
    Ids kept{};
  };

  /// A node on its way to the stack. Member i goes with the cell at position cellOf[i].
  struct Entry {
    Node node{};
    Ids cellOf{};
    Ids members{};
    Ids distinct{};
    /// How many of those pairs are of candidates.
    std::size_t kept = 0;
  };

  /// A function of passes, whose last one names the next task.
  using Task = void (Families::*)();

  void startDescent(Ids rows, DimensionSet open, DimensionSet unpeeled);
  void tally(Id member, Ids& distinct);
  void start();
  void descend();
  void peel();
  void settle();
  void enter();
  void branch();
  void leave();
  double leastVolume(DimensionSet open) const;

  const Relation& relation_;
  Ids min_;
  DimensionSet bounded_ = 0;
  Box held_, optional_;
  std::vector<Node> stack_;
  Grouping grouping_;
  Entry entry_;
  /// Without a task, the top of the stack is next.
  Task task_ = &Families::start;
  Task nextTask_ = nullptr;
  Passes passes_;
  /// A number per member, all 0 between uses.
  Ids scratch_;
  bool found_ = false;
};

}  // namespace quadricons::theory
