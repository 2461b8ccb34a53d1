#include "mining/branching.hpp"

#include <algorithm>

namespace quadricons::mining {
namespace {

std::size_t countBefore(std::span<const Item> items, Item first) {
  std::size_t count = 0;
  for (const Item item : items) count += item < first;
  return count;
}

/// Calls `visit` on each item of a bitset whose words `word(block, lane)` gives.
template <class WordAt, class Visit>
void forEachItem(std::uint32_t width, WordAt wordAt, Visit visit) {
  for (std::uint32_t i = 0; i < width * 2; ++i) {
    for (Word word = wordAt(i / 2, i % 2); word != 0; word &= word - 1) {
      visit(i * kWordBits + lowestOf(word));
    }
  }
}

}  // namespace

bool Brancher::open(Node& node, Columns columns, Item first, std::span<const Item> inherited) {
  const Incidence& incidence = *node.incidence;
  node.columns = columns;
  node.form = columns.size() <= kWordBits ? Node::Form::kWords
              : incidence.width() > 0     ? Node::Form::kBitsets
                                          : Node::Form::kLists;
  if (node.form == Node::Form::kBitsets) {
    closeBitsets(node);
  } else {
    closeLists(node);
  }
  const bool fresh = countBefore(node.closed, first) == countBefore(inherited, first);
  if (fresh) {
    node.mostCells = static_cast<double>(node.closed.size()) * static_cast<double>(columns.size());
    if (node.form == Node::Form::kWords) branchWords(node, first);
    if (node.form == Node::Form::kLists) branchLists(node, first);
    if (node.form == Node::Form::kBitsets) branchBitsets(node, first);
  }
  for (; touchedCount_ > 0; --touchedCount_) tallies_[touched_[touchedCount_ - 1]] = {};
  return fresh;
}

void Brancher::closeLists(Node& node) {
  const Incidence& incidence = *node.incidence;
  if (tallies_.size() < incidence.itemCount()) {
    tallies_.resize(incidence.itemCount());
    touched_.resize(incidence.itemCount() + 1);
  }
  Tally* const tallies = tallies_.data();
  Item* const touched = touched_.data();
  std::uint32_t count = 0;
  std::size_t cells = 0;
  Word columnBit = 1;
  for (const std::uint32_t column : node.columns) {
    const std::span<const Item> items = incidence.items(column);
    for (const Item item : items) {
      Tally& tally = tallies[item];
      touched[count] = item;
      count += tally.count++ == 0;
      tally.columns |= columnBit;
    }
    columnBit <<= 1;
    cells += items.size();
  }
  touchedCount_ = count;
  space_.work += cells * 2;

  const std::span<const Item> some = incidence.items(node.columns[0]);
  Item* const closed = space_.arena.take<Item>(some.size());
  std::size_t size = 0;
  for (const Item item : some) {
    closed[size] = item;
    size += tallies[item].count == node.columns.size();
  }
  space_.arena.trim(closed, size);
  node.closed = {closed, size};
}

void Brancher::branchLists(Node& node, Item first) {
  const Incidence& incidence = *node.incidence;
  const std::uint32_t least = space_.axes[incidence.level()].leastColumns;
  Tally* const tallies = tallies_.data();
  auto* const branches = space_.arena.take<Node::Branch>(touchedCount_);
  std::uint32_t count = 0;
  // Place 0 of the lists takes the columns of all items that get no branch.
  std::uint32_t end = 1;
  const auto consider = [&](Item item) {
    Tally& tally = tallies[item];
    if (item < first || tally.count < least || tally.count == node.columns.size()) return;
    node.mostCells += tally.count;
    if (tally.count == 1) return;
    tally.cursor = end;
    end += tally.count;
    branches[count++] = {item, end};
  };
  // Common items first where that comes cheap: large concepts are then found early.
  if (touchedCount_ > incidence.itemCount() / 2) {
    for (Item item = incidence.itemCount(); item-- > 0;) consider(item);
  } else {
    for (std::uint32_t i = 0; i < touchedCount_; ++i) consider(touched_[i]);
  }
  space_.arena.trim(branches, count);
  node.branches = {branches, count};

  std::uint32_t* const listed = node.listed = space_.arena.take<std::uint32_t>(end);
  auto* const lone = space_.arena.take<std::uint32_t>(
      std::min<std::size_t>(touchedCount_, node.columns.size()) + 1);
  std::size_t loneCount = 0;
  for (const std::uint32_t column : node.columns) {
    Item earliest = ~Item{0};
    for (const Item item : incidence.items(column)) {
      Tally& tally = tallies[item];
      listed[tally.cursor] = column;
      tally.cursor += tally.cursor != 0;
      earliest = std::min(earliest, tally.count == node.columns.size() ? earliest : item);
    }
    if (least == 1 && earliest != ~Item{0} && earliest >= first && tallies[earliest].count == 1) {
      lone[loneCount++] = column;
    }
  }
  space_.arena.trim(lone, loneCount);
  node.lone = {lone, loneCount};
}

void Brancher::closeBitsets(Node& node) {
  const Incidence& incidence = *node.incidence;
  const std::uint32_t width = incidence.width();
  Block* const common = common_ = space_.arena.take<Block>(width);
  Block* const present = present_ = space_.arena.take<Block>(width);
  std::fill_n(common, width, fullBlock());
  std::fill_n(present, width, Block{});
  // Two columns at a time halves the stores.
  for (std::size_t i = 0; i < node.columns.size(); i += 2) {
    const Block* const one = incidence.bitset(node.columns[i]);
    const Block* const two =
        incidence.bitset(node.columns[std::min(i + 1, node.columns.size() - 1)]);
    for (std::uint32_t b = 0; b < width; ++b) {
      common[b] &= one[b] & two[b];
      present[b] |= one[b] | two[b];
    }
  }
  space_.work += node.columns.size() * width;

  Item* const closed = space_.arena.take<Item>(incidence.items(node.columns[0]).size());
  std::size_t size = 0;
  forEachItem(
      width, [&](std::uint32_t b, unsigned lane) { return common[b][lane]; },
      [&](Item item) { closed[size++] = item; });
  space_.arena.trim(closed, size);
  node.closed = {closed, size};
}

void Brancher::branchBitsets(Node& node, Item first) {
  const Incidence& incidence = *node.incidence;
  auto* const branches = space_.arena.take<Node::Branch>(incidence.itemCount() - first);
  std::size_t count = 0;
  forEachItem(
      incidence.width(),
      [&](std::uint32_t b, unsigned lane) { return present_[b][lane] & ~common_[b][lane]; },
      [&](Item item) {
        if (item >= first) branches[count++] = {item, 0};
      });
  std::reverse(branches, branches + count);
  space_.arena.trim(branches, count);
  node.branches = {branches, count};
  node.mostCells += static_cast<double>(count) * static_cast<double>(node.columns.size());
}

Columns Brancher::columnsOf(const Node& node, std::uint32_t branch) {
  if (node.form == Node::Form::kLists) {
    const std::uint32_t start = branch == 0 ? 1 : node.branches[branch - 1].end;
    return {node.listed + start, node.listed + node.branches[branch].end};
  }
  const Item item = node.branches[branch].item;
  const Block wanted = blockWith(item % kBlockBits);
  auto* const columns = space_.arena.take<std::uint32_t>(node.columns.size());
  std::size_t count = 0;
  for (const std::uint32_t column : node.columns) {
    columns[count] = column;
    count += any(node.incidence->bitset(column)[item / kBlockBits] & wanted);
  }
  space_.arena.trim(columns, count);
  space_.work += node.columns.size();
  return {columns, count};
}

// From here down the lists are not read again. Sets with a single column are settled at once,
// so that the items of one column, which are most of them, can be left behind.
void Brancher::branchWords(Node& node, Item first) {
  const Incidence& incidence = *node.incidence;
  const std::uint32_t least = space_.axes[incidence.level()].leastColumns;
  const std::uint32_t leastShared = std::max<std::uint32_t>(least, 2);
  const auto all = static_cast<std::uint32_t>(node.columns.size());
  const Tally* const tallies = tallies_.data();
  const std::span<const Item> touched(touched_.data(), touchedCount_);

  auto* const occurrences = space_.arena.take<Occurrence>(touched.size() + 1);
  std::uint32_t count = 0;
  std::uint32_t addable = 0;
  Word spoilt = 0;
  for (const Item item : touched) {
    const Tally tally = tallies[item];
    const bool open = tally.count != all;
    occurrences[count] = {tally.columns, item};
    count += open & (tally.count >= leastShared);
    spoilt |= tally.columns & -Word{open && item < first};
    addable += tally.count & -std::uint32_t{open && item >= first};
  }
  space_.arena.trim(occurrences, count);
  Occurrence* const branches = std::partition(occurrences, occurrences + count,
                                              [&](const Occurrence& o) { return o.item < first; });
  node.base = node.columns.data();
  node.occurrences = {occurrences, count};
  node.barred = branches - occurrences;
  node.mostCells += addable;
  if (least > 1 || all == 1) return;

  auto* const lone = space_.arena.take<std::uint32_t>(all);
  std::size_t loneCount = 0;
  for (Word left = firstBits(all) & ~spoilt; left != 0; left &= left - 1) {
    const std::uint32_t column = node.columns[lowestOf(left)];
    Word holders = ~Word{0};
    for (const Item item : incidence.items(column)) holders &= tallies[item].columns;
    if (holders == (left & -left)) lone[loneCount++] = column;
  }
  space_.arena.trim(lone, loneCount);
  node.lone = {lone, loneCount};
}

bool Brancher::openWords(Node& node, const Node& parent, std::uint32_t branch, Word columns) {
  const std::span<const Occurrence> earlier = parent.occurrences.first(parent.barred + branch);
  const std::span<const Occurrence> later = parent.occurrences.subspan(earlier.size());
  space_.work += parent.occurrences.size() + parent.closed.size();
  for (const Occurrence& other : earlier) {
    if ((columns & ~other.columns) == 0) return false;
  }

  const std::uint32_t all = countOf(columns);
  const auto least = std::max<std::uint32_t>(space_.axes[node.incidence->level()].leastColumns, 2);
  Item* const closed = space_.arena.take<Item>(parent.closed.size() + later.size());
  std::size_t size = 0;
  for (const Item item : parent.closed) closed[size++] = item;
  auto* const occurrences = space_.arena.take<Occurrence>(parent.occurrences.size());
  std::uint32_t count = 0;
  std::uint32_t addable = 0;
  for (const Occurrence& other : later) {
    const Word shared = other.columns & columns;
    const std::uint32_t sharedCount = countOf(shared);
    closed[size] = other.item;
    size += sharedCount == all;
    const bool stays = sharedCount - least < all - least;
    count += stays;
    addable += stays ? sharedCount : 0;
  }
  // Most nodes are leaves, which need no list of their own.
  node.barred = 0;
  if (count > 0) {
    count = 0;
    const auto narrow = [&](std::span<const Occurrence> others) {
      for (const Occurrence& other : others) {
        const Word shared = other.columns & columns;
        occurrences[count] = {shared, other.item};
        count += countOf(shared) - least < all - least;
      }
    };
    narrow(earlier);
    node.barred = count;
    narrow(later.subspan(1));
  }
  space_.arena.trim(occurrences, count);

  auto* const listed = space_.arena.take<std::uint32_t>(all);
  for (std::uint32_t i = 0; i < all; ++i, columns &= columns - 1) {
    listed[i] = parent.base[lowestOf(columns)];
  }
  node.form = Node::Form::kWords;
  node.columns = {listed, all};
  node.closed = {closed, size};
  node.mostCells = static_cast<double>(size) * all + addable;
  node.base = parent.base;
  node.occurrences = {occurrences, count};
  return true;
}

}  // namespace quadricons::mining
