#include "cover/problem.hpp"

#include <algorithm>
#include <cmath>

namespace quadricons::cover {
namespace {

using theory::firstIds;

/// Calls `visit` on the other lists that include one, among those not marked with kNone, while it
/// returns true. Returns the work.
std::size_t forEachSuperset(const Lists& lists, const Lists& transposed, Id index, Span marks,
                            routine::Callback<bool, Id> visit) {
  const Span part = lists[index];
  std::size_t work = part.size();
  for (const Id other : shortest(transposed, part)) {
    const Span whole = lists[other];
    work += 2;
    if (other == index || marks[other] == kNone || whole.size() < part.size()) continue;
    auto at = whole.begin();
    const bool included = std::all_of(part.begin(), part.end(), [&](Id id) {
      work += 4;
      if (at != whole.end() && *at < id) at = std::lower_bound(at, whole.end(), id);
      return at != whole.end() && *at++ == id;
    });
    if (included && !visit(other)) break;
  }
  return work;
}

/// False if no element has only one set.
bool takeForced(const Problem& problem, Ids& sets, Ids& elements, Ids& taken) {
  const std::size_t before = taken.size();
  for (const Id element : elements) {
    if (element == kNone || problem.holders[element].size() != 1) continue;
    const Id set = problem.holders[element][0];
    taken.push_back(problem.names[set]);
    sets[set] = kNone;
    for (const Id covered : problem.sets[set]) elements[covered] = kNone;
  }
  return taken.size() > before;
}

}  // namespace

Span shortest(const Lists& lists, Span indexes) {
  Span best = lists[indexes[0]];
  for (const Id index : indexes) {
    if (lists[index].size() < best.size()) best = lists[index];
  }
  return best;
}

Routine<Problem> partOf(const Problem& whole, Span sets, Span elements, Ids& places) {
  Problem part;
  part.slack = whole.slack;
  for (Id i = 0; i < elements.size(); ++i) places[elements[i]] = i;
  Ids kept;
  for (const Id set : sets) {
    kept.clear();
    for (const Id element : whole.sets[set]) {
      if (places[element] != kNone) kept.push_back(places[element]);
    }
    if (kept.empty()) continue;
    part.sets.add(kept);
    part.names.push_back(whole.names[set]);
    co_await checkpoint(whole.sets[set].size());
  }
  for (const Id element : elements) places[element] = kNone;
  co_await part.holders.transpose(part.sets, elements.size());
  co_return part;
}

Routine<> shrink(Problem& problem, Ids sets, Ids elements) {
  Ids places(elements.size(), kNone);
  std::erase(sets, kNone);
  std::erase(elements, kNone);
  problem.holders = {};
  problem = co_await partOf(problem, sets, elements, places);
}

Routine<> reduce(Problem& problem, Ids& taken, Ids& start, Effort& effort, std::uint64_t end) {
  for (;;) {
    Ids sets = firstIds(problem.sets.size());
    Ids elements = firstIds(problem.holders.size());
    bool changed = false;
    for (Id& element : elements) {
      if (!problem.holders[element].empty()) continue;
      element = kNone;
      --problem.slack;
      changed = true;
    }
    if (problem.slack < 0) co_return;
    if (problem.slack == 0) changed |= takeForced(problem, sets, elements, taken);

    // Comparing is dear, and so waits until nothing else shrinks the problem.
    const bool compare = !changed;
    for (Id set = 0; compare && set < sets.size() && effort.lasts(end); ++set) {
      const auto giveWay = [&](Id larger) {
        start[problem.names[larger]] |= start[problem.names[set]];
        sets[set] = kNone;
        changed = true;
        return false;
      };
      co_await effort.spend(forEachSuperset(problem.sets, problem.holders, set, sets, giveWay));
    }
    const auto follow = [&](Id element) {
      elements[element] = kNone;
      return changed = true;
    };
    for (const Id element : elements) {
      if (!compare || problem.slack > 0 || !effort.lasts(end)) break;
      if (element == kNone) continue;
      co_await effort.spend(
          forEachSuperset(problem.holders, problem.sets, element, elements, follow));
    }
    if (!changed) co_return;
    co_await effort.spend(4 * problem.sets.items().size() + 500);
    co_await shrink(problem, std::move(sets), std::move(elements));
  }
}

Routine<std::size_t> boundBySizes(Span largest, std::size_t slack) {
  Ids order = firstIds(largest.size());
  co_await theory::sortByKey(order, largest);
  double parts = 0;
  for (std::size_t i = slack; i < order.size(); ++i) parts += 1.0 / largest[order[i]];
  // Rounding errors must not raise it.
  co_return static_cast<std::size_t>(std::ceil(parts * (1 - 1e-7)));
}

Routine<std::size_t> lowerBound(const Problem& problem) {
  const Lists& sets = problem.sets;
  const Lists& holders = problem.holders;
  const std::size_t slack = problem.slack;
  Ids choices(holders.size());
  Ids largest(holders.size());
  for (Id element = 0; element < holders.size(); ++element) {
    choices[element] = static_cast<Id>(holders[element].size());
    for (const Id set : holders[element]) {
      largest[element] = std::max(largest[element], static_cast<Id>(sets[set].size()));
    }
    co_await checkpoint(choices[element]);
  }
  // Elements of which no two share a set need a set each.
  Ids order = firstIds(holders.size());
  co_await theory::sortByKey(order, choices);
  Uncovered unused(sets.size(), firstIds(sets.size()));
  std::size_t apart = 0;
  for (const Id element : order) {
    co_await checkpoint(choices[element] + 20);
    if (unused.count(holders[element]) < choices[element]) continue;
    unused.cover(holders[element]);
    ++apart;
  }
  const std::size_t bySizes = co_await boundBySizes(largest, slack);
  co_return std::max(bySizes, apart - std::min(apart, slack));
}

}  // namespace quadricons::cover
