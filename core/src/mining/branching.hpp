#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mining/incidence.hpp"
#include "mining/pass.hpp"

namespace quadricons::mining {

/// An item, and which of a node's (at most 64) base columns hold it.
struct Occurrence {
  Word columns;
  Item item;
};

/// A closed set of items with its columns, and the branches that add one more item to it.
/// A branch may go on to add later items, never earlier ones, so no set is reached twice.
struct Node {
  /// How the branches are kept, chosen for each node by the shape of its columns.
  enum class Form {
    /// Many sparse columns: each branch's columns are listed in advance.
    kLists,
    /// Many dense columns: a branch picks its columns from their bitsets when its turn comes.
    kBitsets,
    /// Few columns: each item's columns are one word.
    kWords,
  };
  struct Branch {
    Item item;
    /// With kLists, where its columns end in `listed`.
    std::uint32_t end;
  };

  const Incidence* incidence;
  Form form;
  Columns columns;
  std::span<Item> closed;
  /// No box under this node has more cells at this level.
  double mostCells;

  std::span<const Branch> branches;
  std::uint32_t* listed;

  const std::uint32_t* base;
  /// The first `barred` may not be added; the rest are the branches.
  std::span<const Occurrence> occurrences;
  std::uint32_t barred;

  /// Columns whose items are a closed set that no other column has: a branch each, with no search.
  Columns lone;

  bool descends;
  Arena::Mark top;

  std::uint32_t branchCount() const {
    return form == Form::kWords ? occurrences.size() - barred : branches.size();
  }
};

/// Closes sets of items and finds their branches. A set is not fresh if its closure takes in an
/// item that may not be added, as it is then reached by another branch.
class Brancher {
 public:
  explicit Brancher(Workspace& space) : space_(space) {}

  /// Starts to open the node with these columns, to which items before `first` may not be added.
  /// `inherited` is the closed set of its parent.
  void start(const Incidence& incidence, Columns columns, Item first,
             std::span<const Item> inherited);
  /// True once it is open.
  bool advance();
  /// Null unless its set is fresh.
  Node* opened() { return fresh_ ? &node_ : nullptr; }

  /// Opens a branch of a kWords node at once, with those of its columns that are left after
  /// peeling. Returns whether its set is fresh.
  bool openWords(Node& node, const Node& parent, std::uint32_t branch, Word columns);

  /// The columns of a branch of a kLists or kBitsets node.
  Columns columnsOf(const Node& node, std::uint32_t branch);

 private:
  struct Tally {
    Word columns;
    std::uint32_t count;
    std::uint32_t cursor;
  };

  enum class Phase : std::uint8_t { kTally, kChoose, kList, kForget };

  bool growTallies();
  std::size_t tally(std::size_t from);
  void closeLists();
  void closeBitsets();
  void branch();
  bool touchesMost() const { return touchedCount_ > node_.incidence->itemCount() / 2; }
  std::uint32_t endOfLists() const;
  void chooseBranches(std::size_t from, std::size_t to);
  void prepareLists();
  std::size_t listColumns(std::size_t from);
  void branchBitsets();
  void branchWords();

  Workspace& space_;
  Node node_{};
  Item first_ = 0;
  std::span<const Item> inherited_;
  bool fresh_ = false;
  Phase phase_ = Phase::kTally;
  Pass pass_;

  /// Zero but for the items in `touched_`, while a node is opened.
  std::vector<Tally> tallies_;
  std::vector<Item> touched_;
  std::uint32_t touchedCount_ = 0;
  Node::Branch* branches_ = nullptr;
  Block* common_ = nullptr;
  Block* present_ = nullptr;
};

}  // namespace quadricons::mining
