#include "quadricons/order.hpp"

#include <string>

#include "quadricons/error.hpp"
#include "quadricons/miner.hpp"
#include "theory/inclusion.hpp"
#include "theory/sorting.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

struct OrderSearch::State {
  Miner miner;
  std::size_t dimension;
  std::size_t memberCount;
  std::size_t limit;
  Order order;
  bool mining = true;
  Passes passes{};
  Sorting sorting{};
  Inclusion sets{};

  /// The set whose covers are sought, and its supersets still to be looked at.
  Id lower = kNone;
  Ids uppers{};
  std::size_t nextUpper = 0;
  /// Per set, the last `lower` that it was seen to lie more than one cover above.
  Ids farAbove{};

  void mine(Deadline& deadline) {
    mining = !miner.run(deadline);
    order.concepts.append(miner.take());
    if (order.concepts.size() > limit) {
      throw Error("too-large", "There are more than " + std::to_string(limit) +
                                   " concepts to order; raise `min` or `limit`, "
                                   "or ask for the neighbours of one concept.");
    }
  }

  void arrange() {
    sorting.sort(order.concepts, passes);
    sets.build(order.concepts, dimension, memberCount, passes);
    if (!passes.once(sets.size())) return;
    order.classes = Box(sets.size());
    farAbove = Ids(sets.size(), kNone);
  }

  bool advance(Deadline& deadline) {
    if (mining) {
      mine(deadline);
    } else if (!passes.run(deadline, [&] { arrange(); })) {
      return true;
    } else if (nextUpper < uppers.size()) {
      // Smaller sets come first, so any that lies between has had its turn.
      const Id upper = uppers[nextUpper++];
      if (farAbove[upper] == lower) return true;
      order.covers.push_back(lower);
      order.covers.push_back(upper);
      for (const Id set : sets.supersets(upper, deadline)) farAbove[set] = lower;
    } else if (lower + 1 < sets.size()) {
      ++lower;
      order.classes[lower] = copyOf(sets.boxesWith(lower));
      uppers = sets.supersets(lower, deadline);
      nextUpper = 0;
    } else {
      return false;
    }
    return true;
  }
};

OrderSearch::OrderSearch(const Relation& relation, const std::vector<Id>& min,
                         std::size_t dimension, std::size_t limit)
    : state_(new State{Miner(relation, {.min = min}),
                       dimension,
                       relation.sizes()[dimension],
                       limit,
                       {Boxes(relation.arity())}}) {}

OrderSearch::~OrderSearch() = default;

bool OrderSearch::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double OrderSearch::progress() const {
  if (state_->mining) return state_->miner.progress() / 2;
  return (1 + shareOf(state_->lower + 1, state_->farAbove.size())) / 2;
}

const Order& OrderSearch::result() const { return state_->order; }

}  // namespace quadricons
