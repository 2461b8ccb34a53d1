#pragma once

#include <cstddef>
#include <limits>

#include "quadricons/box.hpp"
#include "quadricons/job.hpp"

namespace quadricons {

/// Lets a deadline interrupt a function that is a row of loops.
///
///     if (passes.once()) counts_ = Ids(size);
///     for (const Id i : passes.over(keys.size())) ++counts_[keys[i]];
///
/// Each slice calls the function from its top. Finished passes are skipped, the one in hand
/// resumes, and those after a pause wait. So the function must change nothing outside a pass, keep
/// what lasts in members, and meet the finished passes in the same order every time. Passes do not
/// nest, and only a `once` may return early.
class Passes {
 public:
  /// The items that a pass gets in this slice.
  struct Items {
    Passes* passes;
    Id item;

    [[gnu::always_inline]] Items begin() const { return *this; }
    [[gnu::always_inline]] static Id end() { return kEnd; }
    [[gnu::always_inline]] bool operator!=(Id end) const { return item != end; }
    [[gnu::always_inline]] Id operator*() const { return item; }
    [[gnu::always_inline]] void operator++() {
      if (++item >= passes->stop_) item = passes->nextStretch(item);
    }
  };

  /// Calls the function for one slice. True once all its passes are done, and from then on.
  template <class Function>
  bool run(Deadline& deadline, Function function) {
    if (!done_) {
      resume(deadline);
      function();
      pause();
    }
    return done_;
  }
  double progress() const;

  /// A pass over the items from 0 up to `count`.
  [[gnu::always_inline]] Items over(std::size_t count) { return {this, firstItem(count)}; }
  /// A pass that is one step, about as long as `items` items.
  bool once(std::size_t items = 1);
  /// A pass that lasts until `slice(deadline)` is true.
  template <class Slice>
  void until(Slice slice) {
    if (isDue() && slice(*deadline_)) ++finished_;
  }

  /// Accounts for an item that was as long as several.
  void spend(std::size_t items);
  /// Has the item in hand come up once more.
  void again();

 private:
  static constexpr Id kEnd = std::numeric_limits<Id>::max();
  static constexpr std::size_t kWorkPerItem = 8;
  /// How many items go by between looks at the deadline, and how many they may be worth.
  static constexpr Id kStretch = 64;
  static constexpr Id kLongStretch = 1024;

  void resume(Deadline& deadline);
  void pause();
  bool isDue();
  bool hasTime();
  Id firstItem(std::size_t count);
  Id nextStretch(Id from);

  Deadline* deadline_ = nullptr;
  /// How many passes this slice has met, and how many are finished.
  Id met_ = 0;
  Id finished_ = 0;
  /// Of the pass in hand: its length, where a pause left it, and the end of the stretch.
  Id count_ = 0;
  Id paused_ = 0;
  Id stop_ = 0;
  bool again_ = false;
  /// Work is charged after it is done, so that the clock is read after a long step.
  std::size_t owed_ = 0;
  bool done_ = false;
};

}  // namespace quadricons
