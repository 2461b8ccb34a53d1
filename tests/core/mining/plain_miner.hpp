#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "support/relations.hpp"

namespace quadricons::testing {

using Tuples = std::vector<std::vector<Id>>;

inline bool holds(const Members& set, Id id) {
  return std::binary_search(set.begin(), set.end(), id);
}

/// For relations beyond brute force. A concept's last set is an intersection of fibres, and the
/// rest of it is a concept of the tuples whose fibres hold that set.
inline std::vector<Box> plainConcepts(const Tuples& tuples) {
  const std::size_t last = tuples[0].size() - 1;
  std::map<std::vector<Id>, Members> fibres;
  for (const auto& tuple : tuples) fibres[{tuple.begin(), tuple.end() - 1}].push_back(tuple[last]);
  if (last == 0) return {{fibres.begin()->second}};
  std::set<Members> distinct;
  for (const auto& fibre : fibres) distinct.insert(fibre.second);
  std::set<Members> closed;
  for (const Members& fibre : distinct) {
    for (Members set : std::vector<Members>(closed.begin(), closed.end())) {
      std::erase_if(set, [&](Id id) { return !holds(fibre, id); });
      if (!set.empty()) closed.insert(set);
    }
    closed.insert(fibre);
  }
  std::vector<Box> concepts;
  for (const Members& set : closed) {
    Tuples shared;
    for (const auto& [rest, fibre] : fibres) {
      if (std::includes(fibre.begin(), fibre.end(), set.begin(), set.end())) shared.push_back(rest);
    }
    for (Box& box : plainConcepts(shared)) {
      Members common;
      everyTuple(box, [&](const std::vector<Id>& rest) {
        if (common.empty()) common = fibres[rest];
        std::erase_if(common, [&](Id id) { return !holds(fibres[rest], id); });
        return common != set;
      });
      box.push_back(set);
      if (common == set) concepts.push_back(box);
    }
  }
  std::sort(concepts.begin(), concepts.end());
  return concepts;
}

inline Tuples tuplesOf(const Relation& relation) {
  Tuples tuples;
  for (std::size_t i = 0; i < relation.size(); ++i) {
    tuples.emplace_back(relation[i].begin(), relation[i].end());
  }
  return tuples;
}

inline double volumeOf(const Box& box) {
  double volume = 1;
  for (const Members& set : box) volume *= static_cast<double>(set.size());
  return volume;
}

inline std::vector<Box> inOrder(const Boxes& boxes) {
  std::vector<Box> list;
  for (std::size_t i = 0; i < boxes.size(); ++i) list.push_back(boxes[i]);
  return list;
}

}  // namespace quadricons::testing
