#include "mining/word_search.hpp"

#include "context/rows.hpp"

namespace quadricons::mining {
namespace {

constexpr std::uint32_t kFewColumns = 10;

/// Drops the columns whose group is smaller than `least`. Returns how many are left.
template <class Column>
std::uint32_t dropSmallGroups(Column* columns, std::uint32_t count, Id least) {
  std::uint32_t kept = 0;
  std::uint32_t length = 0;
  std::uint32_t group = columns[0].group;
  for (std::uint32_t i = 0; i < count; ++i) {
    const Column column = columns[i];
    // Masks, not branches: where a group ends cannot be predicted.
    const std::uint32_t ends = -std::uint32_t{column.group != group};
    kept -= length & ends & -std::uint32_t{length < least};
    length = (length & ~ends) + 1;
    group = column.group;
    columns[kept++] = column;
  }
  return length < least ? kept - length : kept;
}

/// The witnesses that a column's cells share across a set of its items.
template <class Column>
Block sharedWitnesses(const Block* witnesses, const Column& column, Word set) {
  const Block* const cells = witnesses + column.firstCell;
  Block shared = fullBlock();
  for (; set != 0; set &= set - 1) shared &= cells[countOf(column.items & ~set & (set - 1))];
  return shared;
}

}  // namespace

WordSearch::WordSearch(Workspace& space, Lookahead& lookahead)
    : space_(space), lookahead_(lookahead), slots_(space.members) {}

void WordSearch::run() {
  constexpr std::size_t kBurst = 20'000;
  const std::uint64_t end = space_.work + kBurst;
  Trail& trail = space_.trail;
  while (!nodes_.empty() && space_.work < end && !space_.collector.interrupts()) {
    if (trail.exhausted()) {
      if (trail.finished()) return;
      trail.close();
      nodes_.pop_back();
      continue;
    }
    Node& node = nodes_.back();
    space_.arena.rewind(node.top);
    node.work.lap(space_.work);
    space_.work += node.count + 8;
    std::uint32_t branch = trail.advance();
    if (node.descends && branch-- == 0) {
      descend(*node.level, node.columns, node.count, node.closed);
    } else {
      extend(node, node.itemOf(branch));
    }
  }
}

void WordSearch::enter(Level& level, std::uint32_t cellCount) {
  const std::size_t l = indexOf(level);
  const unsigned groupShift = space_.isDyadic(l) ? kKeyBits : 2 * kKeyBits;
  const Key* const keys = level.keys;
  Column* const columns = space_.arena.take<Column>(cellCount);
  std::uint32_t count = 0;
  Key previous = ~Key{0};
  Word items = 0;
  Word present = 0;
  std::uint32_t firstCell = 0;
  for (std::uint32_t cell = 0; cell < cellCount; ++cell) {
    const Key key = keys[cell];
    const bool starts = key >> kKeyBits != previous;
    previous = key >> kKeyBits;
    count += starts;
    items = (items & (Word{starts} - 1)) | bit(key % kWordBits);
    present |= items;
    firstCell += (cell - firstCell) & -std::uint32_t{starts};
    columns[count - 1] = {items, firstCell, static_cast<std::uint32_t>(key >> groupShift)};
  }
  level.density = static_cast<float>(cellCount) / static_cast<float>(count * countOf(present));
  if (const Id min = space_.axes[l].min; min > 1) {
    std::uint32_t kept = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      columns[kept] = columns[i];
      kept += countOf(columns[kept].items) >= min;
    }
    count = kept;
  }
  if (count >= space_.axes[l].leastColumns) open(level, columns, count, level.allowed);
}

void WordSearch::extend(const Node& parent, unsigned item) {
  Level& level = *parent.level;
  const Axis& axis = space_.axes[indexOf(level)];
  const Word reachable = (parent.closed | -bit(item)) & level.allowed;
  Column* const columns = space_.arena.take<Column>(parent.count);
  const std::span<const Column> from(parent.columns, parent.count);
  std::uint32_t count = 0;
  if (const Id min = axis.min; countOf(parent.closed) + 1 >= min) {
    for (const Column column : from) {
      columns[count] = column;
      count += column.items >> item & 1;
    }
  } else {
    for (const Column column : from) {
      columns[count] = column;
      count += column.items >> item & Word{countOf(column.items & reachable) >= min};
    }
  }
  if (count < axis.leastColumns) return;
  const bool large = parent.work.longest >= std::uint64_t{24} * (count + 8);
  if (large && isCovered(level, {columns, count}, reachable)) return;
  if (axis.laterMinimums > 1 && isHopeless(parent, {columns, count})) return;
  open(level, columns, count, reachable);
}

/// Whether a witness is common to all cells that the sets under a node may have.
bool WordSearch::isCovered(const Level& level, std::span<const Column> columns, Word reachable) {
  Block shared = fullBlock();
  for (const Column& column : columns) {
    shared &= sharedWitnesses(level.witnesses, column, column.items & reachable);
    if (!any(shared)) return false;
  }
  return true;
}

bool WordSearch::isHopeless(const Node& parent, std::span<const Column> columns) {
  const std::size_t l = indexOf(*parent.level);
  const std::size_t size = countOf(parent.closed) + 1;
  if (!lookahead_.isDue(l, size, columns.size(), parent.level->density, parent.work.longest)) {
    return false;
  }
  const Arena::Mark scratch = space_.arena.mark();
  const std::size_t searched = space_.arity - l - 2;
  const Key* const keys = parent.level->keys;
  Id* const coordinates = space_.arena.take<Id>(columns.size() * (searched + 1));
  Id* end = coordinates;
  for (const Column& column : columns) {
    Key key = keys[column.firstCell] >> kKeyBits;
    QUADRICONS_SCALAR_LOOP
    for (std::size_t i = 0; i < searched; ++i, key >>= kKeyBits) *end++ = key % kWordBits;
    *end++ = static_cast<Id>(key);
  }
  const bool refuted = lookahead_.refutes({coordinates, end});
  space_.arena.rewind(scratch);
  return refuted;
}

// `reachable` are the items that the sets under this node may hold.
void WordSearch::open(Level& level, Column* columns, std::uint32_t count, Word reachable) {
  const std::size_t l = indexOf(level);
  const Axis& axis = space_.axes[l];
  const bool dyadic = space_.isDyadic(l);
  if (const Id nextMin = space_.axes[l + 1].min; !dyadic && nextMin > 1) {
    count = dropSmallGroups(columns, count, nextMin);
    if (count < axis.leastColumns) return;
  }
  space_.arena.trim(columns, count);
  const std::span<const Column> all(columns, count);

  Word closed = ~Word{0};
  Word once = 0;
  Word twice = 0;
  for (const Column& column : all) {
    closed &= column.items;
    twice |= once & column.items;
    once |= column.items;
  }
  if ((closed & ~reachable) != 0) return;
  if (!space_.smallEnough(l, level.outerVolume, countOf(closed))) return;
  if (const double least = space_.collector.leastVolume(); level.outerVolume * count < least) {
    std::uint32_t cells = 0;
    for (const Column& column : all) cells += countOf(column.items & reachable);
    if (level.outerVolume * cells < least) return;
  }
  const Outlook outlook =
      space_.quotas.empty() ? Outlook::kNow : weighQuotas(level, all, closed, once & reachable);
  if (outlook == Outlook::kNever) return;

  // An item of a single column brings that whole column along, so only its first may lead.
  Word candidates = twice;
  if (axis.leastColumns == 1 && once != twice && count > 1) {
    for (const Column& column : all) {
      const Word first = column.items & ~closed & -(column.items & ~closed);
      if (!dyadic) {
        candidates |= first;
      } else if ((first & ~twice) != 0 && (column.items & ~reachable) == 0) {
        report(level, &column, 1, column.items);
      }
    }
  }
  candidates &= reachable & ~closed;
  // The last few items have too few after them to make up the minimum.
  Word last = once & reachable & ~closed;
  for (Id size = countOf(closed) + 1; size < axis.min && last != 0; ++size) {
    last ^= bit(highestOf(last));
  }
  candidates &= last;

  const bool frequent = countOf(closed) >= axis.min && outlook == Outlook::kNow;
  if (frequent && dyadic) report(level, columns, count, closed);
  const bool descends = frequent && !dyadic;
  if (candidates == 0) {
    if (descends) descend(level, columns, count, closed);
    return;
  }
  const Node node{
      &level, columns, count, descends, closed, candidates, space_.arena.mark(), {space_.work, 0}};
  // So few columns have so few sets that a place on the trail would cost more than they do.
  if (dyadic && count <= kFewColumns) {
    for (; candidates != 0; candidates &= candidates - 1) {
      space_.work += count + 8;
      extend(node, lowestOf(candidates));
    }
    return;
  }
  const float surplus = static_cast<float>(count) / static_cast<float>(axis.leastShared());
  const auto missing = static_cast<float>(axis.min - std::min(axis.min, countOf(closed)));
  space_.trail.open(countOf(candidates) + descends, {surplus, level.density, missing});
  nodes_.push_back(node);
}

void WordSearch::descend(Level& level, const Column* columns, std::uint32_t count, Word closed) {
  Key* const keys = space_.arena.take<Key>(count);
  Block* const witnesses = space_.arena.take<Block>(count);
  const Key* const fromKeys = level.keys;
  const Block* const fromWitnesses = level.witnesses;
  const Block lane = level.lane;
  const unsigned shift = level.shift;
  Block everywhere = fullBlock();
  for (std::uint32_t i = 0; i < count; ++i) {
    const Column column = columns[i];
    const Word outside = (column.items & ~closed) << shift;
    const Block bits =
        sharedWitnesses(fromWitnesses, column, closed) | (Block{outside, outside} & lane);
    witnesses[i] = bits;
    everywhere &= bits;
    keys[i] = fromKeys[column.firstCell] >> kKeyBits;
  }
  space_.work += count * 4;
  if (any(everywhere)) return;

  level.chosen = closed;
  Level& next = *(&level + 1);
  next.keys = keys;
  next.witnesses = witnesses;
  next.outerVolume = level.outerVolume * countOf(closed);
  enter(next, count);
}

void WordSearch::report(Level& level, const Column* columns, std::uint32_t count, Word closed) {
  Block shared = fullBlock();
  for (std::uint32_t i = 0; any(shared); ++i) {
    if (i == count) return;
    shared &= sharedWitnesses(level.witnesses, columns[i], closed);
  }
  if (space_.trail.retracing()) return;

  space_.collector.report(level.outerVolume * countOf(closed) * count, [&] {
    level.chosen = closed;
    const std::size_t last = space_.arity - 1;
    Id* ids = space_.arena.take<Id>((last - firstLevel_) * kWordBits + count);
    Id* const start = ids;
    for (std::size_t l = firstLevel_; l < last; ++l) {
      const Id* const first = ids;
      for (Word set = levels_[l].placesOf(levels_[l].chosen); set != 0; set &= set - 1) {
        *ids++ = levels_[l].members[lowestOf(set)];
      }
      space_.chosen(l) = {first, static_cast<std::size_t>(ids - first)};
    }
    for (std::uint32_t i = 0; i < count; ++i) ids[i] = columns[i].group;
    space_.chosen(last) = {ids, count};
    space_.arena.trim(start, 0);
  });
}

}  // namespace quadricons::mining
