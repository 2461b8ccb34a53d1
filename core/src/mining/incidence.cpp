#include "mining/incidence.hpp"

#include <algorithm>
#include <new>
#include <utility>

namespace quadricons::mining {

Incidence::Incidence(Workspace& space, const Cells& cells, std::uint32_t* slots) : cells_(cells) {
  findColumns(space);
  rankItems(space, slots);
  constexpr std::uint64_t kSparsestBitset = 8;
  if (columnCount_ > kWordBits && itemCount_ > kWordBits &&
      std::uint64_t{columnCount_} * itemCount_ <= cells.count * kSparsestBitset) {
    fillBitsets(space.arena);
  }
  space.work += cells.count * 4;
}

void Incidence::findColumns(Workspace& space) {
  const Cells cells = cells_;
  const std::size_t arity = space.arity;
  Item* const items = items_ = space.arena.take<Item>(cells.count);
  std::uint32_t* const starts = starts_ = space.arena.take<std::uint32_t>(cells.count + 1);
  std::uint32_t count = 0;
  const Id* previous = space.coordinates(cells.row(0));
  for (std::uint32_t cell = 0; cell < cells.count; ++cell) {
    const Id* const row = space.coordinates(cells.row(cell));
    Id differs = cell == 0;
    for (std::size_t l = cells.level + 1; l < arity; ++l) differs |= row[l] ^ previous[l];
    starts[count] = cell;
    count += differs != 0;
    items[cell] = row[cells.level];
    previous = row;
  }
  starts[count] = cells.count;
  space.arena.trim(starts, count + 1);
  columnCount_ = count;
}

// A branch adds only later items, and fails if an earlier one comes along. With the rare ones
// first, the branches with many items to add have few columns, and few branches fail.
void Incidence::rankItems(Workspace& space, std::uint32_t* slots) {
  const std::span<Item> items(items_, cells_.count);
  const std::size_t most = std::min<std::size_t>(items.size(), space.plan.sizes[level()]);
  members_ = space.arena.take<Id>(most);
  const Arena::Mark scratch = space.arena.mark();
  Id* const seen = space.arena.take<Id>(most + 1);
  std::uint32_t count = 0;
  for (const Id member : items) {
    seen[count] = member;
    count += slots[member]++ == 0;
  }
  itemCount_ = count;
  const std::span<const Id> members(seen, count);

  std::uint32_t highest = 0;
  for (const Id member : members) highest = std::max(highest, slots[member]);
  const std::span<std::uint32_t> places(space.arena.take<std::uint32_t>(highest + 1), highest + 1);
  std::fill(places.begin(), places.end(), 0);
  for (const Id member : members) ++places[slots[member]];
  std::uint32_t place = 0;
  for (std::uint32_t& bucket : places) place += std::exchange(bucket, place);
  for (const Id member : members) {
    slots[member] = places[slots[member]]++;
    members_[slots[member]] = member;
  }
  for (Item& item : items) item = slots[item];
  for (const Id member : members) slots[member] = 0;
  space.arena.rewind(scratch);
}

void Incidence::fillBitsets(Arena& arena) {
  width_ = (itemCount_ + kBlockBits - 1) / kBlockBits;
  bitsets_ = arena.take<Block>(columnCount_ * width_);
  std::fill_n(bitsets_, columnCount_ * width_, Block{});
  for (std::uint32_t column = 0; column < columnCount_; ++column) {
    Block* const blocks = bitsets_ + column * width_;
    for (const Item item : items(column)) blocks[item / kBlockBits] |= blockWith(item % kBlockBits);
  }
}

std::span<const Id> Incidence::witnessesOf(std::uint32_t column, Id member) const {
  std::uint32_t cell = starts_[column];
  for (std::uint32_t span = starts_[column + 1] - cell; span > 1; span -= span / 2) {
    cell += members_[items_[cell + span / 2]] <= member ? span / 2 : 0;
  }
  return cells_.witnessesOf(cell);
}

/// Keeps the witnesses that all of the column's cells in `set` have. Returns how many.
std::size_t Incidence::narrow(Id* witnesses, std::size_t count, std::uint32_t column,
                              std::span<const Id> set) const {
  for (const Id member : set) {
    if (count == 0) break;
    const std::span<const Id> theirs = witnessesOf(column, member);
    std::size_t kept = 0;
    for (std::size_t i = 0, j = 0; i < count && j < theirs.size();) {
      const Id mine = witnesses[i];
      const Id other = theirs[j];
      witnesses[kept] = mine;
      kept += mine == other;
      i += mine <= other;
      j += other <= mine;
    }
    count = kept;
  }
  return count;
}

bool Incidence::witnessed(Workspace& space, std::span<const Id> set, Columns columns) const {
  if (!cells_.witnessStarts) return false;
  const std::span<const Id> first = witnessesOf(columns[0], set[0]);
  Id* const shared = space.arena.take<Id>(first.size());
  std::size_t count = 0;
  for (const Id witness : first) shared[count++] = witness;
  for (std::size_t i = columns.size(); count > 0 && i-- > 0;) {
    space.work += set.size() * count;
    count = narrow(shared, count, columns[i], set);
  }
  space.arena.trim(shared, 0);
  return count > 0;
}

Cells Incidence::below(Workspace& space, std::span<const Id> set, Columns columns) const {
  const auto count = static_cast<std::uint32_t>(columns.size());
  auto* const rows = space.arena.take<std::uint32_t>(count);
  Cells next{level() + 1, outerVolume() * static_cast<double>(set.size()), count, rows, {}, {}};
  std::uint64_t room = 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    rows[i] = row(columns[i]);
    room += items(columns[i]).size() - set.size();
    if (cells_.witnessStarts) room += witnessesOf(columns[i], set[0]).size();
  }
  space.work += count + room;
  if (room == 0) return next;
  if (room > PTRDIFF_MAX / sizeof(Id) - 1) throw std::bad_alloc();

  auto* const starts = space.arena.take<std::uint32_t>(count + 1);
  Id* const witnesses = space.arena.take<Id>(room + 1);
  const Id firstWitness = space.axes[level()].firstWitness;
  std::uint32_t end = 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    starts[i] = end;
    if (cells_.witnessStarts) {
      std::size_t inherited = 0;
      for (const Id witness : witnessesOf(columns[i], set[0]))
        witnesses[end + inherited++] = witness;
      end += narrow(witnesses + end, inherited, columns[i], set.subspan(1));
    }
    std::size_t passed = 0;
    for (const Item item : items(columns[i])) {
      const Id member = members_[item];
      const bool inside = member == set[std::min(passed, set.size() - 1)];
      witnesses[end] = firstWitness + member;
      end += !inside;
      passed += inside;
    }
  }
  starts[count] = end;
  space.arena.trim(witnesses, end);
  if (end > 0) next.witnessStarts = starts;
  next.witnesses = witnesses;
  return next;
}

}  // namespace quadricons::mining
