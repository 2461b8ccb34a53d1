#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "quadricons/box.hpp"
#include "quadricons/context.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// Which concepts of the whole relation are wanted. An empty vector sets no bound.
struct Constraints {
  /// The least and the greatest size of each set. A minimum is at least 1.
  std::vector<Id> min{};
  std::vector<Id> max{};
  double minVolume = 1;
  double maxVolume = std::numeric_limits<double>::infinity();
  /// Members that a concept must all hold, and members of which it may hold none.
  Box include{};
  Box exclude{};

  bool admits(const Boxes& boxes, std::size_t index) const;
};

/// Finds every concept that meets the constraints, each once, in no promised order.
class Miner : public Job {
 public:
  Miner(const Relation& relation, const Constraints& constraints);
  ~Miner() override;

  bool run(Deadline& deadline) override;
  double progress() const override;

  /// The concepts found since the last call.
  Boxes take();
  /// The number found so far.
  std::uint64_t count() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// All concepts that meet the constraints, in the order of Boxes::sort.
Boxes mine(const Relation& relation, const Constraints& constraints = {});

}  // namespace quadricons
