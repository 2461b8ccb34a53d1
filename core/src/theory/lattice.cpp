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
#include "theory/lists.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

namespace {

/// For each object, the attributes that it has throughout the fixed sets.
Lists incidence(const Relation& relation, const LatticeOptions& options) {
  const auto [objects, attributes] = options.free;
  const DimensionSet free = only(objects) | only(attributes);
  Ids rows = rowsInside(relation, options.box, free);
  Lists byMember;
  for (const Id dimension : {attributes, objects}) {
    byMember = Lists::grouped(rows, column(relation, rows, dimension), relation.sizes()[dimension]);
    rows = byMember.items();
  }
  const double needed = volumeOf(options.box, free);
  Lists table;
  for (std::size_t object = 0; object < byMember.size(); ++object) {
    const Ids met = column(relation, byMember[object], attributes);
    Members whole;
    for (std::size_t i = 0, run = 0; i < met.size(); ++i) {
      run = i > 0 && met[i] == met[i - 1] ? run + 1 : 1;
      if (static_cast<double>(run) == needed) whole.push_back(met[i]);
    }
    table.add(whole);
  }
  return table;
}

}  // namespace

struct LatticeSearch::State {
  LatticeOptions options;
  /// For each member of a side, what it goes with on the other.
  std::array<Lists, 2> partners{};
  Lattice lattice{};

  /// The nodes in the order of discovery.
  Boxes nodes{2};
  ListTable extents{};
  Ids depths{}, hidden{}, covers{};

  /// The node and the side in hand, what that side can shrink to, and how many ways lead to each.
  Id node = 0;
  std::size_t side = 0;
  bool shrinking = false;
  ListTable remainders{};
  Ids ways{};
  std::size_t nextRemainder = 0;
  std::array<Boxes, 2> neighbours{Boxes(2), Boxes(2)};

  /// What a set shares on the other side, which is known to be at least `least` members.
  Members common(std::size_t from, Span set, std::size_t least, Deadline& deadline) const {
    if (set.empty()) return firstIds(partners[1 - from].size());
    Members shared = copyOf(partners[from].shortest(set));
    for (std::size_t i = 0; i < set.size() && shared.size() > least; ++i) {
      deadline.passed(20 + 10 * shared.size());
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

  void start() {
    Deadline never = Deadline::never();
    const std::size_t given = options.box[options.free[0]].empty() ? 1 : 0;
    Box sets(2);
    sets[1 - given] = common(given, options.box[options.free[given]], 0, never);
    sets[given] = common(1 - given, sets[1 - given], 0, never);
    Boxes first(2);
    first.add(sets);
    admit(first, 0, 0);
  }

  void findRemainders(Deadline& deadline) {
    const Span set = nodes.set(node, side);
    Ids members;
    Ids met;
    for (const Id member : set) {
      append(met, partners[side][member]);
      members.resize(met.size(), member);
    }
    const Lists left = Lists::grouped(members, met, partners[1 - side].size());
    deadline.passed(10 * (met.size() + left.size()));
    remainders = {};
    ways.clear();
    Id empty = kNone;
    for (std::size_t other = 0; other < left.size(); ++other) {
      if (left[other].size() == set.size()) continue;
      // In sparse data nearly all leave nothing.
      const bool isEmpty = left[other].empty();
      const Id index = isEmpty && empty != kNone ? empty : remainders.insert(left[other]);
      if (isEmpty) empty = index;
      if (index == ways.size()) ways.push_back(0);
      ++ways[index];
    }
    nextRemainder = 0;
  }

  void tryRemainder(std::size_t index, Deadline& deadline) {
    const std::size_t least = nodes.set(node, 1 - side).size() + ways[index];
    const Members shared = common(side, remainders[index], least, deadline);
    deadline.passed(50 + shared.size() + remainders[index].size());
    if (shared.size() > least) return;
    for (std::size_t s = 0; s < 2; ++s) {
      neighbours[side].addSet(s == side ? remainders[index] : Span(shared));
    }
  }

  // Largest first and from both sides in turn, so that a limit keeps a fair sample.
  void admitNeighbours(Deadline& deadline) {
    for (Boxes& list : neighbours) list.sort();
    for (std::size_t i = 0; i < std::max(neighbours[0].size(), neighbours[1].size()); ++i) {
      for (std::size_t s = 0; s < 2; ++s) {
        if (i >= neighbours[s].size()) continue;
        const Id other = admit(neighbours[s], i, depths[node] + 1);
        if (other == kNone) {
          ++hidden[2 * node + s];
        } else if (s == 0) {
          append(covers, std::array{other, node});
        }
      }
    }
    for (Boxes& list : neighbours) {
      deadline.passed(10 * list.members().size());
      list = Boxes(2);
    }
  }

  void arrange() {
    Ids lacking(nodes.size());
    for (Id i = 0; i < nodes.size(); ++i) lacking[i] = kNone - static_cast<Id>(extents[i].size());
    Ids order = firstIds(nodes.size());
    sortByKey(order, lacking);
    Ids position(order.size());
    for (const Id old : order) {
      position[old] = static_cast<Id>(lattice.nodes.size());
      lattice.nodes.add(nodes, old);
      append(lattice.hidden, {&hidden[2 * old], 2});
      for (std::size_t s = 0; s < 2; ++s) {
        Members own;
        for (const Id member : nodes.set(old, s)) {
          if (partners[s][member].size() == nodes.set(old, 1 - s).size()) own.push_back(member);
        }
        lattice.own.addSet(own);
      }
    }
    for (const Id end : covers) lattice.covers.push_back(position[end]);
    lattice.start = position[0];
  }

  bool advance(Deadline& deadline) {
    if (node == nodes.size()) return false;
    if (!std::exchange(shrinking, true)) {
      findRemainders(deadline);
    } else if (nextRemainder < remainders.size()) {
      tryRemainder(nextRemainder++, deadline);
    } else {
      shrinking = false;
      side = 1 - side;
      if (side == 1) return true;
      admitNeighbours(deadline);
      if (++node == nodes.size()) arrange();
    }
    return true;
  }
};

LatticeSearch::LatticeSearch(const Relation& relation, const LatticeOptions& options)
    : state_(new State{options}) {
  if (volumeOf(options.box, only(options.free[0]) | only(options.free[1])) == 0) {
    throw Error("bad-option",
                "A lattice needs a member of every dimension but the two `free` ones; give them in "
                "`fixed`.");
  }
  state_->partners[0] = incidence(relation, options);
  state_->partners[1] = state_->partners[0].transposed(relation.sizes()[options.free[1]]);
  state_->start();
}

LatticeSearch::~LatticeSearch() = default;

bool LatticeSearch::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double LatticeSearch::progress() const { return shareOf(state_->node, state_->nodes.size()); }

const Lattice& LatticeSearch::result() const { return state_->lattice; }

}  // namespace quadricons
