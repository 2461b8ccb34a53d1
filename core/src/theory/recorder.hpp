#pragma once

#include <cstddef>

#include "quadricons/stepwise.hpp"
#include "theory/lists.hpp"

namespace quadricons::theory {

/// What a step of the stepwise method leaves.
struct Survivors {
  Boxes sets;
  /// With a trace, their positions in it.
  Ids names{};
};

/// Writes the trace, if one is wanted, and keeps a run within its limits.
class Recorder {
 public:
  Recorder(std::size_t arity, StepwiseLimits limits) : limits_(limits), trace_{Boxes(arity)} {}

  bool tracing() const { return limits_.events > 0; }
  const Trace& trace() const { return trace_; }
  void startStep(Id step) { step_ = step; }

  /// Records an event that makes a set, and returns the set's name.
  Id make(Trace::Kind kind, const Box& box, Span parents = {});
  /// Records an event that befalls a set. By default it is about the step's dimension.
  void note(Trace::Kind kind, Id set, Span parents = {}, Id dimension = kNone);
  /// Throws if this many ids, with the trace, are more than the run may hold.
  void checkWeight(std::size_t ids) const;

 private:
  StepwiseLimits limits_;
  Trace trace_;
  Id step_ = 0;
};

inline std::size_t weightOf(const Boxes& boxes) {
  return boxes.members().size() + boxes.offsets().size();
}

}  // namespace quadricons::theory
