#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "quadricons/job.hpp"

namespace quadricons {

/// A member of a dimension: the position of its label.
using Id = std::uint32_t;

constexpr std::size_t kMinArity = 2;
constexpr std::size_t kMaxArity = 6;

/// A set of members of one dimension, ascending.
using Members = std::vector<Id>;

/// One set per dimension. It stands for their product.
using Box = std::vector<Members>;

/// Many boxes in two flat arrays.
class Boxes {
 public:
  explicit Boxes(std::size_t arity) : arity_(arity) {}
  Boxes(std::size_t arity, std::vector<Id> members, std::vector<std::uint32_t> offsets);

  std::size_t arity() const { return arity_; }
  std::size_t size() const { return (offsets_.size() - 1) / arity_; }
  bool empty() const { return offsets_.size() == 1; }

  std::span<const Id> set(std::size_t index, std::size_t dimension) const {
    const std::uint32_t* bounds = &offsets_[index * arity_ + dimension];
    return {members_.data() + bounds[0], bounds[1] - bounds[0]};
  }
  Box operator[](std::size_t index) const;
  /// The number of tuples in a box.
  double volume(std::size_t index) const {
    double volume = 1;
    for (std::size_t d = 0; d < arity_; ++d) volume *= static_cast<double>(set(index, d).size());
    return volume;
  }

  /// Makes room for so many boxes, with so many members in all.
  void reserve(std::size_t count, std::size_t members);
  void add(const Box& box);
  void add(const Boxes& from, std::size_t index);
  void append(const Boxes& more);
  /// Adds a box from as many sets as there are dimensions.
  void addSets(const std::span<const Id>* sets);
  /// Adds a box one set at a time: call it once for each dimension, in order.
  void addSet(std::span<const Id> set);

  /// Keeps the first `count` boxes.
  void truncate(std::size_t count);
  /// Largest volume first; ties by members, dimension by dimension.
  void sort();

  /// Set d of box i is members()[offsets()[i * arity + d] .. offsets()[i * arity + d + 1]).
  const std::vector<Id>& members() const { return members_; }
  const std::vector<std::uint32_t>& offsets() const { return offsets_; }

 private:
  std::size_t arity_;
  std::vector<Id> members_;
  std::vector<std::uint32_t> offsets_{0};
};

/// Boxes::sort as a job, for lists that take long to sort.
class BoxSorter : public Job {
 public:
  explicit BoxSorter(Boxes boxes);
  ~BoxSorter() override;

  /// Only before the first `run`.
  void add(const Boxes& more);
  bool run(Deadline& deadline) override;
  double progress() const override;
  /// When done: the next boxes in order.
  Boxes take(std::size_t most = std::numeric_limits<std::size_t>::max());

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
