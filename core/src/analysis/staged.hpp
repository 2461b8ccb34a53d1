#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <utility>

#include "quadricons/analysis.hpp"

namespace quadricons::analysis {

/// Refuses a role that names no dimension, and two roles that name the same.
void checkRoles(const Relation& relation, std::initializer_list<std::size_t> needed,
                std::size_t optional = kNoDimension);

/// An analysis written as the member functions in `Derived::kStages`. Each does a small piece of
/// work a call, and is called until it returns true; the job can pause between any two calls.
template <class Derived, class Findings>
class Staged : public Analysis<Findings> {
 public:
  bool run(Deadline& deadline) final {
    deadline_ = &deadline;
    while (stage_ < std::size(Derived::kStages)) {
      if ((static_cast<Derived*>(this)->*Derived::kStages[stage_])()) {
        ++stage_;
        cursor_ = 0;
        waited_ = end_ = 0;
      }
      if (deadline.passed(kWorkPerCall)) break;
    }
    return stage_ == std::size(Derived::kStages);
  }

  double progress() const final {
    const double part = end_ > 0 ? static_cast<double>(cursor_) / end_ : waited_;
    return (static_cast<double>(stage_) + part) / std::size(Derived::kStages);
  }

 protected:
  using Stage = bool (Derived::*)();

  /// Whether the cursor has come to the end of this stage's work.
  bool reached(std::size_t end) {
    end_ = static_cast<double>(end);
    return cursor_ >= end;
  }
  /// Runs another job for the rest of the slice; true once it is done.
  bool wait(Job& job) {
    if (job.run(*deadline_)) return true;
    waited_ = job.progress();
    return false;
  }
  Deadline& slice() { return *deadline_; }
  /// Accounts for a call that did more than a little.
  void spend(std::size_t work) { deadline_->passed(work); }

  /// Where the stage has got to. Each starts from 0.
  std::size_t cursor_ = 0;

 private:
  static constexpr std::size_t kWorkPerCall = 16;

  Deadline* deadline_ = nullptr;
  std::size_t stage_ = 0;
  double end_ = 0;
  double waited_ = 0;
};

}  // namespace quadricons::analysis
