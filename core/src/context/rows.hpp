#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>

#include "quadricons/box.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// Calls `body` with the arity as a compile-time constant, so that loops over a row unroll.
template <class Body>
auto withArity(std::size_t arity, Body body) {
  switch (arity) {
    case 2:
      return body(std::integral_constant<std::size_t, 2>());
    case 3:
      return body(std::integral_constant<std::size_t, 3>());
    case 4:
      return body(std::integral_constant<std::size_t, 4>());
    case 5:
      return body(std::integral_constant<std::size_t, 5>());
    default:
      return body(std::integral_constant<std::size_t, 6>());
  }
}

/// For ids that are most often too few to gain from a call or a vectorised copy. Returns their end.
inline Id* copyFew(std::span<const Id> ids, Id* out) {
#ifdef __clang__
#pragma clang loop vectorize(disable) unroll(disable)
#endif
  for (const Id id : ids) *out++ = id;
  return out;
}

/// A pass over many rows that a deadline can interrupt.
class Sweep {
 public:
  // Short, because WebAssembly switches to optimised code only between calls.
  static constexpr std::size_t kStretch = 4096;

  /// Calls `body(from, to)` on the stretches of [0, count) not yet done. True once all are;
  /// the next call then starts a new pass.
  template <class Body>
  bool run(std::size_t count, Deadline& deadline, Body body) {
    while (done_ < count) {
      const std::size_t from = done_;
      done_ = std::min(count, from + kStretch);
      body(from, done_);
      if (deadline.passed(done_ - from) && done_ < count) return false;
    }
    done_ = 0;
    return true;
  }

 private:
  std::size_t done_ = 0;
};

}  // namespace quadricons
