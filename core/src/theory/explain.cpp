#include <algorithm>
#include <array>

#include "quadricons/closure.hpp"
#include "quadricons/error.hpp"
#include "theory/lists.hpp"

namespace quadricons {

using namespace theory;

namespace {

/// Missing tuples are not bounded by the data, so their number has a cap of its own.
void checkListable(double tuples) {
  if (tuples <= 100'000) return;
  throw Error("too-large", "That would list more than 100,000 missing tuples; ask for fewer.");
}

/// The first missing tuples of a box, in which `member` alone may stand in for one dimension.
/// Every tuple tried is either present or listed, so even a vast box costs little.
Ids missingTuples(const Relation& relation, const Box& box, std::size_t limit,
                  std::size_t dimension = kNone, Id member = 0) {
  const std::size_t arity = box.size();
  std::array<Span, kMaxArity> sets;
  for (std::size_t d = 0; d < arity; ++d) {
    sets[d] = d == dimension ? Span(&member, 1) : Span(box[d]);
  }
  Ids missing;
  Ids positions(arity);
  Ids tuple(arity);
  for (std::size_t wheel = arity; wheel > 0 && missing.size() / arity < limit;) {
    for (std::size_t d = 0; d < arity; ++d) tuple[d] = sets[d][positions[d]];
    if (!relation.contains(tuple)) append(missing, tuple);
    for (wheel = arity; wheel > 0 && ++positions[wheel - 1] == sets[wheel - 1].size(); --wheel) {
      positions[wheel - 1] = 0;
    }
  }
  return missing;
}

}  // namespace

Explanation explain(const Relation& relation, const Box& box, std::size_t limit,
                    const Box& outsiders) {
  Explanation explanation{.addable = Box(box.size()), .witnesses = Box(box.size())};
  const double volume = volumeOf(box);
  explanation.missingCount = volume - static_cast<double>(rowsInside(relation, box).size());
  checkListable(std::min(explanation.missingCount, static_cast<double>(limit)));
  if (explanation.missingCount > 0) explanation.missing = missingTuples(relation, box, limit);
  explanation.isConcept = volume > 0 && explanation.missingCount == 0;

  for (std::size_t d = 0; d < box.size(); ++d) {
    const Members derived = derive(relation, box, d);
    explanation.addable[d] = difference(derived, box[d]);
    if (!explanation.addable[d].empty()) explanation.isConcept = false;

    Members keptOut = outsiders.empty() ? firstIds(relation.sizes()[d]) : outsiders[d];
    keptOut = difference(keptOut, unionOf(derived, box[d]));
    if (outsiders.empty() && keptOut.size() > limit) keptOut.resize(limit);
    for (const Id member : keptOut) {
      append(explanation.witnesses[d], missingTuples(relation, box, 1, d, member));
    }
  }
  return explanation;
}

std::vector<NearMiss> nearMisses(const Relation& relation, const Box& box, std::size_t dimension,
                                 std::size_t limit, std::size_t tuples) {
  const Ids counts = countRows(relation, box, dimension, only(dimension));
  const double needed = volumeOf(box, only(dimension));
  Ids ranked;
  Ids rank(counts.size());
  for (Id member = 0; member < counts.size(); ++member) {
    if (counts[member] == 0 || counts[member] == needed || holds(box[dimension], member)) continue;
    ranked.push_back(member);
    rank[member] = kNone - counts[member];
  }
  sortByKey(ranked, rank);

  std::vector<NearMiss> misses(std::min(limit, ranked.size()));
  double listed = 0;
  for (std::size_t i = 0; i < misses.size(); ++i) {
    const Id member = ranked[i];
    listed += std::min(needed - counts[member], static_cast<double>(tuples));
    checkListable(listed);
    misses[i] = {member, counts[member], needed - counts[member],
                 missingTuples(relation, box, tuples, dimension, member)};
  }
  return misses;
}

}  // namespace quadricons
