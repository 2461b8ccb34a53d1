// Each function against its definition, on seeded random relations. Jobs run in tiny slices.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "quadricons/closure.hpp"
#include "quadricons/error.hpp"
#include "quadricons/generators.hpp"
#include "quadricons/order.hpp"
#include "quadricons/quadri_sets.hpp"
#include "quadricons/stepwise.hpp"
#include "support/brute_force.hpp"

namespace quadricons::testing {
namespace {

using Ids = std::vector<Id>;
using Pairs = std::vector<std::pair<Id, Id>>;

void runInSlices(Job& job) {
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

bool within(const Members& part, const Members& whole) {
  return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

bool within(const Box& part, const Box& whole) {
  return std::equal(part.begin(), part.end(), whole.begin(),
                    [](const Members& a, const Members& b) { return within(a, b); });
}

std::size_t memberCount(const Box& box) {
  std::size_t count = 0;
  for (const Members& set : box) count += set.size();
  return count;
}

Ids tuplesOf(const Relation& relation, const Box& box, bool present) {
  Ids tuples;
  everyTuple(box, [&](const Ids& tuple) {
    if (relation.contains(tuple) == present)
      tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    return true;
  });
  return tuples;
}

Box with(Box box, std::size_t dimension, Members set) {
  box[dimension] = std::move(set);
  return box;
}

Box bruteClosure(const Relation& relation, Box box, const Ids& order) {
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

Pairs pairsOf(const Ids& ends) {
  Pairs pairs;
  for (std::size_t i = 0; i < ends.size(); i += 2) pairs.emplace_back(ends[i], ends[i + 1]);
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

std::vector<Box> inOrder(const Boxes& boxes) {
  std::vector<Box> list;
  for (std::size_t i = 0; i < boxes.size(); ++i) list.push_back(boxes[i]);
  return list;
}

TEST(Closure, DerivesEachDimensionInTurn) {
  forSeeds(600, [](Case& given) {
    Box box = given.box();
    const Ids order = given.order();
    if (!liesIn(given.relation, box)) {
      EXPECT_THROW(closure(given.relation, box, order), Error);
      box[order[0]].clear();
    }
    const Boxes stages = closure(given.relation, box, order);
    for (std::size_t stage = 0; stage < order.size(); ++stage) {
      box[order[stage]] = bruteDerive(given.relation, box, order[stage]);
      EXPECT_EQ(stages[stage], box);
    }
    EXPECT_TRUE(isMaximal(given.relation, box));
  });
}

void checkOutsiders(const Relation& relation, const Box& box, Id d, const Explanation& found) {
  const std::size_t arity = box.size();
  Members addable;
  Ids witnesses;
  std::vector<std::pair<std::size_t, Id>> ranked;
  for (Id id = 0; id < relation.sizes()[d]; ++id) {
    if (within(Members{id}, box[d])) continue;
    const Ids missing = tuplesOf(relation, with(box, d, {id}), false);
    if (missing.empty()) {
      addable.push_back(id);
      continue;
    }
    witnesses.insert(witnesses.end(), missing.begin(), missing.begin() + arity);
    if (!tuplesOf(relation, with(box, d, {id}), true).empty()) {
      ranked.emplace_back(missing.size() / arity, id);
    }
  }
  EXPECT_EQ(found.addable[d], addable);
  EXPECT_EQ(found.witnesses[d], witnesses);

  std::sort(ranked.begin(), ranked.end());
  const std::vector<NearMiss> misses = nearMisses(relation, box, d, 2, 1000);
  ASSERT_EQ(misses.size(), std::min<std::size_t>(2, ranked.size()));
  for (std::size_t i = 0; i < misses.size(); ++i) {
    const Box slab = with(box, d, {ranked[i].second});
    EXPECT_EQ(misses[i].member, ranked[i].second);
    EXPECT_EQ(misses[i].missingCount, ranked[i].first);
    EXPECT_EQ(misses[i].presentCount, tuplesOf(relation, slab, true).size() / arity);
    EXPECT_EQ(misses[i].missing, tuplesOf(relation, slab, false));
  }
}

TEST(Explain, GivesTheEvidence) {
  forSeeds(400, [](Case& given) {
    const Relation& relation = given.relation;
    std::vector<Box> boxes = given.sample();
    boxes.push_back(given.box());
    boxes.push_back(with(given.box(), given.dimension(), {}));
    for (const Box& box : boxes) {
      const Explanation found = explain(relation, box, 1000);
      EXPECT_EQ(found.missing, tuplesOf(relation, box, false));
      EXPECT_EQ(found.missingCount, found.missing.size() / box.size());
      EXPECT_EQ(found.isConcept, isFrequent(box, {}) && isMaximal(relation, box));
      EXPECT_EQ(found.isConcept, isConcept(relation, box));
      const Id d = given.dimension();
      checkOutsiders(relation, box, d, found);
      EXPECT_EQ(tuplesInside(relation, box, 1U << d, 1000),
                tuplesOf(relation, with(box, d, wholeBox(relation.sizes())[d]), true));
    }
  });
}

/// The boxes that are maximal in the order's first dimension and whose closure is the target.
std::vector<Box> bruteClass(const Relation& relation, const Box& target, const Ids& order) {
  std::vector<Box> sets;
  forEachBox(relation, relation.arity(), [&](const Box& box) {
    if (box[order[0]] != target[order[0]] || !within(box, target)) return;
    if (bruteClosure(relation, box, order) == target) sets.push_back(box);
  });
  std::sort(sets.begin(), sets.end());
  return sets;
}

EquivalenceClass checkSearch(Case& given, const Box& target, const Ids& order,
                             ClassSearch::Wanted wanted, const std::vector<Box>& expected) {
  ClassSearch search(given.relation, target, order, wanted, expected.size());
  runInSlices(search);
  EXPECT_EQ(listed(search.result().sets), expected);
  EXPECT_TRUE(search.result().complete);
  std::vector<Box> sets = inOrder(search.result().sets);
  EXPECT_TRUE(std::is_sorted(sets.begin(), sets.end(), [](const Box& a, const Box& b) {
    return memberCount(a) < memberCount(b);
  }));
  if (sets.size() > 1) {
    sets.resize(given.random.between(1, sets.size() - 1));
    ClassSearch cut(given.relation, target, order, wanted, sets.size());
    cut.finish();
    EXPECT_EQ(inOrder(cut.result().sets), sets);
    EXPECT_FALSE(cut.result().complete);
  }
  return search.result();
}

TEST(EquivalenceClass, HoldsWhatClosesToTheConcept) {
  forSeeds(400, [](Case& given) {
    for (const Box& target : given.sample()) {
      const Ids order = given.order();
      const std::vector<Box> sets = bruteClass(given.relation, target, order);
      std::vector<Box> minimal;
      for (const Box& box : sets) {
        const auto isBelow = [&](const Box& other) { return within(other, box); };
        if (std::count_if(sets.begin(), sets.end(), isBelow) == 1) minimal.push_back(box);
      }
      checkSearch(given, target, order, ClassSearch::Wanted::kGenerators, minimal);
      const EquivalenceClass found =
          checkSearch(given, target, order, ClassSearch::Wanted::kWholeClass, sets);
      Boxes marked(target.size());
      for (const Id position : found.generators) marked.add(found.sets, position);
      EXPECT_EQ(listed(marked), minimal);
      if (sets.size() < 60) {
        EXPECT_EQ(pairsOf(found.covers), bruteCovers(inOrder(found.sets)));
      }
    }
  });
}

TEST(QuadriSets, AreListedOnceAndCounted) {
  forSeeds(400, [](Case& given) {
    std::vector<Box> expected;
    forEachBox(given.relation, given.min.size(), [&](const Box& box) {
      if (isFrequent(box, given.min) && liesIn(given.relation, box)) expected.push_back(box);
    });
    std::sort(expected.begin(), expected.end());
    QuadriSetLister lister(given.relation, given.min);
    Boxes found(given.min.size());
    for (bool done = false; !done; found.append(lister.take())) {
      Deadline deadline = Deadline::afterWork(500);
      done = lister.run(deadline);
    }
    EXPECT_EQ(listed(found), expected);
    QuadriSetCounter counter(given.relation, given.min);
    runInSlices(counter);
    EXPECT_EQ(counter.result(), Natural(expected.empty() ? 0 : 1, expected.size()));
  });
}

std::vector<Members> distinctSets(const std::vector<Box>& boxes, Id d) {
  std::set<Members> sets;
  for (const Box& box : boxes) sets.insert(box[d]);
  return {sets.begin(), sets.end()};
}

TEST(Order, HasTheCoversOfInclusion) {
  forSeeds(300, [](Case& given) {
    const std::vector<Box> concepts = bruteConcepts(given.relation, given.min);
    const Id d = given.dimension();
    OrderSearch search(given.relation, given.min, d, concepts.size());
    runInSlices(search);
    const Order& order = search.result();
    EXPECT_EQ(listed(order.concepts), concepts);
    std::vector<Members> sets;
    for (const Members& positions : order.classes) {
      sets.push_back(order.concepts[positions[0]][d]);
      Members expected;
      for (Id i = 0; i < concepts.size(); ++i) {
        if (order.concepts[i][d] == sets.back()) expected.push_back(i);
      }
      EXPECT_EQ(positions, expected);
    }
    EXPECT_EQ(sets.size(), distinctSets(concepts, d).size());
    EXPECT_EQ(pairsOf(order.covers), bruteCovers(sets));
  });
}

void checkNeighbours(const Case& given, const Box& box, Id d, NeighbourSearch::Among among) {
  std::vector<Box> others = bruteConcepts(given.relation, given.min);
  std::erase_if(others, [&](const Box& other) {
    const bool apart = everyTuple(other, [&](const Ids& tuple) {
      return !std::equal(tuple.begin(), tuple.end(), box.begin(),
                         [](Id id, const Members& set) { return within(Members{id}, set); });
    });
    return other == box || (apart && among == NeighbourSearch::Among::kOverlapping);
  });
  others.push_back(box);
  const std::vector<Members> sets = distinctSets(others, d);
  others.pop_back();
  const auto having = [&](const Members& set, std::vector<Box>& list) {
    for (const Box& other : others) {
      if (other[d] == set) list.push_back(other);
    }
    std::sort(list.begin(), list.end());
  };
  std::vector<Box> above, same, below;
  having(box[d], same);
  for (const auto& [lower, upper] : bruteCovers(sets)) {
    if (sets[lower] == box[d]) having(sets[upper], above);
    if (sets[upper] == box[d]) having(sets[lower], below);
  }
  NeighbourSearch search(given.relation, given.min, box, d, among);
  runInSlices(search);
  EXPECT_EQ(listed(search.result().above), above);
  EXPECT_EQ(listed(search.result().same), same);
  EXPECT_EQ(listed(search.result().below), below);
}

TEST(Neighbours, AreTheCoversOfOneConcept) {
  forSeeds(200, [](Case& given) {
    for (const Box& box : given.sample()) {
      checkNeighbours(given, box, given.dimension(), NeighbourSearch::Among::kAll);
      checkNeighbours(given, box, given.dimension(), NeighbourSearch::Among::kOverlapping);
    }
  });
}

/// The least node of a lattice that holds some members of one side.
Box nodeWith(const Relation& relation, const LatticeQuery& query, Id side, const Members& set) {
  const Box box = bruteClosure(relation, with(query.box, query.free[side], set),
                               {query.free[1 - side], query.free[side]});
  return {box[query.free[0]], box[query.free[1]]};
}

TEST(Lattice, IsThatOfTheTwoFreeDimensions) {
  forSeeds(600, [](Case& given) {
    const Relation& relation = given.relation;
    const Ids order = given.order();
    LatticeQuery query{{order[0], order[1]}, given.box()};
    if (given.random.chance(0.3)) query.box[order[0]].clear();
    if (given.random.chance(0.5)) query.box[order[1]].clear();
    std::set<Box> expected{nodeWith(relation, query, 0, {})};
    forEachBox(Relation({relation.sizes()[order[0]], 1}, {}), 1,
               [&](const Box& box) { expected.insert(nodeWith(relation, query, 0, box[0])); });

    LatticeSearch search(relation, query);
    runInSlices(search);
    const Lattice& whole = search.result();
    const std::vector<Box> nodes = inOrder(whole.nodes);
    ASSERT_EQ(listed(whole.nodes), std::vector<Box>(expected.begin(), expected.end()));
    std::vector<Members> extents;
    for (Id i = 0; i < nodes.size(); ++i) {
      extents.push_back(nodes[i][0]);
      Box own = nodes[i];
      for (const Id side : {0, 1}) {
        std::erase_if(own[side],
                      [&](Id id) { return nodeWith(relation, query, side, {id}) != nodes[i]; });
      }
      EXPECT_EQ(whole.own[i], own);
    }
    const Pairs covers = bruteCovers(extents);
    EXPECT_EQ(pairsOf(whole.covers), covers);
    EXPECT_EQ(whole.hidden, Ids(2 * nodes.size()));
    const Id side = query.box[order[0]].empty() ? 1 : 0;
    EXPECT_EQ(nodes[whole.start], nodeWith(relation, query, side, query.box[order[side]]));

    query.depth = 1;
    query.limit = given.random.between(1, 8);
    LatticeSearch nearby(relation, query);
    runInSlices(nearby);
    const Lattice& part = nearby.result();
    EXPECT_EQ(part.nodes[part.start], nodes[whole.start]);
    const auto degree = [](const Ids& ends, Id node, std::size_t end) {
      std::size_t count = 0;
      for (std::size_t i = end; i < ends.size(); i += 2) count += ends[i] == node ? 1 : 0;
      return count;
    };
    const std::size_t reach =
        degree(whole.covers, whole.start, 0) + degree(whole.covers, whole.start, 1);
    EXPECT_EQ(part.nodes.size(), std::min<std::size_t>(query.limit, 1 + reach));
    for (Id i = 0; i < part.nodes.size(); ++i) {
      const Id same = std::find(nodes.begin(), nodes.end(), part.nodes[i]) - nodes.begin();
      for (const std::size_t s : {0, 1}) {
        EXPECT_EQ(degree(part.covers, i, 1 - s) + part.hidden[2 * i + s],
                  degree(whole.covers, same, 1 - s));
      }
    }
  });
}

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
  const bool isNew = event.kind == Trace::kGenerated || event.kind == Trace::kMerged ||
                     event.kind == Trace::kIntersected;
  ASSERT_EQ(pool.insert(event.set).second, isNew);
  const Id d = event.dimension;
  if (event.kind == Trace::kPruned) {
    EXPECT_LT(box[d].size(), given.min[d]);
    pool.erase(event.set);
  } else if (event.kind == Trace::kSubsumed) {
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
    if (event.kind == Trace::kMerged) {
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
