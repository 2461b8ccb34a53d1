#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "mining/plain_miner.hpp"
#include "quadricons/error.hpp"
#include "support/relations.hpp"

namespace quadricons::testing {
namespace {

TEST(BoxSorter, AgreesWithAPlainSortInAnySlices) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::size_t arity = 2 + seed % 5;
    const Id step = seed % 3 == 0 ? Id{1} << 25 : 1;
    // Long common starts make ties that only a later word of the keys breaks.
    const Id common = seed % 2 == 0 ? 0 : random.between(1, 100);
    std::vector<Box> expected(random.between(0, seed % 10 == 0 ? 6000 : 400), Box(arity));
    BoxSorter sorter{Boxes(arity)};
    for (Box& box : expected) {
      for (Members& set : box) {
        for (Id i = 0; i < common + 3; ++i) {
          if (i < common || random.chance(0.6)) set.push_back(i * step);
        }
      }
      Boxes one(arity);
      one.add(box);
      sorter.add(one);
    }
    std::sort(expected.begin(), expected.end(), [](const Box& a, const Box& b) {
      return volumeOf(a) != volumeOf(b) ? volumeOf(a) > volumeOf(b) : a < b;
    });
    for (Deadline deadline = Deadline::afterWork(0); !sorter.run(deadline);) {
    }
    Boxes sorted(arity);
    while (sorted.size() < expected.size()) sorted.append(sorter.take(random.between(1, 300)));
    ASSERT_EQ(inOrder(sorted), expected) << seed;
    ASSERT_TRUE(sorter.take().empty());
  }
}

TEST(BoxSorter, OrdersVolumesBeyondWholeNumbers) {
  Boxes boxes(6);
  for (const Id side : {2000, 1, 3000}) {
    Members set(side);
    std::iota(set.begin(), set.end(), 0);
    boxes.add(Box(6, set));
  }
  boxes.sort();
  EXPECT_EQ(boxes.set(0, 0).size(), 3000U);
  EXPECT_EQ(boxes.set(1, 0).size(), 2000U);
}

// Rows that come grouped by their first member are sorted a block at a time.
TEST(Relation, SortsManyTuplesWhetherTheyComeGroupedOrNot) {
  for (const Id stray : {0U, 1U}) {
    Random random(stray);
    constexpr Id kCount = 90'000;
    std::set<std::vector<Id>> expected;
    std::vector<Id> tuples;
    for (Id i = 0; i < kCount; ++i) {
      const Id first = stray == 1 && i == kCount - 9 ? 0 : i / 360 * 4 + random.between(0, 3);
      const std::vector<Id> tuple = {first, random.between(0, 69'999)};
      expected.insert(tuple);
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    }
    RelationBuilder builder({1000, 70'000}, tuples);
    for (Deadline deadline = Deadline::afterWork(0); !builder.run(deadline);) {
    }
    ASSERT_EQ(tuplesOf(builder.take()), Tuples(expected.begin(), expected.end()));
  }
}

TEST(Relation, SortsItsTuplesAndCountsRepeatsOnce) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::vector<Id> sizes(2 + seed % 5);
    for (Id& size : sizes) size = random.between(1, Id{1} << random.between(1, 31));
    std::set<std::vector<Id>> expected;
    std::vector<Id> tuples;
    std::vector<Id> tuple(sizes.size());
    for (Id count = random.between(0, 10'000); count > 0; --count) {
      const std::size_t d = random.between(0, sizes.size() - 1);
      tuple[d] = random.between(0, sizes[d] - 1);
      expected.insert(tuple);
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    }
    RelationBuilder builder(sizes, tuples);
    for (Deadline deadline = Deadline::afterWork(0); !builder.run(deadline);) {
    }
    ASSERT_EQ(tuplesOf(builder.take()), Tuples(expected.begin(), expected.end())) << seed;
  }
  EXPECT_THROW(Relation({2, 2}, {0, 2}), Error);
}

}  // namespace
}  // namespace quadricons::testing
