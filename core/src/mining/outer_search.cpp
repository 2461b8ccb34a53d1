#include "mining/outer_search.hpp"

#include <algorithm>

#include "context/sets.hpp"

namespace quadricons::mining {

void OuterSearch::putFirst(const Constraints& constraints, std::vector<Id>& order) {
  const auto lead = [&](Id dimension) {
    const auto at = std::find(order.begin(), order.end(), dimension);
    std::copy_backward(order.begin(), at, at + 1);
    order[0] = dimension;
  };
  if (constraints.consecutive) lead(constraints.consecutive->dimension);
  if (!constraints.clique) return;
  lead(constraints.clique->second);
  lead(constraints.clique->first);
}

OuterSearch::OuterSearch(Search& inner, const Constraints& constraints)
    : inner_(inner),
      space_(inner.space()),
      constraints_(constraints),
      routine_(constraints.clique
                   ? searchCliques()
                   : searchRuns({0, 1, Id(space_.plan.rows.size() / space_.arity), {}, {}, {}})) {}

bool OuterSearch::run(Deadline& deadline) {
  resting_ = false;
  resting_ = space_.collector.overflowed() || routine_.run(deadline) || resting_;
  return resting_;
}

double OuterSearch::remaining() const {
  return resting_ ? 0 : space_.trail.empty() ? 1 : space_.trail.remaining();
}

// No branch is expected to be larger than another.
void OuterSearch::openBranches(std::size_t count) {
  space_.work += count;
  space_.trail.open(count, {1, 0.5, 0});
}

/// Finds the concepts that have the sets chosen so far.
Routine<> OuterSearch::searchInside(Cells cells) {
  Collector& collector = space_.collector;
  const double volume = cells.outerVolume * cells.count;
  if (cells.count < space_.axes[cells.level - 1].leastColumns || volume < collector.leastVolume()) {
    co_return;
  }
  Ids members(cells.witnessesOf(0).begin(), cells.witnessesOf(0).end());
  for (Id cell = 1; cell < cells.count && !members.empty(); ++cell) {
    keepCommon(members, cells.witnessesOf(cell));
    co_await checkpoint(8 * members.size());
  }
  if (!members.empty()) co_return;
  if (cells.level == 2 && constraints_.clique && constraints_.consecutive) {
    co_await searchRuns(cells);
    co_return;
  }

  const bool isOneBox = cells.level + 1 >= space_.arity;
  if (isOneBox) {
    collector.report(volume, [&] {
      if (cells.level == space_.arity) return;
      for (Id cell = 0; cell < cells.count; ++cell) {
        members.push_back(space_.coordinates(cells.row(cell))[cells.level]);
      }
      space_.chosen(cells.level) = members;
    });
  } else {
    if (cells.witnessStarts[cells.count] == 0) cells.witnessStarts = nullptr;
    inner_.start(cells);
  }
  const auto finish = [&](Deadline& deadline) {
    return (isOneBox || inner_.run(deadline)) && !collector.overflowed() &&
           (!collector.crowded() || collector.keepTop(deadline));
  };
  const routine::Slice slice{finish};
  for (bool done = false; !done;) done = co_await slice;
}

}  // namespace quadricons::mining
