#include "theory/passes.hpp"

#include <algorithm>
#include <utility>

#include "theory/steps.hpp"

namespace quadricons::theory {

void Passes::resume(Deadline& deadline) {
  deadline_ = &deadline;
  met_ = 0;
  owed_ = 0;
}

void Passes::pause() {
  deadline_->passed(owed_);
  done_ = met_ == finished_;
}

double Passes::progress() const { return shareOf(finished_, met_); }

// Nothing is owed at the start of a slice, which therefore always advances.
bool Passes::hasTime() {
  const std::size_t owed = owed_;
  owed_ = kWorkPerItem;
  return owed == 0 || !deadline_->passed(owed);
}

bool Passes::isDue() { return met_++ == finished_ && hasTime(); }

bool Passes::once(std::size_t items) {
  if (!isDue()) return false;
  ++finished_;
  spend(items);
  return true;
}

void Passes::spend(std::size_t items) {
  owed_ += kWorkPerItem * items;
  if (owed_ > kWorkPerItem * kLongStretch) stop_ = 0;
}

void Passes::again() {
  again_ = true;
  stop_ = 0;
}

Id Passes::firstItem(std::size_t count) {
  if (met_++ != finished_) return kNone;
  count_ = static_cast<Id>(count);
  return nextStretch(std::exchange(paused_, 0));
}

Id Passes::nextStretch(Id from) {
  if (std::exchange(again_, false)) --from;
  if (from >= count_) {
    ++finished_;
    return kNone;
  }
  if (!hasTime()) {
    paused_ = from;
    return kNone;
  }
  stop_ = std::min(count_, from + kStretch);
  owed_ = kWorkPerItem * (stop_ - from);
  return from;
}

}  // namespace quadricons::theory
