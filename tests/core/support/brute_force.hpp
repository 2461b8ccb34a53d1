#pragma once

// The definitions, read literally.

#include <algorithm>
#include <vector>

#include "quadricons/context.hpp"
#include "support/relations.hpp"

namespace quadricons::testing {

inline bool liesIn(const Relation& relation, const Box& box) {
  return everyTuple(box, [&](const std::vector<Id>& tuple) { return relation.contains(tuple); });
}

/// The members of one dimension that go with all of the box's other sets.
inline Members bruteDerive(const Relation& relation, Box box, std::size_t dimension) {
  Members members;
  for (Id id = 0; id < relation.sizes()[dimension]; ++id) {
    box[dimension] = {id};
    if (liesIn(relation, box)) members.push_back(id);
  }
  return members;
}

inline bool isMaximal(const Relation& relation, const Box& box) {
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (bruteDerive(relation, box, d) != box[d]) return false;
  }
  return true;
}

/// Calls `visit` on every choice of non-empty sets for the first `dimensions` dimensions.
template <class Visit>
void forEachBox(const Relation& relation, std::size_t dimensions, Visit visit) {
  Box box(relation.arity());
  const auto from = [&](const auto& self, std::size_t d) -> void {
    if (d == dimensions) return visit(box);
    for (Id subset = 1; subset < Id{1} << relation.sizes()[d]; ++subset) {
      box[d].clear();
      for (Id id = 0; id < relation.sizes()[d]; ++id) {
        if (subset >> id & 1) box[d].push_back(id);
      }
      self(self, d + 1);
    }
  };
  from(from, 0);
}

inline bool isFrequent(const Box& box, const std::vector<Id>& min) {
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (box[d].size() < (min.empty() ? 1 : min[d])) return false;
  }
  return true;
}

/// All frequent concepts, in lexicographic order. The last dimension may be of any size.
inline std::vector<Box> bruteConcepts(const Relation& relation, const std::vector<Id>& min = {}) {
  const std::size_t last = relation.arity() - 1;
  std::vector<Box> concepts;
  forEachBox(relation, last, [&](Box& box) {
    box[last] = bruteDerive(relation, box, last);
    if (isFrequent(box, min) && isMaximal(relation, box)) concepts.push_back(box);
  });
  std::sort(concepts.begin(), concepts.end());
  return concepts;
}

/// Boxes in the order of bruteConcepts.
inline std::vector<Box> listed(const Boxes& boxes) {
  std::vector<Box> list;
  for (std::size_t i = 0; i < boxes.size(); ++i) list.push_back(boxes[i]);
  std::sort(list.begin(), list.end());
  return list;
}

}  // namespace quadricons::testing
