// A breadth-first walk along covers. Side 0 is the objects and side 1 the attributes; a step down
// shrinks side 0, and a step up is the same with the sides swapped.
//
// Adding an attribute to a node leaves some of its objects. These form a lower neighbour exactly
// when all the attributes that they gain would have left the same objects.

#include <algorithm>
#include <array>
#include <utility>

#include "quadricons/error.hpp"
#include "quadricons/order.hpp"
#include "theory/row_scan.hpp"
#include "theory/sorting.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

struct LatticeSearch::State {
  const Relation& relation;
  LatticeOptions options;
  /// For each member of a side, what it goes with on the other.
  std::array<Lists, 2> partners{};
  Lattice lattice{};
  /// The passes before the first node, those of each node, and those after the last.
  Passes passes{};
  RowScan scan{relation, passes};

  /// The nodes in the order of discovery.
  Boxes nodes{2};
  ListTable extents{};
  Ids depths{}, hidden{}, covers{};

  /// The node in hand, what one side of it can shrink to, and how many ways lead to each.
  Id node = 0;
  ListTable remainders{};
  Ids ways{};
  Id emptyRemainder = kNone;
  /// Each member of the side with each of its partners, and the former by the latter.
  Ids members{}, met{};
  Lists left{};
  Sorting sorting{};
  std::array<Boxes, 2> neighbours{Boxes(2), Boxes(2)};

  /// The nodes in their final order, and the position of each in it.
  Ids order{}, position{};

  /// What a set shares on the other side, which is known to be at least `least` members.
  Members common(std::size_t from, Span set, std::size_t least) {
    if (set.empty()) return firstIds(partners[1 - from].size());
    Members shared = copyOf(partners[from].shortest(set));
    for (std::size_t i = 0; i < set.size() && shared.size() > least; ++i) {
      passes.spend(2 + shared.size());
      shared = intersection(shared, partners[from][set[i]]);
    }
    return shared;
  }

  /// The position of a node, or kNone if it is out of bounds.
  Id admit(const Boxes& from, std::size_t index, Id depth) {
    const Id known = extents.find(from.set(index, 0));
    if (known != kNone || depth > options.depth || nodes.size() >= options.limit) return known;
    nodes.add(from, index);
    depths.push_back(depth);
    append(hidden, Ids(2));
    return extents.insert(from.set(index, 0));
  }

  /// For each object, the attributes that it has throughout the fixed sets.
  void findPartners() {
    const auto [objects, attributes] = options.free;
    const DimensionSet free = only(objects) | only(attributes);
    const double needed = volumeOf(options.box, free);
    scan.find(options.box, free);
    scan.group(attributes);
    scan.group(objects);
    for (const Id object : passes.over(relation.sizes()[objects])) {
      Members whole;
      Id last = kNone;
      Id run = 0;
      for (const Id row : scan.byMember[object]) {
        const Id attribute = relation[row][attributes];
        run = std::exchange(last, attribute) == attribute ? run + 1 : 1;
        if (run == needed) whole.push_back(attribute);
      }
      partners[0].add(whole);
      passes.spend(scan.byMember[object].size());
    }
    partners[1].transpose(partners[0], relation.sizes()[attributes], passes);
  }

  void start() {
    const std::size_t given = options.box[options.free[0]].empty() ? 1 : 0;
    Box sets(2);
    sets[1 - given] = common(given, options.box[options.free[given]], 0);
    sets[given] = common(1 - given, sets[1 - given], 0);
    Boxes first(2);
    first.add(sets);
    admit(first, 0, 0);
  }

  void findRemainders(std::size_t side) {
    const Span set = nodes.set(node, side);
    if (passes.once()) {
      members.clear();
      met.clear();
      remainders = {};
      ways.clear();
      emptyRemainder = kNone;
      neighbours[side] = Boxes(2);
    }
    for (const Id i : passes.over(set.size())) {
      append(met, partners[side][set[i]]);
      passes.spend(met.size() - members.size());
      members.resize(met.size(), set[i]);
    }
    left.group(members, met, partners[1 - side].size(), passes);
    for (const Id other : passes.over(left.size())) {
      const Span remainder = left[other];
      if (remainder.size() == set.size()) continue;
      // In sparse data nearly all leave nothing.
      Id index = remainder.empty() ? emptyRemainder : kNone;
      if (index == kNone) index = remainders.insert(remainder);
      if (remainder.empty()) emptyRemainder = index;
      if (index == ways.size()) ways.push_back(0);
      ++ways[index];
      passes.spend(remainder.size());
    }
  }

  void tryRemainder(std::size_t side, std::size_t index) {
    const std::size_t least = nodes.set(node, 1 - side).size() + ways[index];
    const Members shared = common(side, remainders[index], least);
    passes.spend(shared.size() + remainders[index].size());
    if (shared.size() > least) return;
    for (std::size_t s = 0; s < 2; ++s) {
      neighbours[side].addSet(s == side ? remainders[index] : Span(shared));
    }
  }

  void expand() {
    for (std::size_t side = 0; side < 2; ++side) {
      findRemainders(side);
      for (const Id index : passes.over(remainders.size())) tryRemainder(side, index);
      sorting.sort(neighbours[side], passes);
    }
    // Largest first and from both sides in turn, so that a limit keeps a fair sample.
    for (const Id i : passes.over(std::max(neighbours[0].size(), neighbours[1].size()))) {
      for (std::size_t s = 0; s < 2; ++s) {
        if (i >= neighbours[s].size()) continue;
        const Id other = admit(neighbours[s], i, depths[node] + 1);
        if (other == kNone) {
          ++hidden[2 * node + s];
        } else if (s == 0) {
          append(covers, std::array{other, node});
        }
        passes.spend(neighbours[s].set(i, 0).size());
      }
    }
  }

  void arrange() {
    if (passes.once(nodes.size())) {
      position = Ids(nodes.size());
      for (Id i = 0; i < nodes.size(); ++i) position[i] = static_cast<Id>(extents[i].size());
      order = firstIds(nodes.size());
      sortByKey(order, position, Direction::kDescending);
    }
    for (const Id i : passes.over(nodes.size())) {
      const Id old = order[i];
      position[old] = i;
      lattice.nodes.add(nodes, old);
      append(lattice.hidden, {&hidden[2 * old], 2});
      for (std::size_t s = 0; s < 2; ++s) {
        Members own;
        for (const Id member : nodes.set(old, s)) {
          if (partners[s][member].size() == nodes.set(old, 1 - s).size()) own.push_back(member);
        }
        lattice.own.addSet(own);
        passes.spend(nodes.set(old, s).size());
      }
    }
    for (const Id i : passes.over(covers.size())) lattice.covers.push_back(position[covers[i]]);
    if (passes.once()) lattice.start = position[0];
  }

  bool advance(Deadline& deadline) {
    if (nodes.empty()) {
      if (!passes.run(deadline, [&] { findPartners(); })) return true;
      start();
      passes = {};
    } else if (node == nodes.size()) {
      return !passes.run(deadline, [&] { arrange(); });
    } else if (passes.run(deadline, [&] { expand(); })) {
      passes = {};
      ++node;
    }
    return true;
  }
};

LatticeSearch::LatticeSearch(const Relation& relation, const LatticeOptions& options)
    : state_(new State{relation, options}) {
  if (volumeOf(options.box, only(options.free[0]) | only(options.free[1])) == 0) {
    throw Error("bad-option",
                "A lattice needs a member of every dimension but the two `free` ones; give them in "
                "`fixed`.");
  }
}

LatticeSearch::~LatticeSearch() = default;

bool LatticeSearch::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double LatticeSearch::progress() const { return shareOf(state_->node, state_->nodes.size()); }

const Lattice& LatticeSearch::result() const { return state_->lattice; }

}  // namespace quadricons
