#include <utility>

#include "context/rows.hpp"
#include "quadricons/box.hpp"

namespace quadricons {

Boxes::Boxes(std::size_t arity, std::vector<Id> members, std::vector<std::uint32_t> offsets)
    : arity_(arity), members_(std::move(members)), offsets_(std::move(offsets)) {}

Box Boxes::operator[](std::size_t index) const {
  Box box(arity_);
  for (std::size_t d = 0; d < arity_; ++d)
    box[d].assign(set(index, d).begin(), set(index, d).end());
  return box;
}

void Boxes::reserve(std::size_t count, std::size_t members) {
  offsets_.reserve(count * arity_ + 1);
  members_.reserve(members);
}

void Boxes::add(const Box& box) {
  for (const Members& members : box) addSet(members);
}

void Boxes::add(const Boxes& from, std::size_t index) {
  for (std::size_t d = 0; d < arity_; ++d) addSet(from.set(index, d));
}

void Boxes::addSet(std::span<const Id> set) {
  members_.insert(members_.end(), set.begin(), set.end());
  offsets_.push_back(static_cast<std::uint32_t>(members_.size()));
}

void Boxes::addSets(const std::span<const Id>* sets) {
  std::size_t end = members_.size();
  std::size_t total = 0;
  for (std::size_t d = 0; d < arity_; ++d) total += sets[d].size();
  members_.resize(end + total);
  offsets_.resize(offsets_.size() + arity_);
  Id* const members = members_.data();
  std::uint32_t* offset = offsets_.data() + offsets_.size() - arity_;
  for (const std::span<const Id> set : std::span(sets, arity_)) {
    end = copyFew(set, members + end) - members;
    *offset++ = static_cast<std::uint32_t>(end);
  }
}

void Boxes::append(const Boxes& more) {
  const std::uint32_t base = offsets_.back();
  const std::size_t first = offsets_.size();
  members_.insert(members_.end(), more.members_.begin(), more.members_.end());
  offsets_.insert(offsets_.end(), more.offsets_.begin() + 1, more.offsets_.end());
  for (std::size_t i = first; i < offsets_.size(); ++i) offsets_[i] += base;
}

void Boxes::truncate(std::size_t count) {
  if (count >= size()) return;
  offsets_.resize(count * arity_ + 1);
  members_.resize(offsets_.back());
}

}  // namespace quadricons
