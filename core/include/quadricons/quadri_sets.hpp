#pragma once

// The paper's Problem 1: all boxes that lie in the relation and reach the minimum sizes, of which
// there is one per dimension, each at least 1.

#include <cstdint>
#include <memory>
#include <vector>

#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// A whole number of any size, in base 2^32: least digit first, and none for zero.
using Natural = std::vector<std::uint32_t>;

/// Counts the frequent quadri-sets exactly, without listing them.
class QuadriSetCounter : public Job {
 public:
  QuadriSetCounter(const Relation& relation, const std::vector<Id>& min);
  ~QuadriSetCounter() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const Natural& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Lists the frequent quadri-sets, each once, in no promised order. A slice also ends when it has
/// filled a batch, so memory stays bounded if each is taken.
class QuadriSetLister : public Job {
 public:
  QuadriSetLister(const Relation& relation, const std::vector<Id>& min);
  ~QuadriSetLister() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  /// The quadri-sets found since the last call.
  Boxes take();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
