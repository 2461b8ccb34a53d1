#pragma once

// Relations too wide for brute force, which reach every form of the search.

#include "support/relations.hpp"

namespace quadricons::testing {

/// Overlapping boxes with holes, in noise: wide enough to leave the one-word search, and skewed.
inline Relation lumpyRelation(Random& random, std::size_t arity) {
  std::vector<Id> sizes(arity);
  for (Id& size : sizes) size = random.chance(0.6) ? random.between(65, 300) : random.between(1, 6);
  const auto pick = [&](std::size_t d) {
    return random.between(0, random.between(0, sizes[d] - 1));
  };
  std::vector<Id> tuples;
  for (Id count = random.between(0, 900); count > 0; --count) {
    for (std::size_t d = 0; d < arity; ++d) tuples.push_back(pick(d));
  }
  for (Id count = random.between(1, 12); count > 0; --count) {
    Box box(arity);
    for (std::size_t d = 0; d < arity; ++d) {
      for (Id i = random.between(1, arity < 5 ? 4 : 2); i > 0; --i) box[d].push_back(pick(d));
    }
    const std::size_t stretched = random.between(0, arity - 1);
    for (Id i = random.chance(0.3) ? 150 : 0; i > 0; --i) box[stretched].push_back(pick(stretched));
    const double density = random.chance(0.5) ? 1 : 0.995;
    everyTuple(box, [&](const std::vector<Id>& tuple) {
      if (random.chance(density)) tuples.insert(tuples.end(), tuple.begin(), tuple.end());
      return true;
    });
  }
  return {sizes, tuples};
}

/// Nested rows with a few holes, more than a word wide both ways: the case for bitsets.
inline Relation denseRelation(Random& random, std::size_t arity) {
  std::vector<Id> sizes(arity, 1);
  sizes[0] = random.between(70, 140);
  sizes[1] = random.between(70, 140);
  sizes[arity - 1] += 1;
  std::vector<Id> tuples;
  everyTuple(wholeBox(sizes), [&](const std::vector<Id>& tuple) {
    if (tuple[0] / 16 <= tuple[1] / 12 + 1 && random.chance(0.9996)) {
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    }
    return true;
  });
  return {sizes, tuples};
}

inline Relation anyRelation(Random& random, std::uint32_t seed) {
  const std::size_t arity = 2 + seed % 5;
  return seed % 4 == 0 ? lumpyRelation(random, arity) : smallRelation(random, arity);
}

}  // namespace quadricons::testing
