#include "mining/planner.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "context/row_sorter.hpp"
#include "context/rows.hpp"
#include "context/sets.hpp"
#include "mining/fibre_counter.hpp"

namespace quadricons::mining {
namespace {

/// Survivors as a cheap copy for inner loops.
struct Rows {
  explicit Rows(const Survivors& survivors)
      : tuples(survivors.relation->tuples().data()),
        numbers(survivors.rows.get()),
        arity(survivors.relation->arity()) {}

  std::uint32_t number(std::size_t i) const { return numbers ? numbers[i] : i; }
  const Id* at(std::size_t i, std::size_t width) const { return tuples + number(i) * width; }

  const Id* tuples;
  const std::uint32_t* numbers;
  std::size_t arity;
};

/// Keeps the tuples whose fibre along `axis` has `least` members, or so many of those required.
struct Sieve {
  std::size_t axis;
  std::size_t least;
  const Members* required;
};

// The loops are calls of their own, since V8 swaps in optimised code only between calls.

/// Lists where the fibres of the rows [from, to) are counted.
[[gnu::noinline]] void locate(Rows rows, FibreCounter::View fibres, std::size_t from,
                              std::size_t to, std::uint32_t* places) {
  withArity(rows.arity, [=](auto arity) mutable {
    QUADRICONS_SCALAR_LOOP
    for (std::size_t i = from; i < to; ++i) *places++ = fibres.placeOf(rows.at(i, arity), arity);
  });
}

/// Returns the number of pairs that the tuples counted at these places add to their fibres.
[[gnu::noinline]] std::uint32_t lengthen(FibreCounter::View fibres,
                                         std::span<const std::uint32_t> places) {
  std::uint32_t pairs = 0;
  for (const std::uint32_t place : places) pairs += fibres.lengthen(place);
  return pairs;
}

/// Writes the numbers of the rows on long enough fibres to `kept`, and returns their end.
[[gnu::noinline]] std::uint32_t* keepLong(Rows rows, const std::uint8_t* lengths, Id least,
                                          std::size_t from, std::span<const std::uint32_t> places,
                                          std::uint32_t* kept) {
  // Listed apart first: a load may not pass a store whose place hangs on a cache miss.
  std::array<std::uint8_t, kStretch> found;
  for (std::size_t i = 0; i < places.size(); ++i) found[i] = lengths[places[i]];
  for (std::size_t i = 0; i < places.size(); ++i) {
    *kept = rows.number(from + i);
    kept += found[i] >= least;
  }
  return kept;
}

Routine<> sift(Survivors& survivors, Sieve sieve, FibreCounter& counter, std::uint32_t round) {
  const Rows rows(survivors);
  counter.reset(survivors.count, 0, sieve.axis, round);
  const FibreCounter::View fibres = counter.view();
  // Where each row is counted, and then the numbers of those that stay.
  std::unique_ptr<std::uint32_t[]> places(new std::uint32_t[survivors.count]);
  co_await inStretches(survivors.count, [&](std::size_t from, std::size_t to) {
    locate(rows, fibres, from, to, &places[from]);
    if (!sieve.required) return void(lengthen(fibres, std::span(&places[from], to - from)));
    for (std::size_t i = from; i < to; ++i) {
      if (holds(*sieve.required, rows.at(i, rows.arity)[sieve.axis])) fibres.lengthen(places[i]);
    }
  });

  const Id least = std::min<std::size_t>(sieve.least, FibreCounter::kLongest);
  std::uint32_t* kept = places.get();
  co_await inStretches(survivors.count, [&](std::size_t from, std::size_t to) {
    kept = keepLong(rows, fibres.lengths, least, from, std::span(&places[from], to - from), kept);
  });
  survivors.count = kept - places.get();
  survivors.rows = std::move(places);
}

using Bands = std::array<std::uint32_t, kBands>;

[[gnu::noinline]] void countBands(Rows rows, std::size_t from, std::size_t to,
                                  const SearchPlan& plan, Bands& bands) {
  const unsigned shift = bandShift(plan.sizes.back());
  const Id last = plan.order.back();
  for (std::size_t i = from; i < to; ++i) ++bands[rows.at(i, rows.arity)[last] >> shift];
}

/// Copies rows into the plan, in its order of dimensions and by the band of the last.
[[gnu::noinline]] void permute(Rows rows, std::size_t from, std::size_t to, SearchPlan& plan,
                               Bands& bands) {
  const unsigned shift = bandShift(plan.sizes.back());
  withArity(rows.arity, [&, rows, planned = plan.rows.data()](auto arity) {
    std::array<Id, arity> order;
    std::copy_n(plan.order.begin(), arity(), order.begin());
    for (std::size_t i = from; i < to; ++i) {
      const Id* const row = rows.at(i, arity);
      Id* const out = planned + bands[row[order.back()] >> shift]++ * arity;
      for (std::size_t level = 0; level < arity; ++level) out[level] = row[order[level]];
    }
  });
}

}  // namespace

// A tuple on a fibre shorter than its dimension's minimum lies in no frequent box, and dropping it
// shortens other fibres. The last few such tuples are cheaper to leave to the search.
Routine<Survivors> peel(const Relation& relation, const Constraints& constraints) {
  Survivors survivors{&relation, relation.size(), nullptr};
  std::vector<Sieve> sieves;
  const auto add = [&](std::size_t d, std::size_t least, const Members* required) {
    // A member of a clique need not be paired with itself.
    const auto& clique = constraints.clique;
    const std::size_t spared = clique && (d == clique->first || d == clique->second);
    if (least > spared + !required) sieves.push_back({d, least - spared, required});
  };
  for (std::size_t d = 0; d < relation.arity(); ++d) {
    add(d, constraints.include[d].size(), &constraints.include[d]);
    for (const MemberGroup& group : constraints.groups) add(d, group.leastOf(d), &group.members[d]);
  }
  for (std::size_t d = 0; d < relation.arity(); ++d) {
    add(d, constraints.min[d], nullptr);
    if (constraints.min[d] > std::min(relation.sizes()[d], constraints.max[d])) survivors.count = 0;
  }

  FibreCounter counter;
  for (std::uint32_t round = 0, idle = 0; survivors.count > 0 && idle < sieves.size(); ++round) {
    const std::size_t before = survivors.count;
    co_await sift(survivors, sieves[round % sieves.size()], counter, round);
    idle = before - survivors.count > before / 16 ? 0 : idle + 1;
  }
  co_return std::move(survivors);
}

// Members that share few fibres form few closed sets, so their dimension is searched first.
// The dimension with the longest fibres comes last, where its sets are read off, not searched.
// Of those that share next to none, the largest leads, as it cuts the tuples into the smallest
// parts.
Routine<std::vector<Id>> orderByFibres(const Survivors& survivors) {
  const Rows rows(survivors);
  const std::vector<Id>& sizes = survivors.relation->sizes();
  FibreCounter counter;
  std::array<double, kMaxArity> pairs{};
  std::vector<Id> order;
  for (Id d = 0; d < rows.arity; ++d) {
    if (sizes[d] > 1) {
      counter.reset(survivors.count, 0, d, 0);
      co_await inStretches(survivors.count, [&](std::size_t from, std::size_t to) {
        std::array<std::uint32_t, kStretch> places;
        locate(rows, counter.view(), from, to, places.data());
        pairs[d] += lengthen(counter.view(), std::span(places.data(), to - from));
      });
      pairs[d] = std::max(pairs[d], 1 + 1.25 * counter.collisionsOf(survivors.count));
    }
    const auto later = [&](Id other) {
      return pairs[other] == pairs[d] ? sizes[other] < sizes[d] : pairs[other] > pairs[d];
    };
    order.insert(std::find_if(order.begin(), order.end(), later), d);
  }
  co_return std::move(order);
}

Routine<SearchPlan> arrange(const Survivors& survivors, std::vector<Id> order) {
  const Rows rows(survivors);
  SearchPlan plan;
  plan.order = std::move(order);
  for (const Id d : plan.order) plan.sizes.push_back(survivors.relation->sizes()[d]);
  plan.rows.reserve(survivors.count * rows.arity);

  Bands bands{};
  co_await inStretches(survivors.count, [&](std::size_t from, std::size_t to) {
    plan.rows.resize(to * rows.arity);
    countBands(rows, from, to, plan, bands);
  });
  countsToStarts(bands);
  co_await inStretches(survivors.count, [&](std::size_t from, std::size_t to) {
    permute(rows, from, to, plan, bands);
  });

  // The relation came sorted, which settles the first levels if they are in its order.
  std::size_t settled = 1;
  while (settled < rows.arity && plan.order[settled] < plan.order[settled - 1]) ++settled;
  std::vector<std::size_t> keys;
  for (std::size_t level = settled; level < rows.arity; ++level) keys.push_back(level);
  co_await sortRows(plan.rows, plan.sizes, std::move(keys));
  co_return std::move(plan);
}

}  // namespace quadricons::mining
