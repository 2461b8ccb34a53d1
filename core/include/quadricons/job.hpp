#pragma once

#include <cstddef>
#include <cstdint>

namespace quadricons {

/// Tells a job when to hand back control.
class Deadline {
 public:
  static Deadline never();
  static Deadline after(double milliseconds);
  /// Passes after a fixed amount of work, so that a run is cut at the same places every time.
  static Deadline afterWork(std::int64_t work);

  /// Accounts for `work` more steps of a few nanoseconds each. Cheap enough for inner loops:
  /// the clock is read only now and then. Once true, it stays true.
  bool passed(std::size_t work = 1) {
    credit_ -= static_cast<std::int64_t>(work);
    return credit_ < 0 && expired();
  }

  /// The work that `passed` will take before it reads the clock again.
  std::int64_t credit() const { return credit_; }

 private:
  Deadline(double end, std::int64_t credit) : end_(end), credit_(credit) {}
  bool expired();

  double end_;
  std::int64_t credit_;
};

/// Long work that runs in slices, so that its caller can show progress, take results or give up.
/// A job refers to the relation it was given, which must outlive it.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  /// Works until done (true) or until the deadline passes (false). Every call advances.
  virtual bool run(Deadline& deadline) = 0;

  /// An estimate from 0 to 1.
  virtual double progress() const = 0;

  /// Runs to the end.
  void finish() {
    Deadline deadline = Deadline::never();
    while (!run(deadline)) {
    }
  }
};

}  // namespace quadricons
