#include "mining/descent.hpp"

#include <algorithm>
#include <new>

#include "context/rows.hpp"

namespace quadricons::mining {

void Descent::start(const Incidence& incidence, std::span<const Id> set, Columns columns) {
  incidence_ = &incidence;
  set_ = set;
  columns_ = columns;
  const auto count = static_cast<std::uint32_t>(columns.size());
  const double volume = incidence.outerVolume() * static_cast<double>(set.size());
  rows_ = space_.arena.take<std::uint32_t>(count);
  cells_ = {incidence.level() + 1, volume, count, rows_, {}, {}};
  room_ = 0;
  starts_ = nullptr;
}

bool Descent::advance() {
  const std::uint32_t count = cells_.count;
  if (!starts_) {
    if (!pass_.run(count, [&](std::size_t from) { return measure(from); })) return false;
    if (room_ == 0) return true;
    if (room_ > PTRDIFF_MAX / sizeof(Id) - 1) throw std::bad_alloc();
    starts_ = space_.arena.take<std::uint32_t>(count + 1);
    witnesses_ = space_.arena.take<Id>(room_ + 1);
    starts_[0] = 0;
  }
  if (!pass_.run(count, [&](std::size_t from) { return listWitnesses(from); })) return false;
  space_.arena.trim(witnesses_, starts_[count]);
  if (starts_[count] > 0) cells_.witnessStarts = starts_;
  cells_.witnesses = witnesses_;
  return true;
}

std::size_t Descent::measure(std::size_t from) {
  const Incidence incidence = *incidence_;
  const std::size_t to = std::min(columns_.size(), from + space_.burst);
  const std::size_t chosen = set_.size();
  std::uint32_t* row = rows_ + from;
  std::uint64_t room = 0;
  for (const std::uint32_t column : columns_.subspan(from, to - from)) {
    *row++ = incidence.row(column);
    room += incidence.items(column).size() - chosen;
    if (incidence.hasWitnesses()) room += incidence.witnessesOf(column, set_[0]).size();
  }
  room_ += room;
  space_.work += (to - from) * 2;
  return to;
}

// A cell's witnesses are those that its column has under the whole set, and the column's other
// members.
std::size_t Descent::listWitnesses(std::size_t from) {
  const Incidence incidence = *incidence_;
  const std::span<const Id> set = set_;
  const Id firstWitness = space_.axes[incidence.level()].firstWitness;
  Id* const witnesses = witnesses_;
  std::uint32_t end = starts_[from];
  std::size_t work = 0;
  std::size_t i = from;
  for (; i < columns_.size() && work < space_.burst; starts_[++i] = end) {
    const std::uint32_t column = columns_[i];
    if (incidence.hasWitnesses()) {
      const std::span<const Id> inherited = incidence.witnessesOf(column, set[0]);
      copyFew(inherited, witnesses + end);
      end += incidence.narrow(witnesses + end, inherited.size(), column, set.subspan(1));
      work += inherited.size() * set.size();
    }
    const std::span<const Item> items = incidence.items(column);
    std::size_t passed = 0;
    for (const Item item : items) {
      const Id member = incidence.member(item);
      const bool inside = member == set[std::min(passed, set.size() - 1)];
      witnesses[end] = firstWitness + member;
      end += !inside;
      passed += inside;
    }
    work += items.size();
  }
  space_.work += work;
  return i;
}

}  // namespace quadricons::mining
