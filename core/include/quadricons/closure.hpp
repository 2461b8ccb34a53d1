#pragma once

// Questions about one box. Each takes time linear in the rows that it touches and in its answer.
// None lists more than 100,000 missing tuples: it throws instead.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "quadricons/box.hpp"
#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// A set of dimensions: bit d stands for dimension d.
using DimensionSet = unsigned;

/// Each dimension once.
using DimensionOrder = std::vector<Id>;

/// The first `limit` tuples inside a box. The `free` dimensions may hold any member. Lists of
/// tuples are flat: one id per dimension, tuple after tuple, in lexicographic order.
std::vector<Id> tuplesInside(const Relation& relation, const Box& box, DimensionSet free,
                             std::size_t limit);

/// For each member of a dimension, how many tuples inside the box hold it.
std::vector<std::uint32_t> countRows(const Relation& relation, const Box& box,
                                     std::size_t dimension, DimensionSet free);

/// The members of one dimension that go with all of the box's other sets.
Members derive(const Relation& relation, const Box& box, std::size_t dimension);

/// The paper's h: derives each dimension in turn, and returns the box after each. The last is
/// maximal. Throws unless the box is a quadri-set; only the first set to derive may be empty.
Boxes closure(const Relation& relation, const Box& box, const DimensionOrder& order);

/// Whether a box lies in the relation, has no empty set and cannot grow.
bool isConcept(const Relation& relation, const Box& box);

struct Explanation {
  bool isConcept = false;
  /// The box is a quadri-set when this is 0.
  double missingCount = 0;
  std::vector<Id> missing;
  /// The outsiders that would, each alone, bring no missing tuple into the box.
  Box addable;
  /// Per dimension, a missing tuple for each outsider that cannot be added.
  std::vector<std::vector<Id>> witnesses;
};

/// Lists at most `limit` missing tuples. Witnesses are for the `outsiders` or, if that vector is
/// empty, for the first `limit` of each dimension.
Explanation explain(const Relation& relation, const Box& box, std::size_t limit,
                    const Box& outsiders = {});

/// An outsider that has some, but not all, of the tuples that it needs to join a box.
struct NearMiss {
  Id member;
  std::uint32_t presentCount;
  double missingCount;
  std::vector<Id> missing;
};

/// The `limit` outsiders that lack the fewest tuples, with at most `tuples` of those each.
std::vector<NearMiss> nearMisses(const Relation& relation, const Box& box, std::size_t dimension,
                                 std::size_t limit, std::size_t tuples);

/// Any of these functions as a job, for boxes that touch many rows.
class Question : public Job {
 public:
  enum class Kind : std::uint8_t { kTuples, kCounts, kDerive, kClosure, kExplain, kNearMisses };

  /// The function's arguments, by name.
  struct Terms {
    Kind kind;
    Box box;
    std::size_t dimension = 0;
    DimensionSet free = 0;
    DimensionOrder order{};
    std::size_t limit = 0;
    std::size_t tuples = 0;
    Box outsiders{};
  };

  /// What the function returns is in the field of its type.
  struct Answer {
    std::vector<Id> ids{};
    Boxes stages;
    Explanation explanation{};
    std::vector<NearMiss> nearMisses{};
  };

  Question(const Relation& relation, Terms terms);
  ~Question() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const Answer& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
