#pragma once

#include <cstddef>

#include "quadricons/job.hpp"

namespace quadricons {

/// A loop over items of uneven cost, which can stop at a deadline and go on later.
class ItemSweep {
 public:
  /// Calls `visit` for each index below `count`; it returns how much work it did.
  /// True once all are visited, and the next call then starts a new loop.
  template <class Visit>
  bool over(std::size_t count, Deadline& deadline, Visit visit) {
    for (std::size_t index = next_; index < count;) {
      const std::size_t work = visit(index++);
      if (deadline.passed(work) && index < count) {
        next_ = index;
        return false;
      }
    }
    next_ = 0;
    return true;
  }

 private:
  std::size_t next_ = 0;
};

}  // namespace quadricons
