#include "quadricons/job.hpp"

#include <chrono>
#include <limits>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace quadricons {
namespace {

constexpr std::int64_t kWorkBetweenClockReads = 50'000;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

double now() {
#ifdef __EMSCRIPTEN__
  // The same clock as steady_clock, which would link printf and strerror for its error message.
  return emscripten_get_now();
#else
  const auto time = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double, std::milli>(time).count();
#endif
}

}  // namespace

Deadline Deadline::never() { return {kInfinity, std::numeric_limits<std::int64_t>::max()}; }

Deadline Deadline::after(double milliseconds) {
  return {now() + milliseconds, kWorkBetweenClockReads};
}

Deadline Deadline::afterWork(std::int64_t work) { return {-kInfinity, work}; }

bool Deadline::expired() {
  if (end_ == -kInfinity || now() >= end_) return true;
  credit_ = kWorkBetweenClockReads;
  return false;
}

}  // namespace quadricons
