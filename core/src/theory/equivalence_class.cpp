// Whatever lies between a generator and its concept has the same closure, so a class is listed
// upwards from its minimal generators, one member at a time.

#include "quadricons/generators.hpp"
#include "theory/minimal_generators.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

struct ClassSearch::State {
  MinimalGenerators generators;
  Wanted wanted;
  std::size_t limit;
  EquivalenceClass result;
  bool searching = true;
  ListTable sets{};
  /// The generators, fewest members first.
  Ids ranked{};
  std::size_t nextGenerator = 0;
  Id nextSet = 0;

  /// The position of a set, or kNone if it is past the limit.
  Id admit(Span elements) {
    const Id known = sets.find(elements);
    if (known != kNone) return known;
    if (sets.size() == limit) {
      result.complete = false;
      return kNone;
    }
    result.sets.add(generators.boxOf(elements));
    return sets.insert(elements);
  }

  void extend(Id lower, Deadline& deadline) {
    const Members elements = copyOf(sets[lower]);
    for (Id element = 0; element < generators.elementCount(); ++element) {
      if (holds(elements, element)) continue;
      const Id upper = admit(unionOf(elements, {&element, 1}));
      if (upper == kNone) continue;
      result.covers.push_back(lower);
      result.covers.push_back(upper);
    }
    deadline.passed(generators.elementCount() * (30 + elements.size()));
  }

  bool advance(Deadline& deadline) {
    const ListTable& found = generators.found();
    if (searching) {
      searching = found.size() <= limit && generators.advance(deadline);
      if (!searching) ranked = found.shortestFirst();
      return true;
    }
    const bool extending = wanted == Wanted::kWholeClass && nextSet < sets.size();
    // Generators of one size go in before any larger set is made.
    if (nextGenerator < found.size() &&
        (!extending || found[ranked[nextGenerator]].size() <= sets[nextSet].size())) {
      const Id position = admit(found[ranked[nextGenerator++]]);
      if (position != kNone) result.generators.push_back(position);
      deadline.passed(200);
      return true;
    }
    if (extending) extend(nextSet++, deadline);
    return extending;
  }
};

ClassSearch::ClassSearch(const Relation& relation, const Box& box, const DimensionOrder& order,
                         Wanted wanted, std::size_t limit)
    : state_(new State{{relation, box, order}, wanted, limit, {Boxes(box.size())}}) {}

ClassSearch::~ClassSearch() = default;

bool ClassSearch::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double ClassSearch::progress() const {
  return shareOf(state_->generators.found().size() + state_->nextSet, 2 * state_->limit + 1);
}

const EquivalenceClass& ClassSearch::result() const { return state_->result; }

}  // namespace quadricons
