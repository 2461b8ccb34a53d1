#pragma once

#include <cstddef>

#include "quadricons/job.hpp"

namespace quadricons::theory {

/// Job::run for a search whose `advance` does a little work, charges it to the deadline, and
/// returns false once there is none left.
template <class Search>
bool runSteps(Search& search, Deadline& deadline) {
  while (search.advance(deadline)) {
    if (deadline.passed()) return false;
  }
  return true;
}

inline double shareOf(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace quadricons::theory
