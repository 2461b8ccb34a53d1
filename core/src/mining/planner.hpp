#pragma once

#include <array>
#include <optional>
#include <vector>

#include "context/row_sorter.hpp"
#include "mining/fibre_counter.hpp"
#include "quadricons/miner.hpp"

namespace quadricons::mining {

/// Prepares a search: peels the relation, chooses the order of its dimensions, and sorts it.
class Planner : public Job {
 public:
  /// The constraints have an entry for every dimension.
  Planner(const Relation& relation, const Constraints& constraints);

  bool run(Deadline& deadline) override;
  double progress() const override;
  SearchPlan take() { return std::move(plan_); }

 private:
  /// Keeps the tuples whose fibre along `axis` is long enough, or holds the required members.
  struct Sieve {
    std::size_t axis;
    Id least;
    const Members* required;
  };
  enum class Phase { kPeel, kMeasure, kArrange, kSort };

  bool peel(Deadline& deadline);
  bool sift(const Sieve& sieve, Deadline& deadline);
  bool measure(Deadline& deadline);
  bool arrange(Deadline& deadline);
  double countFibres(std::size_t from, std::size_t to);
  void countRequired(const Sieve& sieve, std::size_t from, std::size_t to);
  void keep(Id least, std::size_t from, std::size_t to);
  void reserveRows();

  const Relation& relation_;
  std::size_t arity_;
  /// The tuples still in play: the relation's own until some are dropped.
  const Id* rows_;
  std::size_t count_;
  SearchPlan plan_;

  Phase phase_ = Phase::kPeel;
  Sweep sweep_;
  FibreCounter fibres_;
  bool started_ = false;
  bool counted_ = false;

  std::vector<Sieve> sieves_;
  std::uint32_t round_ = 0;
  std::size_t idleRounds_ = 0;
  std::size_t kept_ = 0;

  std::size_t measured_ = 0;
  std::array<double, kMaxArity> pairs_{};
  std::optional<RowSorter> sorter_;
};

}  // namespace quadricons::mining
