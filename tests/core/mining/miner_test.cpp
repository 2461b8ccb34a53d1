#include "quadricons/miner.hpp"

#include <gtest/gtest.h>

#include "support/brute_force.hpp"

namespace quadricons::testing {
namespace {

TEST(Miner, AgreesWithBruteForce) {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Relation relation = smallRelation(random, 2 + seed % 5);
    std::vector<Id> min(relation.arity());
    for (Id& size : min) size = random.between(1, 2);
    ASSERT_EQ(listed(mine(relation, {.min = min})), bruteConcepts(relation, min)) << seed;
  }
}

}  // namespace
}  // namespace quadricons::testing
