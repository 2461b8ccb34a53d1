#include "mining/peeler.hpp"

#include <algorithm>

#include "context/rows.hpp"

namespace quadricons::mining {

void Peeler::start(const Incidence& incidence, Columns columns) {
  incidence_ = &incidence;
  columns_ = columns;
  kept_ = space_.arena.take<std::uint32_t>(columns.size());
  scratch_ = space_.arena.mark();
  places_ = space_.arena.take<std::uint32_t>(columns.size());
  axis_ = incidence.level() + 1;
  round_ = 0;
  before_ = columns.size();
}

bool Peeler::advance() {
  const std::size_t level = incidence_->level();
  while (columns_.size() >= space_.axes[level].leastColumns) {
    if (axis_ == space_.arity) {
      if (columns_.size() >= before_ - before_ / 4) break;
      before_ = columns_.size();
      axis_ = level + 1;
    }
    const Id least = std::min(space_.axes[axis_].min, FibreCounter::kLongest);
    if (least > 1 && !sift(least)) return false;
    ++axis_;
  }
  if (columns_.size() < space_.axes[level].leastColumns) columns_ = {};
  space_.arena.rewind(scratch_);
  space_.arena.trim(kept_, columns_.size());
  return true;
}

bool Peeler::sift(Id least) {
  const std::size_t size = columns_.size();
  space_.work += std::min(size, space_.burst) * 4;
  if (phase_ == Phase::kReset) {
    fibres_.reset(size, incidence_->level() + 1, axis_, round_++);
    keptCount_ = 0;
    phase_ = Phase::kCount;
  }
  if (phase_ == Phase::kCount) {
    const auto countSome = [&](std::size_t from, std::size_t to) { count(from, to); };
    if (!pass_.run(size, space_.burst, countSome)) return false;
    phase_ = Phase::kKeep;
  }
  const auto keepSome = [&](std::size_t from, std::size_t to) { keep(from, to, least); };
  if (!pass_.run(size, space_.burst, keepSome)) return false;
  columns_ = {kept_, keptCount_};
  phase_ = Phase::kReset;
  return true;
}

void Peeler::count(std::size_t from, std::size_t to) {
  const Incidence incidence = *incidence_;
  const FibreCounter::View fibres = fibres_.view();
  const Id* const rows = space_.coordinates(0);
  std::uint32_t* place = places_ + from;
  withArity(space_.arity, [&](auto arity) {
    for (const std::uint32_t column : columns_.subspan(from, to - from)) {
      fibres.lengthen(*place++ = fibres.placeOf(rows + incidence.row(column) * arity, arity));
    }
  });
}

void Peeler::keep(std::size_t from, std::size_t to, Id least) {
  const std::uint8_t* const lengths = fibres_.view().lengths;
  const std::uint32_t* const columns = columns_.data();
  const std::uint32_t* const places = places_;
  std::uint32_t* kept = kept_ + keptCount_;
  for (std::size_t i = from; i < to; ++i) {
    *kept = columns[i];
    kept += lengths[places[i]] >= least;
  }
  keptCount_ = kept - kept_;
}

}  // namespace quadricons::mining
