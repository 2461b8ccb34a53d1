#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "theory/row_scan.hpp"

namespace quadricons::theory {

/// Finds the minimal generators of a concept.
///
/// A part of the concept generates it when each derivation of the closure keeps out every
/// outsider, that is, when the part spans a tuple that each of these rivals lacks. The search
/// branches on a rival that is not yet out, as MMCS (Murakami and Uno) does for hitting sets,
/// under a bound on the size that rises round by round. Finding the smallest is set cover, which
/// can take for ever, so the bound is lifted after a fixed amount of work.
///
/// The members of all dimensions but the first of the order are numbered in one run, as elements.
class MinimalGenerators {
 public:
  MinimalGenerators(const Relation& relation, const Box& box, const DimensionOrder& order,
                    std::size_t patience = 20'000'000);

  /// Does a little work, and accounts for it. False once the search is over.
  bool advance(Deadline& deadline);
  /// The generators so far, as sets of elements.
  const ListTable& found() const { return found_; }

  std::size_t elementCount() const { return members_.size(); }
  Box boxOf(Span elements) const;

 private:
  /// What an element is to the current branch. A chosen element also counts as allowed.
  enum Status : Id { kForbidden, kAllowed, kChosen };

  struct Branch {
    /// The rivals that have a tuple among the chosen elements. No other can get in.
    Members rivals;
    /// Every generator below it holds one of these.
    Ids choices;
    std::size_t next = 0;
  };

  /// What the rivals, one after another, say about the chosen elements.
  struct Review {
    Members rivals;
    std::size_t next = 0;
    Branch branch;
    /// The chosen elements that are, or may yet be, indispensable.
    Members needed;
    /// How many more elements it takes at least, and the elements that this count has used up.
    std::size_t lacking = 0;
    Members claimed;
  };

  struct Tally {
    double present;
    double volume;
  };

  void findRivals();
  void addRival(Id level, Span rows);
  void setStatus(Id element, Status status);
  Tally tally(Id rival, Status least);
  void clearTally(Id rival);
  void startReview(Members rivals);
  std::size_t review(Id rival);
  void endReview();
  void takeNextChoice();

  const Relation& relation_;
  Box box_;
  DimensionOrder order_;
  /// Per element: its member, its dimension's place in the order, and its Status.
  Ids members_, levels_, statuses_;
  /// Per level, its first element.
  Ids firstElements_;
  /// Per status and level, how many elements have at least that status.
  std::array<std::array<double, kMaxArity>, 3> sizes_{};
  Members chosen_;

  /// Per rival: the level that must keep it out, and its tuples, as their later elements.
  Ids rivalLevels_;
  Lists rivalTuples_;
  Lists elementsOfRivals_;
  Lists rivalsWithElement_;
  Passes passes_;
  RowScan scan_{relation_, passes_};
  /// Per element, how many tuples of the last tally hold it.
  Ids through_;

  std::vector<Branch> stack_;
  Review review_;
  bool reviewing_ = false;
  /// The bound of this round and of the next, if one is needed, and the work left under bounds.
  std::size_t size_ = 0;
  std::size_t nextSize_ = 1;
  std::size_t patience_;
  ListTable found_;
};

}  // namespace quadricons::theory
