#include "theory/recorder.hpp"

#include <string>

#include "quadricons/error.hpp"

namespace quadricons::theory {

Id Recorder::make(Trace::Kind kind, const Box& box, Span parents) {
  if (!tracing()) return kNone;
  const Id name = static_cast<Id>(trace_.sets.size());
  trace_.sets.add(box);
  note(kind, name, parents);
  return name;
}

void Recorder::note(Trace::Kind kind, Id set, Span parents, Id dimension) {
  if (!tracing()) return;
  if (trace_.events.size() == limits_.events) {
    throw Error("too-large", "The trace has more than " + std::to_string(limits_.events) +
                                 " events; trace a smaller table, or raise `min` or `limit`.");
  }
  trace_.events.push_back(
      {step_, kind, set, dimension == kNone ? step_ : dimension, copyOf(parents)});
}

void Recorder::checkWeight(std::size_t ids) const {
  constexpr std::size_t kIdsPerMegabyte = (1 << 20) / sizeof(Id);
  if ((ids + weightOf(trace_.sets)) / kIdsPerMegabyte < limits_.megabytes) return;
  throw Error("too-large", "Step " + std::to_string(step_ + 1) +
                               " of the stepwise method needs more than " +
                               std::to_string(limits_.megabytes) +
                               " MB for its candidates; raise `min`, or use "
                               "`method: \"auto\"`, which keeps none.");
}

}  // namespace quadricons::theory
