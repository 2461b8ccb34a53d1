#include "cover/candidates.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "quadricons/miner.hpp"

namespace quadricons::cover {
namespace {

// Each limit has a fixed part and one for each tuple, so that large sparse data is not refused.
struct Limit {
  double fixed;
  double perTuple;
  double on(const Relation& relation) const { return fixed + perTuple * relation.size(); }
};

/// The rows in all candidates, which decide the memory.
constexpr Limit kEntries{6e6, 4};
/// The tuples in all listed concepts, wanted or not.
constexpr Limit kVolume{3e7, 8};
constexpr Limit kMining{1e8, 300};
constexpr Limit kSeeding{1e8, 50};
constexpr Limit kGrowing{2e8, 50};
constexpr std::size_t kMiningSlice = 100'000;

}  // namespace

Candidates::Candidates(FibreIndex& fibres, Span wanted, const Lists& known, Effort& effort)
    : fibres_(fibres),
      rows_(wanted),
      wanted_(fibres.relation.size(), wanted),
      known_(known),
      effort_(effort) {}

Routine<> Candidates::restart() {
  table_ = {};
  for (Id i = 0; i < known_.size(); ++i) {
    table_.insert(known_[i]);
    co_await checkpoint(2 * known_[i].size() + 50);
  }
}

bool Candidates::hasRoom(double share) const {
  return table_.weight() < share * kEntries.on(fibres_.relation);
}

Ids Candidates::add(const Box& box) {
  Ids rows = fibres_.rowsOf(box);
  const Ids wanted = wanted_.among(rows);
  if (!wanted.empty()) table_.insert(wanted);
  return rows;
}

Lists Candidates::take() { return std::exchange(table_, {}).lists(); }

Routine<bool> Candidates::listAll() {
  // Members without a wanted row are of no use to a cover, and only multiply the concepts.
  const Relation& whole = fibres_.relation;
  std::array<Ids, kMaxArity> useful;
  for (std::size_t d = 0; d < whole.arity(); ++d) {
    useful[d] = Ids(whole.sizes()[d]);
    co_await forEach(rows_.size(), [&](std::size_t i) { useful[d][whole[rows_[i]][d]] = 1; });
  }
  Ids tuples;
  for (Id row = 0; row < whole.size(); ++row) {
    bool kept = true;
    for (std::size_t d = 0; d < whole.arity(); ++d) kept &= useful[d][whole[row][d]] != 0;
    if (kept) theory::append(tuples, whole[row]);
    co_await checkpoint(20);
  }
  RelationBuilder builder(whole.sizes(), std::move(tuples));
  co_await complete(builder);
  const Relation relation = builder.take();

  Miner miner(relation, {});
  std::vector<Boxes> batches;
  double volume = 0;
  const std::uint64_t end = effort_.allow(kMining.on(whole));
  for (bool done = false; !done;) {
    // Slices of work rather than of time make it give up at the same place on every run.
    Deadline slice = Deadline::afterWork(kMiningSlice);
    done = miner.run(slice);
    const Boxes& more = batches.emplace_back(miner.take());
    for (std::size_t i = 0; i < more.size(); ++i) volume += more.volume(i) + 10;
    if (!effort_.lasts(end) || volume > kVolume.on(whole)) co_return false;
    co_await effort_.spend(kMiningSlice);
  }
  co_await restart();
  for (const Boxes& concepts : batches) {
    for (std::size_t i = 0; i < concepts.size(); ++i) {
      if (effort_.stopped || !hasRoom(1)) co_return false;
      add(concepts[i]);
      co_await effort_.spend(fibres_.takeWork());
    }
  }
  co_return true;
}

/// Takes a member into one set at the cost of some in another, if the box then holds more
/// uncovered rows. This is the step of GreConD (Belohlavek and Vychodil), for any dimensions.
Routine<bool> Candidates::trade(Box& box, const Uncovered& uncovered) {
  Id most = uncovered.count(fibres_.rowsOf(box));
  Box best;
  for (std::size_t losing = 0; losing < box.size(); ++losing) {
    for (std::size_t d = 0; d < box.size(); ++d) {
      if (d == losing || box[losing].size() == 1) continue;
      Ids gains(fibres_.relation.sizes()[d]);
      Box slice = box;
      for (const Id stayer : box[losing]) {
        co_await effort_.spend(fibres_.takeWork());
        slice[losing] = {stayer};
        const Id own = uncovered.count(fibres_.rowsOf(slice));
        const Ids base = fibres_.baseOf(slice, d);
        for (const Id joiner : fibres_.common(base, d, box[d].size())) {
          gains[joiner] += own;
          for (const Id row : base) gains[joiner] += uncovered.holds(fibres_.step(row, d, joiner));
        }
      }
      for (const Id member : box[d]) gains[member] = 0;
      const auto top = std::max_element(gains.begin(), gains.end());
      if (*top <= most) continue;
      most = *top;
      best = box;
      slice[d] = {static_cast<Id>(top - gains.begin())};
      best[d] = unionOf(box[d], slice[d]);
      best[losing].clear();
      for (const Id stayer : box[losing]) {
        slice[losing] = {stayer};
        if (fibres_.rowsOf(slice).size() == theory::volumeOf(slice)) best[losing].push_back(stayer);
        co_await effort_.spend(fibres_.takeWork());
      }
    }
  }
  if (best.empty()) co_return false;
  box.swap(best);
  fibres_.close(box);
  co_await effort_.spend(fibres_.takeWork());
  co_return true;
}

Routine<> Candidates::guess() {
  co_await restart();
  // The seeds are the concepts around fibres: in two dimensions, those of single rows and columns.
  const Relation& relation = fibres_.relation;
  Ids dimensions = theory::firstIds(relation.arity());
  Ids counts = dimensions;
  for (Id& d : counts) d = static_cast<Id>(fibres_.along(d).size());
  co_await theory::sortByKey(dimensions, counts);
  std::uint64_t end = effort_.allow(kSeeding.on(relation));
  for (const Id d : dimensions) {
    for (Id i = 0; i < counts[d] && effort_.lasts(end) && hasRoom(0.7); ++i) {
      const Span fibre = fibres_.along(d)[i];
      if (wanted_.count(fibre) == 0) continue;
      Box box = fibres_.hullOf(fibre);
      fibres_.close(box);
      add(box);
      co_await effort_.spend(fibres_.takeWork());
    }
  }
  co_await checkpoint(0, 0.3);

  // A greedy cover, in which each seed grows towards what is still uncovered.
  Uncovered uncovered = wanted_;
  GreedyChoice seeds(table_.size());
  const auto rowsOf = [&](Id seed) { return table_[seed]; };
  end = effort_.allow(kGrowing.on(relation));
  while (effort_.lasts(end) && hasRoom(1)) {
    const Id seed = co_await seeds.next(rowsOf, uncovered, effort_);
    if (seed == kNone) break;
    Box box = fibres_.hullOf(table_[seed]);
    fibres_.close(box);
    for (bool grown = true; grown && effort_.lasts(end);) grown = co_await trade(box, uncovered);
    uncovered.cover(add(box));
    co_await effort_.spend(fibres_.takeWork());
  }
}

}  // namespace quadricons::cover
