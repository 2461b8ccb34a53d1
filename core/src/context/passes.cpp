#include "context/passes.hpp"

#include <algorithm>
#include <utility>

namespace quadricons {

void Passes::resume(Deadline& deadline) {
  deadline_ = &deadline;
  met_ = 0;
  owed_ = 0;
}

[[gnu::noinline]] void Passes::pause() {
  deadline_->passed(owed_);
  done_ = met_ == finished_;
}

double Passes::progress() const { return met_ == 0 ? 0 : static_cast<double>(finished_) / met_; }

// Nothing is owed at the start of a slice, which therefore always advances.
[[gnu::noinline]] bool Passes::hasTime() {
  const std::size_t owed = owed_;
  owed_ = kWorkPerItem;
  return owed == 0 || !deadline_->passed(owed);
}

[[gnu::noinline]] bool Passes::isDue() { return met_++ == finished_ && hasTime(); }

[[gnu::noinline]] bool Passes::once(std::size_t items) {
  if (!isDue()) return false;
  ++finished_;
  spend(items);
  return true;
}

[[gnu::noinline]] void Passes::spend(std::size_t items) {
  owed_ += kWorkPerItem * items;
  if (owed_ > kWorkPerItem * kLongStretch) stop_ = 0;
}

void Passes::again() {
  again_ = true;
  stop_ = 0;
}

[[gnu::noinline]] Id Passes::firstItem(std::size_t count) {
  if (met_++ != finished_) return kEnd;
  count_ = static_cast<Id>(count);
  return nextStretch(std::exchange(paused_, 0));
}

[[gnu::noinline]] Id Passes::nextStretch(Id from) {
  if (std::exchange(again_, false)) --from;
  if (from >= count_) {
    ++finished_;
    return kEnd;
  }
  if (!hasTime()) {
    paused_ = from;
    return kEnd;
  }
  stop_ = std::min(count_, from + kStretch);
  owed_ = kWorkPerItem * (stop_ - from);
  return from;
}

}  // namespace quadricons
