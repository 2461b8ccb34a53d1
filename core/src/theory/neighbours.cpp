// Two constrained searches find the concepts whose set includes the given one, and those whose set
// lies inside it. The least of the first and the greatest of the second are the neighbours.

#include <optional>
#include <utility>

#include "quadricons/error.hpp"
#include "quadricons/miner.hpp"
#include "quadricons/order.hpp"
#include "theory/inclusion.hpp"
#include "theory/row_scan.hpp"
#include "theory/steps.hpp"

namespace quadricons {

using namespace theory;

namespace {

constexpr std::size_t kMostComparable = 200'000;

}  // namespace

struct NeighbourSearch::State {
  const Relation& whole;
  Ids min;
  Box box;
  std::size_t dimension;
  Among among;
  Neighbours neighbours{Boxes(box.size()), Boxes(box.size()), Boxes(box.size())};

  /// The passes before the first side, and then those of the side in hand.
  Passes passes{};
  RowScan scan{whole, passes};
  Box near = Box(box.size());
  Ids nearTuples{};
  std::optional<RelationBuilder> builder{};
  std::optional<Relation> part{};
  std::optional<Miner> miner{};
  enum Side { kNeither, kAbove, kBelow, kDone } side = kNeither;
  Boxes comparable{box.size()};
  Inclusion sets{};
  Id nextSet = 0;
  /// Per set above, whether it includes a smaller one.
  Ids blocked{};

  void prepare() {
    scan.requireConcept(box);
    if (among == Among::kAll) return;
    // A concept that overlaps the box has only members with a tuple in line with the box, and no
    // others could join it.
    for (std::size_t d = 0; d < box.size(); ++d) {
      scan.count(box, d, only(d));
      for (const Id member : passes.over(scan.counts.size())) {
        if (scan.counts[member] > 0) near[d].push_back(member);
      }
    }
    scan.list(near, 0, whole.size(), nearTuples);
    if (passes.once()) builder.emplace(whole.sizes(), std::move(nearTuples));
    passes.until([&](Deadline& deadline) { return builder->run(deadline); });
    if (passes.once()) part.emplace(builder->take());
  }

  void arrange() {
    if (passes.once()) sets = {};
    sets.build(comparable, dimension, whole.sizes()[dimension], passes);
    if (passes.once()) blocked = Ids(sets.size());
  }

  void startSide() {
    side = static_cast<Side>(side + 1);
    const Members& set = box[dimension];
    if (side == kBelow && set.size() <= min[dimension]) side = kDone;
    if (side == kDone) {
      for (Boxes* list : {&neighbours.above, &neighbours.same, &neighbours.below}) list->sort();
      return;
    }
    Constraints constraints{.min = min, .include = Box(box.size()), .exclude = Box(box.size())};
    if (side == kAbove) {
      constraints.include[dimension] = set;
    } else {
      constraints.exclude[dimension] = difference(firstIds(whole.sizes()[dimension]), set);
    }
    miner.emplace(part ? *part : whole, constraints);
    comparable = Boxes(box.size());
  }

  void collect(const Boxes& found, std::size_t index) {
    for (std::size_t d = 0; among == Among::kOverlapping && d < box.size(); ++d) {
      if (intersection(found.set(index, d), box[d]).empty()) return;
    }
    if (found.set(index, dimension).size() != box[dimension].size()) {
      comparable.add(found, index);
    } else if (side == kAbove && found[index] != box) {
      neighbours.same.add(found, index);
    }
  }

  void mine(Deadline& deadline) {
    const bool done = miner->run(deadline);
    const Boxes found = miner->take();
    for (std::size_t i = 0; i < found.size(); ++i) collect(found, i);
    if (comparable.size() + neighbours.same.size() > kMostComparable) {
      throw Error("too-large",
                  "More than 200,000 concepts compare with this one; raise `min`, "
                  "or set `overlapping`.");
    }
    if (!done) return;
    miner.reset();
    passes = {};
    nextSet = 0;
  }

  void judge(Id set, Deadline& deadline) {
    if (blocked[set] != 0) return;
    const Ids supersets = sets.supersets(set, deadline);
    if (side == kBelow && !supersets.empty()) return;
    for (const Id superset : supersets) blocked[superset] = 1;
    Boxes& list = side == kAbove ? neighbours.above : neighbours.below;
    for (const Id index : sets.boxesWith(set)) list.add(comparable, index);
  }

  bool advance(Deadline& deadline) {
    if (miner) {
      mine(deadline);
    } else if (!passes.run(deadline, [&] { side == kNeither ? prepare() : arrange(); })) {
      return true;
    } else if (nextSet < sets.size()) {
      judge(nextSet++, deadline);
    } else if (side != kDone) {
      startSide();
    }
    return side != kDone;
  }
};

NeighbourSearch::NeighbourSearch(const Relation& relation, const std::vector<Id>& min,
                                 const Box& box, std::size_t dimension, Among among)
    : state_(new State{relation, min, box, dimension, among}) {}

NeighbourSearch::~NeighbourSearch() = default;

bool NeighbourSearch::run(Deadline& deadline) { return runSteps(*state_, deadline); }

double NeighbourSearch::progress() const {
  if (state_->side == State::kNeither) return 0;
  const double mined = state_->miner ? state_->miner->progress() : 1;
  return state_->side == State::kAbove ? mined / 2 : (1 + mined) / 2;
}

const Neighbours& NeighbourSearch::result() const { return state_->neighbours; }

}  // namespace quadricons
