#pragma once

#include <cstdint>
#include <vector>

#include "quadricons/miner.hpp"

namespace quadricons::mining {

/// What tells how deep the tree under a node will be.
struct Prospect {
  /// Its columns, as a multiple of the fewest that a branch may have.
  float surplus;
  /// The part of them that an added item leaves, on average.
  float density;
  /// The members that its set lacks for the minimum.
  float missing;
};

/// Where a depth-first search stands: for each open node, which of its branches are left.
///
/// Every miner with the same plan numbers its branches alike. So a task is just the path to a
/// node and a range of that node's branches, and whoever takes it up walks the path again.
class Trail {
 public:
  /// The counters are those of the Workspace.
  Trail(const std::uint64_t& work, const std::uint64_t& rowWork) : work_(work), rowWork_(rowWork) {}

  bool empty() const { return steps_.empty(); }
  /// Whether the node being opened lies on the task's path, and so was reported by another.
  bool retracing() const { return steps_.size() < retraced_; }

  /// Opens a node, whose branches come in the order of growing size.
  void open(std::uint32_t branches, Prospect prospect) {
    steps_.push_back({0, branches, branches, prospect});
    if (steps_.size() <= retraced_) restrict();
  }
  bool exhausted() const { return steps_.back().next == steps_.back().end; }
  /// The root stays open when it is, because opening it for the next task would read every tuple.
  bool finished() const { return steps_.empty() || (steps_.size() == 1 && exhausted()); }
  /// Takes the next branch of the innermost node.
  std::uint32_t advance() { return steps_.back().next++; }
  void close() { steps_.pop_back(); }

  /// Confines the search to a task. At most the root may be open.
  void follow(const Task& task);
  /// Gives up the later half of the work nearest the root. Its path is empty if none is left.
  Task split();
  /// An estimate of the share of the whole tree that is left.
  double remaining() const;

  /// Confines the search to one random path. At most the root may be open.
  void dive();
  bool diving() const { return diving_; }
  /// The steps that a dive takes just as a whole search does.
  std::uint64_t effort() const { return work_ - rowWork_; }
  /// After a dive, the effort of the whole tree if all paths were like this one (Knuth's estimate).
  double estimate() const;

 private:
  struct Step {
    std::uint32_t next;
    std::uint32_t end;
    std::uint32_t branches;
    Prospect prospect;

    double growth() const;
    /// The part of the node's work that lies in the branches [from, to).
    double share(std::uint32_t from, std::uint32_t to) const;
  };

  void restrict();
  void drawBranch();
  double random();

  const std::uint64_t& work_;
  const std::uint64_t& rowWork_;
  std::vector<Step> steps_;
  Task task_;
  std::size_t retraced_ = 0;

  bool diving_ = false;
  std::uint64_t seed_ = 0;
  /// The kind of the dive at hand, and the chance that each kind comes to where it is.
  bool bold_ = false;
  double boldChance_ = 1;
  double waryChance_ = 1;
  /// The estimate, as far as the work up to `weighed_` goes.
  double estimate_ = 0;
  std::uint64_t weighed_ = 0;
};

}  // namespace quadricons::mining
