#pragma once

#include <cstdio>
#include <cstdlib>

namespace quadricons::testing {

/// Ends the run, so that the fuzzer saves the input.
inline void require(bool holds, const char* law) {
  if (holds) return;
  std::fprintf(stderr, "Broken: %s\n", law);
  std::abort();
}

}  // namespace quadricons::testing
