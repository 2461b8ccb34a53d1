#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "quadricons/closure.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// Quadri-sets that have one closure, and are maximal in the first dimension of its order.
struct EquivalenceClass {
  /// Fewest members first.
  Boxes sets;
  /// The positions of the minimal generators.
  std::vector<Id> generators{};
  /// Pairs of positions, lower then upper, of sets that differ by one member.
  std::vector<Id> covers{};
  /// False when the limit left sets out.
  bool complete = true;
};

/// Lists at most `limit` sets of a concept's class, or of its minimal generators alone. They are
/// the smallest, unless proving that takes too long.
class ClassSearch : public Job {
 public:
  enum class Wanted : std::uint8_t { kGenerators, kWholeClass };

  /// The job throws unless the box is a concept.
  ClassSearch(const Relation& relation, const Box& box, const DimensionOrder& order, Wanted wanted,
              std::size_t limit);
  ~ClassSearch() override;

  bool run(Deadline& deadline) override;
  double progress() const override;
  const EquivalenceClass& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quadricons
