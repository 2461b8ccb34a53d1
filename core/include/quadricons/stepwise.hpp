#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "quadricons/miner.hpp"

namespace quadricons {

/// What a run did to its pool of sets. Sets are named by their position in `sets`.
struct Trace {
  enum class Kind : std::uint8_t {
    /// The first step made the set.
    kGenerated,
    /// Nothing merges into the set.
    kKept,
    /// The set replaces its first parent, with the others' members of the step's dimension.
    kMerged,
    /// The set is what two parents share, with both their members of the step's dimension.
    kIntersected,
    /// The set lies inside its one parent, and is dropped.
    kSubsumed,
    /// The set is too small, and is dropped.
    kPruned,
  };

  struct Event {
    /// Step d, counted from 0, computes dimension d.
    Id step;
    Kind kind;
    Id set;
    /// The step's dimension or, when pruned, the one that is too small.
    Id dimension;
    std::vector<Id> parents;
  };

  Boxes sets;
  std::vector<Event> events{};
};

struct StepwiseLimits {
  /// Unless 0, a trace is recorded, and the run throws rather than pass this many events.
  std::size_t events = 0;
  /// The run throws rather than hold more than this in candidates.
  std::size_t megabytes = 256;
};

/// QuadriCons as the paper lays it out: the generators, then one step for each further dimension.
/// Only the minimum sizes prune; the other constraints filter the result.
class StepwiseMiner : public Job {
 public:
  StepwiseMiner(const Relation& relation, const Constraints& constraints,
                StepwiseLimits limits = {});
  ~StepwiseMiner() override;

  bool run(Deadline& deadline) override;
  double progress() const override;

  /// When done: the concepts, in the order of Boxes::sort.
  const Boxes& concepts() const;
  /// How many sets each finished step left.
  const std::vector<std::uint32_t>& steps() const;
  const Trace& trace() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
