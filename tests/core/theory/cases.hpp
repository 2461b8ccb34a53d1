#pragma once

// Seeded random relations, on which each function meets its definition. Jobs run in tiny slices.

#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "support/brute_force.hpp"

namespace quadricons::testing {

using Ids = std::vector<Id>;
using Pairs = std::vector<std::pair<Id, Id>>;

inline void runInSlices(Job& job) {
  for (bool done = false; !done;) {
    Deadline deadline = Deadline::afterWork(150);
    done = job.run(deadline);
    ASSERT_TRUE(job.progress() >= 0 && job.progress() <= 1) << job.progress();
  }
}

struct Case {
  Random random;
  Relation relation;
  Ids min;

  explicit Case(std::uint32_t seed)
      : random(seed), relation(smallRelation(random, 2 + seed % 5)), min(relation.arity()) {
    for (Id& size : min) size = random.chance(0.3) ? random.between(2, 3) : 1;
  }

  Id dimension() { return random.between(0, relation.arity() - 1); }

  Box box() {
    Box box = wholeBox(relation.sizes());
    for (Members& set : box) {
      const Id kept = random.between(0, set.size() - 1);
      std::erase_if(set, [&](Id id) { return id != kept && random.chance(0.6); });
    }
    return box;
  }

  Ids order() {
    Ids order = wholeBox({static_cast<Id>(relation.arity())})[0];
    for (Id& first : order) std::swap(first, order[dimension()]);
    return order;
  }

  /// A few concepts.
  std::vector<Box> sample() {
    std::vector<Box> concepts = bruteConcepts(relation);
    while (concepts.size() > 3) {
      concepts.erase(concepts.begin() + random.between(0, concepts.size() - 1));
    }
    return concepts;
  }
};

template <class Check>
void forSeeds(std::uint32_t count, Check check) {
  for (std::uint32_t seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Case given(seed);
    check(given);
  }
}

inline bool within(const Members& part, const Members& whole) {
  return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

inline bool within(const Box& part, const Box& whole) {
  return std::equal(part.begin(), part.end(), whole.begin(),
                    [](const Members& a, const Members& b) { return within(a, b); });
}

inline Box with(Box box, std::size_t dimension, Members set) {
  box[dimension] = std::move(set);
  return box;
}

inline Box bruteClosure(const Relation& relation, Box box, const Ids& order) {
  for (const Id d : order) box[d] = bruteDerive(relation, box, d);
  return box;
}

template <class T>
Pairs bruteCovers(const std::vector<T>& sets) {
  const auto below = [&](Id a, Id b) { return a != b && within(sets[a], sets[b]); };
  Pairs covers;
  for (Id a = 0; a < sets.size(); ++a) {
    for (Id b = 0; b < sets.size(); ++b) {
      bool isCover = below(a, b);
      for (Id c = 0; isCover && c < sets.size(); ++c) isCover = !below(a, c) || !below(c, b);
      if (isCover) covers.emplace_back(a, b);
    }
  }
  return covers;
}

inline Pairs pairsOf(const Ids& ends) {
  Pairs pairs;
  for (std::size_t i = 0; i < ends.size(); i += 2) pairs.emplace_back(ends[i], ends[i + 1]);
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

inline std::vector<Box> inOrder(const Boxes& boxes) {
  std::vector<Box> list;
  for (std::size_t i = 0; i < boxes.size(); ++i) list.push_back(boxes[i]);
  return list;
}

}  // namespace quadricons::testing
