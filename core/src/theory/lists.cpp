#include "theory/lists.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace quadricons::theory {
namespace {

Id hashOf(Span list) {
  std::uint64_t hash = list.size();
  for (const Id id : list) hash = (hash ^ (hash >> 29) ^ id) * 0x9e3779b97f4a7c15;
  return static_cast<Id>(hash >> 32);
}

}  // namespace

Ids firstIds(std::size_t count) {
  Ids ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

Ids copyOf(Span ids) { return {ids.begin(), ids.end()}; }

void append(Ids& to, Span ids) { to.insert(to.end(), ids.begin(), ids.end()); }

void sortIds(Ids& ids) { std::sort(ids.begin(), ids.end()); }

void sortByKey(Ids& ids, Span keys, Direction direction) {
  if (ids.size() < 2) return;
  Id greatest = 0;
  for (const Id id : ids) greatest = std::max(greatest, keys[id]);
  Ids ranks = ids;
  for (Id& id : ranks) id = direction == Direction::kAscending ? keys[id] : greatest - keys[id];
  Lists sorted;
  Passes passes;
  Deadline never = Deadline::never();
  passes.run(never, [&] { sorted.group(ids, ranks, greatest + 1, passes); });
  ids = sorted.items();
}

double volumeOf(const Box& box, DimensionSet free) {
  double volume = 1;
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (!has(free, d)) volume *= static_cast<double>(box[d].size());
  }
  return volume;
}

// Leaves the start of list k at k + 1, where filling the list moves it on to its end.
void Lists::makeRoom(Span keys, std::size_t count, Passes& passes) {
  if (passes.once(keys.size())) items_ = Ids(keys.size());
  if (passes.once(count)) starts_ = Ids(count + 2);
  for (const Id i : passes.over(keys.size())) ++starts_[keys[i] + 2];
  if (!passes.once(count)) return;
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  starts_.pop_back();
}

void Lists::group(Span values, Span keys, std::size_t count, Passes& passes) {
  makeRoom(keys, count, passes);
  for (const Id i : passes.over(keys.size())) items_[starts_[keys[i] + 1]++] = values[i];
}

void Lists::transpose(const Lists& other, std::size_t count, Passes& passes) {
  makeRoom(other.items_, count, passes);
  for (const Id list : passes.over(other.size())) {
    for (const Id id : other[list]) items_[starts_[id + 1]++] = list;
    passes.spend(other[list].size());
  }
}

void Lists::add(Span list) {
  append(items_, list);
  starts_.push_back(static_cast<Id>(items_.size()));
}

Span Lists::shortest(Span indexes) const {
  Span best = (*this)[indexes[0]];
  for (const Id index : indexes) {
    if ((*this)[index].size() < best.size()) best = (*this)[index];
  }
  return best;
}

void ListTable::reserve(std::size_t lists, std::size_t ids) {
  lists_.items_.reserve(ids);
  for (Ids* perList : {&lists_.starts_, &heads_, &hashes_, &next_}) perList->reserve(lists + 1);
}

Id ListTable::bucketOf(Id hash) const {
  const Id mask = kNone >> std::countl_zero(static_cast<Id>(heads_.size()));
  return (hash & mask) < heads_.size() ? hash & mask : hash & mask >> 1;
}

Id ListTable::find(Span list, Id hash) const {
  for (Id index = heads_[bucketOf(hash)]; index != kNone; index = next_[index]) {
    if (hashes_[index] != hash) continue;
    const Span known = lists_[index];
    if (std::equal(known.begin(), known.end(), list.begin(), list.end())) return index;
  }
  return kNone;
}

Id ListTable::find(Span list) const { return find(list, hashOf(list)); }

Ids ListTable::shortestFirst() const {
  Ids lengths(size());
  for (Id i = 0; i < size(); ++i) lengths[i] = static_cast<Id>(lists_[i].size());
  Ids order = firstIds(size());
  sortByKey(order, lengths);
  return order;
}

void ListTable::link(Id index) {
  next_[index] = std::exchange(heads_[bucketOf(hashes_[index])], index);
}

Id ListTable::insert(Span list) {
  const Id hash = hashOf(list);
  const Id known = find(list, hash);
  if (known != kNone) return known;
  const Id index = static_cast<Id>(size());
  lists_.add(list);
  hashes_.push_back(hash);
  // The new list and those of the bucket that splits each find their place.
  next_.push_back(std::exchange(heads_[bucketOf(index + 1)], kNone));
  heads_.push_back(kNone);
  for (Id moved = index; moved != kNone;) link(std::exchange(moved, next_[moved]));
  return index;
}

}  // namespace quadricons::theory
