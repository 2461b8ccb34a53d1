// Dense relations and high minimums: rows of bits, merged columns, looking ahead, trials of order.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "mining/frequent_miner.hpp"
#include "mining/shared_search.hpp"

namespace quadricons::testing {
namespace {

void expectSame(const Boxes& found, const Boxes& expected) {
  EXPECT_TRUE(found.offsets() == expected.offsets() && found.members() == expected.members())
      << found.size() << " concepts for " << expected.size();
}

/// Keeps, counts and ranks the concepts, whole and in tasks. Returns how many there are.
std::size_t checkEveryWay(Random& random, const Relation& relation, const std::vector<Id>& min) {
  Boxes expected(relation.arity());
  for (const Box& box : FrequentMiner(relation, min).concepts) expected.add(box);
  expected.sort();
  const std::size_t count = expected.size();
  const Constraints wanted{.min = min};
  expectSame(searchInTasks(random, relation, wanted, {}, 200'000).found, expected);
  for (const Id slice : {3000, 100'000'000}) {
    EXPECT_EQ(searchInTasks(random, relation, wanted, {.keep = false}, slice).count, count);
  }
  expected.truncate(count / 8 + 1);
  expectSame(mine(relation, wanted, {.top = count / 8 + 1}), expected);
  return count;
}

/// Each member of the last dimension is a noisy copy of one of a few kinds. `density` gives the
/// chance of a tuple by its first member.
template <class Density>
Relation surveyRelation(Random& random, const std::vector<Id>& sizes, Density density) {
  std::vector<Id> tuples;
  const Id kinds = random.between(20, 200);
  std::vector<bool> answers(kinds);
  everyTuple(wholeBox(sizes), [&](const std::vector<Id>& tuple) {
    const Id member = tuple.back();
    if (member < kinds) answers[member] = random.chance(density(tuple[0]));
    if (random.chance(0.1) ? random.chance(density(tuple[0])) : answers[member % kinds]) {
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    }
    return true;
  });
  return {sizes, tuples};
}

TEST(DenseMining, AgreesWithPlainCodeOnTallRelations) {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Id people = random.between(300, 640);
    const auto check = [&](const std::vector<Id>& sizes, const std::vector<Id>& min, auto density) {
      EXPECT_GT(checkEveryWay(random, surveyRelation(random, sizes, density), min), 200U);
    };
    if (seed % 4 == 0) {
      check({14, people}, {seed % 8 + 1, people / 20}, [](Id item) { return 0.7 + item / 50.0; });
    } else if (seed % 4 == 1) {
      // More than a word of items, and columns that are concepts by themselves.
      check({80, people}, {1, seed % 8 == 1 ? 1U : 4U}, [](Id) { return 0.07; });
    } else if (seed % 4 == 2) {
      // A dense core and a long tail of rare items.
      const auto density = [](Id item) { return item < 7 ? 0.6 : 0.006; };
      check({150, people}, {1, seed % 8 == 2 ? 1U : 2U}, density);
    } else {
      check({3, 11, people}, {1, 2, people / 8}, [](Id) { return 0.85; });
    }
  }
}

// Rare items have no rows, yet some are in all columns of a set of common ones.
TEST(DenseMining, AgreesWithPlainCodeWhereRareItemsComeAlong) {
  Random random(1);
  std::vector<Id> tuples;
  for (Id twins = 0; twins < 300; ++twins) {
    for (Id item = 0; item < 10; ++item) {
      if (random.chance(0.4)) tuples.insert(tuples.end(), {item, 2 * twins, item, 2 * twins + 1});
    }
    const Id rare = 10 + twins;
    tuples.insert(tuples.end(), {rare, 2 * twins, rare, 2 * twins + random.between(0, 1)});
  }
  EXPECT_GT(checkEveryWay(random, {{310, 600}, tuples}, {1, 2}), 200U);
}

TEST(DenseMining, AgreesWithPlainCodeAtHighMinimums) {
  const std::vector<std::vector<Id>> shapes = {{11, 11, 13}, {9, 8, 90},      {66, 5, 70},
                                               {6, 6, 6, 7}, {4, 4, 4, 4, 6}, {3, 3, 3, 3, 3, 5}};
  std::size_t concepts = 0;
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Id>& sizes = shapes[seed % shapes.size()];
    std::vector<Id> min;
    double volume = 1;
    double boxes = 1;
    for (const Id size : sizes) {
      const Id least = min.emplace_back(size == 66 ? 2 : random.between(2, size / 3 + 1));
      volume *= least;
      for (Id i = 0; i < least; ++i) boxes *= (size - i) / (i + 1.0);
    }
    // So dense that a few boxes are frequent, and most branches have none.
    const double density = sizes[0] == 66 ? 0.3 : std::pow(100 / boxes, 1 / volume);
    if (sizes[0] == 66) min = {2, 2, 3};
    concepts += checkEveryWay(random, uniformRelation(random, sizes, density), min);
    // Nearly full, with about as many holes as members to spare.
    concepts += checkEveryWay(random, uniformRelation(random, {7, 7, 8}, 0.98), {5, 6, 6});
  }
  EXPECT_GT(concepts, 1000U);
}

TEST(DenseMining, ReadsOffAShortDimensionThatHasAHighMinimum) {
  Random random(1);
  const Relation relation = uniformRelation(random, {110, 70}, 0.6);
  const std::vector<Id> min = {1, 28};
  const std::vector<Box> expected = FrequentMiner(relation, min).concepts;
  Miner miner(relation, {.min = min});
  std::size_t taken = 0;
  for (bool done = false; !done; taken += miner.take().size()) {
    Deadline deadline = Deadline::afterWork(50'000);
    done = miner.run(deadline);
  }
  EXPECT_EQ(miner.plan().order.back(), 1U);
  EXPECT_EQ(taken, expected.size());
}

// Under the first order, most concepts come at once and the search goes on for long after.
TEST(DenseMining, DoubtsAnOrderThatStartsWell) {
  Random random(1);
  const Relation relation = uniformRelation(random, {47, 1400}, 0.4);
  Miner miner(relation, {.min = {18, 1}}, {.keep = false});
  miner.finish();
  EXPECT_GT(miner.count(), 1000U);
  EXPECT_EQ(miner.plan().order.back(), 0U);
}

// Each outer set would otherwise search the whole of its slice again, and find little that is new.
TEST(DenseMining, AgreesWithPlainCodeOnSlicesThatAreNearlyTheSame) {
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Id> sizes = {4, 11, seed % 2 == 0 ? 200U : 40U};
    if (seed >= 2) sizes.insert(sizes.begin(), 2);
    const Relation slice = uniformRelation(random, {11, sizes.back()}, 0.45);
    std::vector<Id> tuples;
    everyTuple(wholeBox(sizes), [&](const std::vector<Id>& tuple) {
      if (slice.contains(std::span(tuple).last(2)) && random.chance(0.995)) {
        tuples.insert(tuples.end(), tuple.begin(), tuple.end());
      }
      return true;
    });
    EXPECT_GT(checkEveryWay(random, {sizes, tuples}, std::vector<Id>(sizes.size(), 1)), 200U);
  }
}

/// In each dimension, some members are far commoner than others.
Relation skewedRelation(Random& random, const std::vector<Id>& sizes, double density) {
  std::vector<std::vector<double>> rarities;
  for (const Id size : sizes) {
    for (double& rarity : rarities.emplace_back(size)) rarity = random.between(30, 170) / 100.0;
  }
  std::vector<Id> tuples;
  everyTuple(wholeBox(sizes), [&](const std::vector<Id>& tuple) {
    double power = 1;
    for (std::size_t d = 0; d < tuple.size(); ++d) power *= rarities[d][tuple[d]];
    if (random.chance(std::pow(density, power))) {
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    }
    return true;
  });
  return {sizes, tuples};
}

// These are large enough to be renumbered from the rarest member up.
TEST(DenseMining, AgreesWithPlainCodeOnSkewedRelations) {
  const std::vector<std::vector<Id>> shapes = {{7, 9, 70}, {5, 6, 7, 20}, {3, 3, 4, 4, 4, 7}};
  for (std::uint32_t seed = 0; seed < shapes.size(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Relation relation = skewedRelation(random, shapes[seed], 0.3);
    ASSERT_GT(relation.size(), 1300U);
    const std::size_t arity = relation.arity();
    std::vector<Id> min(arity, 1);
    min[1] = 2;
    EXPECT_GT(checkEveryWay(random, relation, min), 500U);

    const Boxes all = mine(relation, {.min = min});
    Constraints wanted{.min = min, .exclude = Box(arity), .groups = {{Box(arity), 1, 1}}};
    wanted.exclude[0] = {seed};
    wanted.groups[0].members[1] = {0, 2};
    Boxes expected(arity);
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto has = [&](std::size_t d, Id member) {
        return std::binary_search(all.set(i, d).begin(), all.set(i, d).end(), member);
      };
      if (!has(0, seed) && has(1, 0) != has(1, 2)) expected.add(all, i);
    }
    EXPECT_GT(expected.size(), 20U);
    expectSame(mine(relation, wanted), expected);
  }
}

double effortOf(const Relation& relation, const Constraints& constraints) {
  Miner miner(relation, constraints, {.keep = false});
  miner.finish();
  return miner.effort().spent;
}

TEST(DenseMining, TakesAsLongWhateverTheMembersAreCalled) {
  Random random(1);
  const Relation relation = skewedRelation(random, {16, 16, 30}, 0.4);
  // Named from the rarest up, and from the commonest down.
  std::vector<Id> rising = relation.tuples();
  std::vector<Id> falling = rising;
  for (std::size_t d = 0; d < 3; ++d) {
    const Id size = relation.sizes()[d];
    std::vector<std::pair<Id, Id>> counts;
    for (Id member = 0; member < size; ++member) counts.emplace_back(0, member);
    for (Id row = 0; row < relation.size(); ++row) ++counts[relation[row][d]].first;
    for (Id row = 0; row < relation.size(); ++row) {
      const auto isRarer = [&](const auto& other) { return other < counts[relation[row][d]]; };
      rising[3 * row + d] = std::count_if(counts.begin(), counts.end(), isRarer);
      falling[3 * row + d] = size - 1 - rising[3 * row + d];
    }
  }
  EXPECT_NEAR(effortOf({relation.sizes(), falling}, {}) / effortOf({relation.sizes(), rising}, {}),
              1, 0.1);
}

// No two tuples share a fibre, so nothing but collisions would tell the dimensions apart.
TEST(DenseMining, OrdersScatteredDimensionsAlikeWhereverTheyStand) {
  std::vector<Id> sizes = {300, 700, 5000};
  do {
    std::vector<Id> tuples;
    for (Id i = 0; i < 2100; ++i) {
      for (const Id size : sizes) tuples.push_back(i % size);
    }
    const Relation relation(sizes, tuples);
    Miner miner(relation, {});
    miner.finish();
    EXPECT_EQ(miner.plan().sizes, (std::vector<Id>{5000, 700, 300}));
  } while (std::next_permutation(sizes.begin(), sizes.end()));
}

/// The effort at the time of the first estimate.
Effort earlyEffort(Miner& miner) {
  for (bool done = false; !done && std::isinf(miner.effort().expected);) {
    Deadline deadline = Deadline::afterWork(100'000);
    done = miner.run(deadline);
  }
  return miner.effort();
}

TEST(DenseMining, KnowsEarlyHowLongASearchWillBe) {
  Random random(1);
  const Relation relation = uniformRelation(random, {17, 17, 17}, 0.8);
  Miner miner(relation, {}, {.keep = false});
  const Effort early = earlyEffort(miner);
  miner.finish();
  EXPECT_LT(early.spent, miner.effort().spent / 2);
  EXPECT_NEAR(std::log2(early.expected / miner.effort().spent), 0, 1);
}

/// Its concepts leave each number out of exactly one of their sets.
Relation cubeWithoutDiagonal(Id side) {
  std::vector<Id> tuples;
  everyTuple(wholeBox({side, side, side}), [&](const std::vector<Id>& tuple) {
    const bool diagonal = tuple[0] == tuple[1] && tuple[1] == tuple[2];
    if (!diagonal) tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    return true;
  });
  return {{side, side, side}, tuples};
}

TEST(DenseMining, KnowsEarlyThatANearlyFullBoxHasNoEnd) {
  const Relation relation = cubeWithoutDiagonal(36);
  Miner miner(relation, {.min = {24, 24, 24}}, {.keep = false});
  const double concepts = std::tgamma(37) / std::pow(std::tgamma(13), 3);
  const double stepsPerConcept = earlyEffort(miner).expected / concepts;
  // The first concepts take about 80 each.
  EXPECT_GT(stepsPerConcept, 10);
  EXPECT_LT(stepsPerConcept, 10'000);
}

TEST(DenseMining, SoonFindsTheLargeConceptsOfANearlyFullBox) {
  const Relation relation = cubeWithoutDiagonal(24);
  Miner miner(relation, {.min = {16, 16, 16}}, {.limit = 100});
  Deadline deadline = Deadline::afterWork(2'000'000);
  EXPECT_TRUE(miner.run(deadline));
  EXPECT_EQ(miner.take().volume(99), 16 * 16 * 16);
  // Each hole costs a member, so with one fewer to spare there is no concept.
  Miner none(relation, {.min = {23, 13, 13}});
  deadline = Deadline::afterWork(2'000'000);
  EXPECT_TRUE(none.run(deadline));
  EXPECT_EQ(none.count(), 0U);
}

}  // namespace
}  // namespace quadricons::testing
