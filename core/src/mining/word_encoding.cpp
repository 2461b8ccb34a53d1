// How WordSearch renumbers a part of the relation into bits.

#include <algorithm>
#include <numeric>

#include "context/sets.hpp"
#include "mining/word_search.hpp"

namespace quadricons::mining {
namespace {

// A cell takes three times the room here, and a branch scans all of its node's columns.
constexpr unsigned kCellBits = 15;
constexpr std::uint32_t kMostCells = 1 << kCellBits;
/// A smaller part has too short a search to repay sorting its cells.
constexpr std::uint32_t kFewestRanked = 1024;

}  // namespace

bool WordSearch::adopt(const Cells& cells) {
  if (cells.count > kMostCells) return false;
  firstLevel_ = cells.level;
  const bool fits = survey(cells) && !isTall(cells);
  if (fits) encode(cells);

  for (std::size_t l = cells.level; l + 1 < space_.arity; ++l) {
    const Level& level = levels_[l];
    for (unsigned i = 0; i < level.size; ++i) {
      slots_[space_.axes[l].firstWitness + level.members[i]] = 0;
    }
  }
  for (unsigned i = 0; i < witnessCount_; ++i) slots_[witnesses_[i]] = 0;

  if (fits) enter(levels_[cells.level], cells.count);
  return fits;
}

bool WordSearch::survey(const Cells& cells) {
  witnessCount_ = 0;
  for (Level& level : levels_) level.size = 0;
  for (std::size_t l = cells.level; l + 1 < space_.arity; ++l) {
    if (!numberMembers(cells, l)) return false;
  }
  if (!numberWitnesses(cells)) return false;

  // Members of all but the dyadic level become witnesses in their turn, within one lane.
  unsigned used = witnessCount_;
  for (std::size_t l = cells.level; !space_.isDyadic(l); ++l) {
    Level& level = levels_[l];
    if (used < kWordBits && used + level.size > kWordBits) used = kWordBits;
    level.lane = used < kWordBits ? Block{~Word{0}, 0} : Block{0, ~Word{0}};
    level.shift = used % kWordBits;
    used += level.size;
  }
  return used <= kBlockBits;
}

/// With many columns and many sets of them at the dyadic level, rows of bits do better.
bool WordSearch::isTall(const Cells& cells) const {
  constexpr unsigned kFewItems = 10;
  const std::size_t last = space_.arity - 1;
  if (cells.count <= 2 * kWordBits || levels_[last - 1].size <= kFewItems) return false;
  std::uint32_t members = 1;
  for (std::uint32_t cell = 1; cell < cells.count; ++cell) {
    members +=
        space_.coordinates(cells.row(cell))[last] != space_.coordinates(cells.row(cell - 1))[last];
  }
  return members > 2 * kWordBits;
}

bool WordSearch::numberMembers(const Cells& cells, std::size_t l) {
  Level& level = levels_[l];
  const Axis& axis = space_.axes[l];
  std::uint8_t* const slots = slots_.data() + axis.firstWitness;
  for (std::uint32_t cell = 0; cell < cells.count; ++cell) {
    const Id member = space_.coordinates(cells.row(cell))[l];
    if (slots[member] != 0) continue;
    if (level.size == kWordBits) return false;
    slots[member] = 1;
    // Bits follow ids, so that a column's cells follow its bits without a sort.
    unsigned place = level.size++;
    for (; place > 0 && level.members[place - 1] > member; --place) {
      level.members[place] = level.members[place - 1];
    }
    level.members[place] = member;
  }
  for (unsigned i = 0; i < level.size; ++i) slots[level.members[i]] = i + 1;
  level.ranked = cells.count >= kFewestRanked && rankMembers(cells, l);
  level.allowed = ~Word{0};
  for (unsigned i = 0; i < level.size && !axis.excluded->empty(); ++i) {
    const Id member = level.members[i];
    if (holds(*axis.excluded, member)) level.allowed &= ~bit(slots[member] - 1);
  }
  return true;
}

/// Renumbers the members from the rarest up, unless they are all about as common. A common member
/// then comes under many others, where it is closed over, and has few left to branch to itself.
bool WordSearch::rankMembers(const Cells& cells, std::size_t l) {
  Level& level = levels_[l];
  std::uint8_t* const slots = slots_.data() + space_.axes[l].firstWitness;
  // A member's number of cells, above its place.
  std::array<std::uint64_t, kWordBits> ranks;
  std::iota(ranks.begin(), ranks.end(), 0);
  for (std::uint32_t cell = 0; cell < cells.count; ++cell) {
    ranks[slots[space_.coordinates(cells.row(cell))[l]] - 1] += kWordBits;
  }
  std::sort(ranks.data(), ranks.data() + level.size);
  if (4 * ranks[level.size - 1] < 5 * ranks[0]) return false;
  for (unsigned i = 0; i < level.size; ++i) {
    level.places[i] = ranks[i] % kWordBits;
    slots[level.members[level.places[i]]] = i + 1;
  }
  return true;
}

bool WordSearch::numberWitnesses(const Cells& cells) {
  if (!cells.witnessStarts) return true;
  for (const Id witness : std::span(cells.witnesses, cells.witnessStarts[cells.count])) {
    if (slots_[witness] != 0) continue;
    if (witnessCount_ == kBlockBits) return false;
    witnesses_[witnessCount_++] = witness;
    slots_[witness] = witnessCount_;
  }
  return true;
}

void WordSearch::encode(const Cells& cells) {
  Key* const keys = space_.arena.take<Key>(cells.count);
  Block* const witnesses = space_.arena.take<Block>(cells.count);
  const std::size_t last = space_.arity - 1;
  for (std::uint32_t cell = 0; cell < cells.count; ++cell) {
    const Id* const row = space_.coordinates(cells.row(cell));
    Key key = row[last];
    for (std::size_t l = last; l-- > cells.level;) {
      key = key << kKeyBits | (slots_[space_.axes[l].firstWitness + row[l]] - 1);
    }
    keys[cell] = key;
    Block bits{};
    if (cells.witnessStarts) {
      for (const Id witness : cells.witnessesOf(cell)) bits |= blockWith(slots_[witness] - 1);
    }
    witnesses[cell] = bits;
  }
  Level& level = levels_[cells.level];
  level.keys = keys;
  level.witnesses = witnesses;
  level.outerVolume = cells.outerVolume;
  space_.work += cells.count * 4;
  const auto isRanked = [](const Level& one) { return one.ranked; };
  if (std::any_of(&level, &levels_[last], isRanked)) sortCells(level, cells.count);
}

/// By their keys. The cells of one last member lie together already.
void WordSearch::sortCells(Level& level, std::uint32_t count) {
  Key* const keys = space_.arena.take<Key>(count);
  Block* const witnesses = space_.arena.take<Block>(count);
  const unsigned bits = kKeyBits * (space_.arity - 1 - indexOf(level));
  for (std::uint32_t from = 0, to = 0; from < count; from = to) {
    for (; to < count && level.keys[to] >> bits == level.keys[from] >> bits; ++to) {
      keys[to] = (level.keys[to] & firstBits(bits)) << kCellBits | to;
    }
    std::sort(keys + from, keys + to);
  }
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t cell = keys[i] % kMostCells;
    keys[i] = level.keys[cell];
    witnesses[i] = level.witnesses[cell];
  }
  level.keys = keys;
  level.witnesses = witnesses;
  space_.work += count * 8;
}

}  // namespace quadricons::mining
