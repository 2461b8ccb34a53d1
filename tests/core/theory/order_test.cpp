#include "quadricons/order.hpp"

#include <set>

#include "theory/cases.hpp"

namespace quadricons::testing {
namespace {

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
Box nodeWith(const Relation& relation, const LatticeOptions& options, Id side, const Members& set) {
  const Box box = bruteClosure(relation, with(options.box, options.free[side], set),
                               {options.free[1 - side], options.free[side]});
  return {box[options.free[0]], box[options.free[1]]};
}

TEST(Lattice, IsThatOfTheTwoFreeDimensions) {
  forSeeds(600, [](Case& given) {
    const Relation& relation = given.relation;
    const Ids order = given.order();
    LatticeOptions options{{order[0], order[1]}, given.box()};
    if (given.random.chance(0.3)) options.box[order[0]].clear();
    if (given.random.chance(0.5)) options.box[order[1]].clear();
    std::set<Box> expected{nodeWith(relation, options, 0, {})};
    forEachBox(Relation({relation.sizes()[order[0]], 1}, {}), 1,
               [&](const Box& box) { expected.insert(nodeWith(relation, options, 0, box[0])); });

    LatticeSearch search(relation, options);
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
                      [&](Id id) { return nodeWith(relation, options, side, {id}) != nodes[i]; });
      }
      EXPECT_EQ(whole.own[i], own);
    }
    const Pairs covers = bruteCovers(extents);
    EXPECT_EQ(pairsOf(whole.covers), covers);
    EXPECT_EQ(whole.hidden, Ids(2 * nodes.size()));
    const Id side = options.box[order[0]].empty() ? 1 : 0;
    EXPECT_EQ(nodes[whole.start], nodeWith(relation, options, side, options.box[order[side]]));

    options.depth = 1;
    options.limit = given.random.between(1, 8);
    LatticeSearch nearby(relation, options);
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
    EXPECT_EQ(part.nodes.size(), std::min<std::size_t>(options.limit, 1 + reach));
    for (Id i = 0; i < part.nodes.size(); ++i) {
      const Id same = std::find(nodes.begin(), nodes.end(), part.nodes[i]) - nodes.begin();
      for (const std::size_t s : {0, 1}) {
        EXPECT_EQ(degree(part.covers, i, 1 - s) + part.hidden[2 * i + s],
                  degree(whole.covers, same, 1 - s));
      }
    }
  });
}

}  // namespace
}  // namespace quadricons::testing
