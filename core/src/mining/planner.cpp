#include "mining/planner.hpp"

#include <cstring>

namespace quadricons::mining {
namespace {

// Each loop copies the view first: a store through its byte pointer could otherwise change it.

template <std::size_t kArity>
[[gnu::noinline]] std::uint32_t countRows(const Id* rows, std::size_t count,
                                          const FibreCounter::View& view) {
  const FibreCounter::View fibre = view;
  std::uint32_t pairs = 0;
  for (const Id* row = rows; row != rows + count * kArity; row += kArity) {
    std::uint8_t& length = fibre(row, kArity);
    pairs += length;
    fibre.lengthen(length);
  }
  return pairs;
}

template <std::size_t kArity>
[[gnu::noinline]] std::size_t keepRows(const Id* rows, std::size_t count,
                                       const FibreCounter::View& view, Id least, Id* out) {
  const FibreCounter::View fibre = view;
  // Most rows go, so the survivors are listed first and only they are copied.
  std::array<std::uint16_t, Sweep::kStretch + 1> survivors;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    survivors[kept] = static_cast<std::uint16_t>(i);
    kept += fibre(rows + i * kArity, kArity) >= least;
  }
  for (std::size_t i = 0; i < kept; ++i) {
    std::memmove(out + i * kArity, rows + survivors[i] * kArity, kArity * sizeof(Id));
  }
  return kept;
}

}  // namespace

Planner::Planner(const Relation& relation, const Constraints& constraints)
    : relation_(relation),
      arity_(relation.arity()),
      rows_(relation.tuples().data()),
      count_(relation.size()) {
  const auto capped = [](std::size_t n) {
    return std::min<std::size_t>(n, FibreCounter::kLongest);
  };
  for (std::size_t d = 0; d < arity_; ++d) {
    const Members& required = constraints.include[d];
    if (!required.empty()) sieves_.push_back({d, Id(capped(required.size())), &required});
  }
  for (std::size_t d = 0; d < arity_; ++d) {
    if (constraints.min[d] > 1) sieves_.push_back({d, Id(capped(constraints.min[d])), nullptr});
    if (constraints.min[d] > std::min(relation.sizes()[d], constraints.max[d])) count_ = 0;
  }
}

bool Planner::run(Deadline& deadline) {
  if (phase_ == Phase::kPeel && !peel(deadline)) return false;
  if (phase_ == Phase::kMeasure && !measure(deadline)) return false;
  if (phase_ == Phase::kArrange && !arrange(deadline)) return false;
  return sorter_->run(deadline);
}

double Planner::progress() const { return static_cast<int>(phase_) / 4.0; }

// A tuple on a fibre shorter than its dimension's minimum lies in no frequent box, and dropping it
// shortens other fibres. The last few such tuples are cheaper to leave to the search.
bool Planner::peel(Deadline& deadline) {
  while (count_ > 0 && idleRounds_ < sieves_.size()) {
    if (!sift(sieves_[round_ % sieves_.size()], deadline)) return false;
    idleRounds_ = count_ - kept_ > count_ / 16 ? 0 : idleRounds_ + 1;
    rows_ = plan_.rows.data();
    count_ = kept_;
    ++round_;
  }
  phase_ = Phase::kMeasure;
  return true;
}

bool Planner::sift(const Sieve& sieve, Deadline& deadline) {
  if (!started_) {
    fibres_.reset(count_, 0, sieve.axis, round_);
    reserveRows();
    kept_ = 0;
    started_ = true;
  }
  counted_ = counted_ || sweep_.run(count_, deadline, [&](std::size_t from, std::size_t to) {
    if (sieve.required) return countRequired(sieve, from, to);
    countFibres(from, to);
  });
  const auto keepSome = [&](std::size_t from, std::size_t to) { keep(sieve.least, from, to); };
  if (!counted_ || !sweep_.run(count_, deadline, keepSome)) return false;
  started_ = counted_ = false;
  return true;
}

void Planner::reserveRows() { plan_.rows.reserve(count_ * arity_); }

/// Returns the number of pairs that these tuples add to their fibres.
double Planner::countFibres(std::size_t from, std::size_t to) {
  return withArity(arity_, [&](auto arity) {
    return countRows<arity>(rows_ + from * arity, to - from, fibres_.view());
  });
}

[[gnu::noinline]] void Planner::countRequired(const Sieve& sieve, std::size_t from,
                                              std::size_t to) {
  const FibreCounter::View fibre = fibres_.view();
  for (const Id* row = rows_ + from * arity_; row != rows_ + to * arity_; row += arity_) {
    if (std::binary_search(sieve.required->begin(), sieve.required->end(), row[sieve.axis])) {
      fibre.lengthen(fibre(row, arity_));
    }
  }
}

void Planner::keep(Id least, std::size_t from, std::size_t to) {
  const std::size_t room = (kept_ + to - from) * arity_;
  if (plan_.rows.size() < room) plan_.rows.resize(room);
  kept_ += withArity(arity_, [&](auto arity) {
    Id* const out = plan_.rows.data() + kept_ * arity;
    return keepRows<arity>(rows_ + from * arity, to - from, fibres_.view(), least, out);
  });
}

// Members that share few fibres form few closed sets, so their dimension is searched first.
// The dimension with the longest fibres comes last, where its sets are read off, not searched.
bool Planner::measure(Deadline& deadline) {
  for (; measured_ < arity_; ++measured_) {
    if (relation_.sizes()[measured_] == 1) continue;
    if (!started_) fibres_.reset(count_, 0, measured_, 0);
    started_ = !sweep_.run(count_, deadline, [&](std::size_t from, std::size_t to) {
      pairs_[measured_] += countFibres(from, to);
    });
    if (started_) return false;
  }
  fibres_ = {};
  for (Id d = 0; d < arity_; ++d) {
    const auto later = [&](Id other) { return pairs_[other] > pairs_[d]; };
    plan_.order.insert(std::find_if(plan_.order.begin(), plan_.order.end(), later), d);
  }
  for (const Id d : plan_.order) plan_.sizes.push_back(relation_.sizes()[d]);
  reserveRows();
  phase_ = Phase::kArrange;
  return true;
}

bool Planner::arrange(Deadline& deadline) {
  const auto permute = [&](std::size_t from, std::size_t to) __attribute__((noinline)) {
    if (plan_.rows.size() < to * arity_) plan_.rows.resize(to * arity_);
    withArity(arity_, [&, rows = rows_, out = plan_.rows.data()](auto arity) {
      std::array<Id, arity> order;
      std::copy_n(plan_.order.begin(), arity(), order.begin());
      for (std::size_t at = from * arity; at < to * arity; at += arity) {
        std::array<Id, arity> row;
        for (std::size_t level = 0; level < arity; ++level) row[level] = rows[at + order[level]];
        std::memcpy(out + at, row.data(), sizeof row);
      }
    });
  };
  if (!sweep_.run(count_, deadline, permute)) return false;
  plan_.rows.resize(count_ * arity_);
  if (count_ < relation_.size() / 2) plan_.rows.shrink_to_fit();

  // The relation came sorted, which settles the first levels if they are in its order.
  std::size_t settled = 1;
  while (settled < arity_ && plan_.order[settled] < plan_.order[settled - 1]) ++settled;
  std::vector<std::size_t> keys;
  for (std::size_t level = settled; level < arity_; ++level) keys.push_back(level);
  sorter_.emplace(plan_.rows, plan_.sizes, keys);
  phase_ = Phase::kSort;
  return true;
}

}  // namespace quadricons::mining
