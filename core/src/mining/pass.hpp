#pragma once

#include <algorithm>
#include <cstddef>

namespace quadricons::mining {

/// Where a loop over a node's cells, columns or items stands. The first nodes may hold every
/// tuple, so such loops go in bursts, between which the search looks at its deadline.
class Pass {
 public:
  /// Calls `body(from, to)` on up to `burst` more of [0, count). True once all are done; the next
  /// call then starts a new pass.
  template <class Body>
  bool run(std::size_t count, std::size_t burst, Body body) {
    const std::size_t to = std::min(count, done_ + burst);
    body(done_, to);
    return reach(to, count);
  }

  /// For steps of uneven cost: `body(from)` does one burst and returns where it stopped.
  template <class Body>
  bool run(std::size_t count, Body body) {
    return reach(body(done_), count);
  }

 private:
  bool reach(std::size_t to, std::size_t count) {
    done_ = to == count ? 0 : to;
    return to == count;
  }

  std::size_t done_ = 0;
};

}  // namespace quadricons::mining
