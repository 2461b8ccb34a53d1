#include "theory/lists.hpp"

#include <algorithm>
#include <numeric>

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

void sortByKey(Ids& ids, Span keys) {
  std::vector<std::uint64_t> keyed(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i)
    keyed[i] = std::uint64_t{keys[ids[i]]} << 32 | ids[i];
  std::sort(keyed.begin(), keyed.end());
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = static_cast<Id>(keyed[i]);
}

double volumeOf(const Box& box, DimensionSet free) {
  double volume = 1;
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (!has(free, d)) volume *= static_cast<double>(box[d].size());
  }
  return volume;
}

Ids column(const Relation& relation, Span rows, std::size_t dimension) {
  Ids members(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) members[i] = relation[rows[i]][dimension];
  return members;
}

Lists Lists::grouped(Span values, Span keys, std::size_t count) {
  Lists lists;
  lists.items_ = Ids(values.size());
  lists.starts_ = Ids(count + 1);
  for (const Id key : keys) ++lists.starts_[key];
  std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
  for (std::size_t i = keys.size(); i-- > 0;) lists.items_[--lists.starts_[keys[i]]] = values[i];
  return lists;
}

void Lists::add(Span list) {
  append(items_, list);
  starts_.push_back(static_cast<Id>(items_.size()));
}

Lists Lists::transposed(std::size_t count) const {
  Ids owners(items_.size());
  for (Id list = 0; list < size(); ++list) {
    std::fill(owners.begin() + starts_[list], owners.begin() + starts_[list + 1], list);
  }
  return grouped(owners, items_, count);
}

Span Lists::shortest(Span indexes) const {
  Span best = (*this)[indexes[0]];
  for (const Id index : indexes) {
    if ((*this)[index].size() < best.size()) best = (*this)[index];
  }
  return best;
}

std::size_t ListTable::slotOf(Span list, Id hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t slot = hash & mask;; slot = (slot + 1) & mask) {
    const Id index = slots_[slot];
    if (index == kNone) return slot;
    if (hashes_[index] != hash) continue;
    const Span known = lists_[index];
    if (std::equal(known.begin(), known.end(), list.begin(), list.end())) return slot;
  }
}

Id ListTable::find(Span list) const { return slots_[slotOf(list, hashOf(list))]; }

Ids ListTable::shortestFirst() const {
  Ids lengths(size());
  for (Id i = 0; i < size(); ++i) lengths[i] = static_cast<Id>(lists_[i].size());
  Ids order = firstIds(size());
  sortByKey(order, lengths);
  return order;
}

Id ListTable::insert(Span list) {
  const Id hash = hashOf(list);
  Id& slot = slots_[slotOf(list, hash)];
  if (slot != kNone) return slot;
  const Id index = slot = static_cast<Id>(size());
  lists_.add(list);
  hashes_.push_back(hash);
  if (2 * size() > slots_.size()) {
    slots_ = Ids(2 * slots_.size(), kNone);
    for (Id i = 0; i < size(); ++i) slots_[slotOf(lists_[i], hashes_[i])] = i;
  }
  return index;
}

}  // namespace quadricons::theory
