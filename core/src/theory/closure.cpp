#include "quadricons/closure.hpp"

#include "quadricons/error.hpp"
#include "theory/lists.hpp"

namespace quadricons {

using namespace theory;

std::vector<std::uint32_t> rowsInside(const Relation& relation, const Box& box, DimensionSet free) {
  // Only the rows of one set need a look: take the set that has the fewest.
  std::size_t narrowest = kNone;
  std::size_t fewest = kNone;
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (has(free, d)) continue;
    std::size_t count = 0;
    for (const Id member : box[d]) count += relation.rowsWith(d, member).size();
    if (count >= fewest) continue;
    narrowest = d;
    fewest = count;
  }
  if (narrowest == kNone) return firstIds(relation.size());

  free |= only(narrowest);
  Ids rows;
  for (const Id member : box[narrowest]) {
    for (const Id row : relation.rowsWith(narrowest, member)) {
      std::size_t d = 0;
      while (d < box.size() && (has(free, d) || holds(box[d], relation[row][d]))) ++d;
      if (d == box.size()) rows.push_back(row);
    }
  }
  return rows;
}

std::vector<Id> tuplesInside(const Relation& relation, const Box& box, DimensionSet free,
                             std::size_t limit) {
  Ids rows = rowsInside(relation, box, free);
  sortIds(rows);
  Ids tuples;
  for (std::size_t i = 0; i < rows.size() && i < limit; ++i) append(tuples, relation[rows[i]]);
  return tuples;
}

std::vector<std::uint32_t> countRows(const Relation& relation, const Box& box,
                                     std::size_t dimension, DimensionSet free) {
  Ids counts(relation.sizes()[dimension]);
  for (const Id row : rowsInside(relation, box, free)) ++counts[relation[row][dimension]];
  return counts;
}

Members derive(const Relation& relation, const Box& box, std::size_t dimension) {
  const Ids counts = countRows(relation, box, dimension, only(dimension));
  const double needed = volumeOf(box, only(dimension));
  Members members;
  for (Id member = 0; member < counts.size(); ++member) {
    if (counts[member] == needed) members.push_back(member);
  }
  return members;
}

Boxes closure(const Relation& relation, Box box, const DimensionOrder& order) {
  if (volumeOf(box, only(order[0])) == 0) {
    throw Error("bad-option",
                "The closure needs a member in every dimension but the first of its order; "
                "add members, or put the empty dimension first in `order`.");
  }
  Boxes stages(box.size());
  for (const Id dimension : order) {
    const Members derived = derive(relation, box, dimension);
    if (!includes(derived, box[dimension])) {
      throw Error("bad-option",
                  "The box is not a quadri-set, so it has no closure; "
                  "explain lists the tuples that it lacks.");
    }
    box[dimension] = derived;
    stages.add(box);
  }
  return stages;
}

bool isConcept(const Relation& relation, const Box& box) {
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (box[d].empty() || derive(relation, box, d) != box[d]) return false;
  }
  return true;
}

void theory::requireConcept(const Relation& relation, const Box& box) {
  if (isConcept(relation, box)) return;
  throw Error("bad-option",
              "The box is not a concept; explain says why, "
              "and closure completes a quadri-set to one.");
}

}  // namespace quadricons
