#include "quadricons/stepwise.hpp"

#include <set>

#include "quadricons/error.hpp"
#include "theory/cases.hpp"

namespace quadricons::testing {
namespace {

/// What a step should leave: the frequent concepts of each slice that fixes all later dimensions.
std::vector<Box> bruteSurvivors(const Relation& relation, const Ids& min, std::size_t step) {
  std::vector<Box> sets;
  const Ids laterSizes(relation.sizes().begin() + step + 1, relation.sizes().end());
  everyTuple(wholeBox(laterSizes), [&](const Ids& later) {
    forEachBox(relation, step, [&](Box box) {
      for (std::size_t i = 0; i < later.size(); ++i) box[step + 1 + i] = {later[i]};
      box[step] = bruteDerive(relation, box, step);
      for (std::size_t d = 0; d <= step; ++d) {
        if (box[d].size() < min[d] || bruteDerive(relation, box, d) != box[d]) return;
      }
      sets.push_back(box);
    });
    return true;
  });
  std::sort(sets.begin(), sets.end());
  return sets;
}

void replay(const Case& given, const Trace& trace, const Trace::Event& event, std::set<Id>& pool) {
  const Box box = trace.sets[event.set];
  ASSERT_TRUE(liesIn(given.relation, box));
  const bool isNew = event.kind == Trace::Kind::kGenerated || event.kind == Trace::Kind::kMerged ||
                     event.kind == Trace::Kind::kIntersected;
  ASSERT_EQ(pool.insert(event.set).second, isNew);
  const Id d = event.dimension;
  if (event.kind == Trace::Kind::kPruned) {
    EXPECT_LT(box[d].size(), given.min[d]);
    pool.erase(event.set);
  } else if (event.kind == Trace::Kind::kSubsumed) {
    EXPECT_TRUE(pool.contains(event.parents.at(0)) && within(box, trace.sets[event.parents[0]]));
    pool.erase(event.set);
  } else if (isNew && event.step > 0) {
    ASSERT_GE(event.parents.size(), 2U);
    Box expected = trace.sets[event.parents[0]];
    std::set<Id> members;
    for (const Id parent : event.parents) {
      const Box other = trace.sets[parent];
      members.insert(other[d].begin(), other[d].end());
      for (Id before = 0; before < d; ++before) {
        std::erase_if(expected[before], [&](Id id) { return !within(Members{id}, other[before]); });
      }
    }
    EXPECT_EQ(box, with(expected, d, {members.begin(), members.end()}));
    if (event.kind == Trace::Kind::kMerged) {
      EXPECT_TRUE(within(trace.sets[event.parents[0]], box) && pool.erase(event.parents[0]) == 1);
    }
  }
}

TEST(Stepwise, LeavesTheConceptsOfEachSliceAndTracesHow) {
  forSeeds(400, [](Case& given) {
    StepwiseMiner plain(given.relation, {.min = given.min});
    runInSlices(plain);
    EXPECT_EQ(listed(plain.concepts()), bruteConcepts(given.relation, given.min));
    EXPECT_EQ(inOrder(plain.concepts()), inOrder(mine(given.relation, {.min = given.min})));
    EXPECT_TRUE(plain.trace().events.empty());

    StepwiseMiner traced(given.relation, {.min = given.min}, {.events = 1'000'000});
    runInSlices(traced);
    EXPECT_EQ(traced.steps(), plain.steps());
    const Trace& trace = traced.trace();
    std::set<Id> pool;
    auto event = trace.events.begin();
    for (Id step = 0; step < given.min.size(); ++step) {
      for (; event != trace.events.end() && event->step == step; ++event) {
        replay(given, trace, *event, pool);
      }
      Boxes left(given.min.size());
      for (const Id set : pool) left.add(trace.sets, set);
      EXPECT_EQ(listed(left), bruteSurvivors(given.relation, given.min, step));
      EXPECT_EQ(plain.steps().at(step), pool.size());
    }
    EXPECT_EQ(event, trace.events.end());
  });
}

TEST(Stepwise, AgreesWithTheMinerBeyondBruteForce) {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Relation relation = uniformRelation(random, {12, 7, 6, 4}, 0.15 + 0.06 * seed);
    const Constraints constraints{.min = {2, 1 + seed % 2, 1, 1}, .minVolume = 4};
    StepwiseMiner miner(relation, constraints);
    miner.finish();
    EXPECT_EQ(inOrder(miner.concepts()), inOrder(mine(relation, constraints))) << seed;
  }
}

TEST(Stepwise, StopsBeforeItFillsTheMemory) {
  Random random(1);
  const Relation relation = uniformRelation(random, {60, 60}, 0.9);
  StepwiseMiner miner(relation, {}, {.megabytes = 1});
  try {
    miner.finish();
    FAIL() << "It ran to the end.";
  } catch (const Error& error) {
    EXPECT_STREQ(error.code(), "too-large");
  }
}

}  // namespace
}  // namespace quadricons::testing
