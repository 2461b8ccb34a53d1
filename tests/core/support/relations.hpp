#pragma once

#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

#include "quadricons/context.hpp"

namespace quadricons::testing {

/// Seeded choices that are the same with every standard library.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}
  Id between(Id low, Id high) { return low + engine_() % (high - low + 1); }
  bool chance(double probability) { return engine_() < probability * 4294967296.0; }

 private:
  std::mt19937 engine_;
};

/// Calls `visit` on each tuple of the box while it returns true; false if it ever did not.
template <class Visit>
bool everyTuple(const Box& box, Visit visit) {
  std::vector<Id> tuple(box.size());
  const auto from = [&](const auto& self, std::size_t d) -> bool {
    if (d == box.size()) return visit(tuple);
    for (const Id id : box[d]) {
      tuple[d] = id;
      if (!self(self, d + 1)) return false;
    }
    return true;
  };
  return from(from, 0);
}

inline Box wholeBox(const std::vector<Id>& sizes) {
  Box box(sizes.size());
  for (std::size_t d = 0; d < sizes.size(); ++d) {
    for (Id id = 0; id < sizes[d]; ++id) box[d].push_back(id);
  }
  return box;
}

inline Relation uniformRelation(Random& random, const std::vector<Id>& sizes, double density) {
  std::vector<Id> tuples;
  everyTuple(wholeBox(sizes), [&](const std::vector<Id>& tuple) {
    if (random.chance(density)) tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    return true;
  });
  return {sizes, tuples};
}

/// A relation of any density that is small enough for brute force.
inline Relation smallRelation(Random& random, std::size_t arity) {
  constexpr Id kLongestSide[] = {0, 0, 7, 5, 4, 3, 3};
  std::vector<Id> sizes(arity);
  for (Id& size : sizes) size = random.between(1, kLongestSide[arity]);
  return uniformRelation(random, sizes, random.between(15, 97) / 100.0);
}

/// Table 1 of the paper. Id 0 is u1, t1, r1 or d1.
inline Relation table1() {
  // A row per date and user, a column per resource and tag.
  constexpr std::string_view kRows[] = {"xxxxxx", "xx.xx.", ".xx.xx", "xxxxxx",
                                        "xx..x.", "xx..x.", "..x..x", "..x..x"};
  std::vector<Id> tuples;
  for (Id row = 0; row < 8; ++row) {
    for (Id column = 0; column < 6; ++column) {
      if (kRows[row][column] != 'x') continue;
      tuples.insert(tuples.end(), {row % 4, column % 3, column / 3, row / 4});
    }
  }
  return {{4, 3, 2, 2}, tuples};
}

}  // namespace quadricons::testing
