#pragma once

// The order among concepts. Each dimension orders them by inclusion of their sets there. Covers
// are flat pairs of positions, lower then upper.

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

struct Order {
  /// In the order of Boxes::sort.
  Boxes concepts;
  /// The positions of the concepts that have each distinct set, smallest set first.
  std::vector<Members> classes{};
  std::vector<Id> covers{};
};

/// Orders all frequent concepts by one dimension. Throws once they are more than `limit`.
class OrderSearch : public Job {
 public:
  OrderSearch(const Relation& relation, const std::vector<Id>& min, std::size_t dimension,
              std::size_t limit);
  ~OrderSearch() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const Order& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The frequent concepts whose set is next larger than, equal to and next smaller than that of a
/// given one, each list in the order of Boxes::sort.
struct Neighbours {
  Boxes above;
  Boxes same;
  Boxes below;
};

/// Finds a concept's neighbours in the order of one dimension, mining only comparable concepts.
class NeighbourSearch : public Job {
 public:
  enum class Among : std::uint8_t { kAll, kOverlapping };

  /// The job throws unless the box is a concept. Concepts overlap when they share a tuple.
  NeighbourSearch(const Relation& relation, const std::vector<Id>& min, const Box& box,
                  std::size_t dimension, Among among);
  ~NeighbourSearch() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const Neighbours& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

struct LatticeOptions {
  /// The dimensions of the objects and of the attributes.
  std::array<Id, 2> free;
  /// A set for every other dimension. The free sets name the start: the least node with these
  /// objects or, if there are none, the greatest with these attributes.
  Box box;
  /// Bounds on the nodes: how many covers they may lie from the start, and how many there are.
  std::uint32_t depth = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t limit = std::numeric_limits<std::uint32_t>::max();
};

struct Lattice {
  /// Objects and attributes, most objects first.
  Boxes nodes{2};
  /// Per node, the objects of no lower node and the attributes of no higher one.
  Boxes own{2};
  /// Per node, how many lower and then upper neighbours the bounds left out.
  std::vector<Id> hidden;
  std::vector<Id> covers;
  Id start = 0;
};

/// Walks the concept lattice that remains when all but two dimensions are fixed.
class LatticeSearch : public Job {
 public:
  LatticeSearch(const Relation& relation, const LatticeOptions& options);
  ~LatticeSearch() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const Lattice& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
