#pragma once

#include <cstdint>
#include <vector>

#include "quadricons/miner.hpp"

namespace quadricons::mining {

/// Where a depth-first search stands: for each open node, which of its branches are left.
///
/// Every miner with the same plan numbers its branches alike. So a task is just the path to a
/// node and a range of that node's branches, and whoever takes it up walks the path again.
class Trail {
 public:
  bool empty() const { return steps_.empty(); }
  std::size_t depth() const { return steps_.size(); }

  /// Whether the node being opened lies on the task's path, and so was reported by another.
  bool retracing() const { return steps_.size() < retraced_; }

  /// Opens a node. Returns the first of its branches that the task covers.
  std::uint32_t open(std::uint32_t branches) {
    steps_.push_back({0, branches, branches});
    if (steps_.size() <= retraced_) restrict();
    return steps_.back().next;
  }
  bool exhausted() const { return steps_.back().next == steps_.back().end; }
  /// Takes the next branch of the innermost node.
  std::uint32_t advance() { return steps_.back().next++; }
  void close() { steps_.pop_back(); }

  /// Confines the search to a task. At most the root may be open.
  void follow(const Task& task);
  /// Gives up the later half of the branches nearest the root. Its path is empty if none is left.
  Task split();
  /// The share of the whole tree that is left, if all branches of a node were of one size.
  double remaining() const;

 private:
  struct Step {
    std::uint32_t next;
    std::uint32_t end;
    std::uint32_t branches;
  };

  void restrict();

  std::vector<Step> steps_;
  Task task_;
  std::size_t retraced_ = 0;
};

}  // namespace quadricons::mining
