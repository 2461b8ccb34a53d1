#include "mining/branching.hpp"

#include <algorithm>

namespace quadricons::mining {
namespace {

constexpr Item kNoItem = ~Item{0};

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

void Brancher::start(const Incidence& incidence, Columns columns, Item first,
                     std::span<const Item> inherited) {
  node_ = {};
  node_.incidence = &incidence;
  node_.columns = columns;
  node_.form = columns.size() <= kWordBits ? Node::Form::kWords
               : incidence.width() > 0     ? Node::Form::kBitsets
                                           : Node::Form::kLists;
  first_ = first;
  inherited_ = inherited;
  phase_ = Phase::kTally;
}

bool Brancher::advance() {
  const std::size_t columns = node_.columns.size();
  if (phase_ == Phase::kTally) {
    if (node_.form == Node::Form::kBitsets) {
      closeBitsets();
    } else {
      const auto tallySome = [&](std::size_t from) { return tally(from); };
      if (!growTallies() || !pass_.run(columns, tallySome)) return false;
      closeLists();
    }
    branch();
  }
  space_.work += std::min<std::size_t>(touchedCount_, space_.burst);
  if (phase_ == Phase::kChoose) {
    // Common items first where that comes cheap: large concepts are then found early.
    const std::uint32_t items = node_.incidence->itemCount();
    const auto choose = [&](std::size_t from, std::size_t to) { chooseBranches(from, to); };
    if (!pass_.run(touchesMost() ? items : touchedCount_, space_.burst, choose)) return false;
    prepareLists();
  }
  if (phase_ == Phase::kList) {
    if (!pass_.run(columns, [&](std::size_t from) { return listColumns(from); })) return false;
    space_.arena.trim(node_.lone.data(), node_.lone.size());
    phase_ = Phase::kForget;
  }
  const auto forget = [&](std::size_t from, std::size_t to) {
    Tally* const tallies = tallies_.data();
    for (const Item item : std::span(touched_.data() + from, to - from)) tallies[item] = {};
  };
  if (!pass_.run(touchedCount_, space_.burst, forget)) return false;
  touchedCount_ = 0;
  return true;
}

void Brancher::branch() {
  phase_ = Phase::kForget;
  fresh_ = countBefore(node_.closed, first_) == countBefore(inherited_, first_);
  if (!fresh_) return;
  node_.mostCells =
      static_cast<double>(node_.closed.size()) * static_cast<double>(node_.columns.size());
  if (node_.form == Node::Form::kWords) return branchWords();
  if (node_.form == Node::Form::kBitsets) return branchBitsets();
  branches_ = space_.arena.take<Node::Branch>(touchedCount_);
  node_.branches = {branches_, branches_};
  phase_ = Phase::kChoose;
}

bool Brancher::growTallies() {
  const std::size_t wanted = node_.incidence->itemCount();
  if (tallies_.size() >= wanted) return true;
  tallies_.reserve(wanted);
  touched_.reserve(wanted + 1);
  tallies_.resize(std::min(wanted, tallies_.size() + space_.burst));
  touched_.resize(tallies_.size() + 1);
  space_.work += space_.burst;
  return tallies_.size() == wanted;
}

std::size_t Brancher::tally(std::size_t from) {
  const Incidence incidence = *node_.incidence;
  const Columns columns = node_.columns;
  const std::size_t burst = space_.burst;
  Tally* const tallies = tallies_.data();
  Item* touched = touched_.data() + touchedCount_;
  std::size_t cells = 0;
  std::size_t i = from;
  for (; i < columns.size() && cells < burst; ++i) {
    const std::span<const Item> items = incidence.items(columns[i]);
    const Word columnBit = bit(i % kWordBits);
    for (const Item item : items) {
      Tally& tally = tallies[item];
      *touched = item;
      touched += tally.count++ == 0;
      tally.columns |= columnBit;
    }
    cells += items.size();
  }
  touchedCount_ = touched - touched_.data();
  space_.work += cells * 2;
  return i;
}

void Brancher::closeLists() {
  const std::span<const Item> some = node_.incidence->items(node_.columns[0]);
  const Tally* const tallies = tallies_.data();
  const std::size_t all = node_.columns.size();
  Item* const closed = space_.arena.take<Item>(some.size());
  std::size_t size = 0;
  for (const Item item : some) {
    closed[size] = item;
    size += tallies[item].count == all;
  }
  space_.arena.trim(closed, size);
  node_.closed = {closed, size};
}

/// Place 0 of the lists takes the columns of all items that get no branch.
std::uint32_t Brancher::endOfLists() const {
  return node_.branches.empty() ? 1 : node_.branches.back().end;
}

void Brancher::chooseBranches(std::size_t from, std::size_t to) {
  const std::uint32_t least = space_.axes[node_.incidence->level()].leastColumns;
  const Item last = node_.incidence->itemCount() - 1;
  const Item first = first_;
  const std::size_t all = node_.columns.size();
  const Item* const touched = touchesMost() ? nullptr : touched_.data();
  Tally* const tallies = tallies_.data();
  Node::Branch* next = branches_ + node_.branches.size();
  std::uint32_t end = endOfLists();
  std::uint32_t cells = 0;
  for (std::size_t i = from; i < to; ++i) {
    const Item item = touched ? touched[i] : last - i;
    Tally& tally = tallies[item];
    if (item < first || tally.count < least || tally.count == all) continue;
    cells += tally.count;
    if (tally.count == 1) continue;
    tally.cursor = end;
    end += tally.count;
    *next++ = {item, end};
  }
  node_.mostCells += cells;
  node_.branches = {branches_, next};
}

void Brancher::prepareLists() {
  Arena& arena = space_.arena;
  arena.trim(branches_, node_.branches.size());
  node_.listed = arena.take<std::uint32_t>(endOfLists());
  const std::size_t mostLone = std::min<std::size_t>(touchedCount_, node_.columns.size());
  node_.lone = Columns(arena.take<std::uint32_t>(mostLone + 1), mostLone).first(0);
  phase_ = Phase::kList;
}

std::size_t Brancher::listColumns(std::size_t from) {
  const Incidence incidence = *node_.incidence;
  const Columns columns = node_.columns;
  const std::size_t burst = space_.burst;
  // With a higher minimum, no item may lead to a lone column.
  const Item first = space_.axes[incidence.level()].leastColumns == 1 ? first_ : kNoItem;
  Tally* const tallies = tallies_.data();
  std::uint32_t* const listed = node_.listed;
  std::uint32_t* lone = node_.lone.data() + node_.lone.size();
  std::size_t cells = 0;
  std::size_t i = from;
  for (; i < columns.size() && cells < burst; ++i) {
    const std::uint32_t column = columns[i];
    const std::span<const Item> items = incidence.items(column);
    Item earliest = kNoItem;
    for (const Item item : items) {
      Tally& tally = tallies[item];
      const std::uint32_t cursor = tally.cursor;
      listed[cursor] = column;
      tally.cursor = cursor + (cursor != 0);
      earliest = std::min(earliest, item | -Item{tally.count == columns.size()});
    }
    if (earliest != kNoItem && earliest >= first && tallies[earliest].count == 1) *lone++ = column;
    cells += items.size();
  }
  node_.lone = {node_.lone.data(), lone};
  space_.work += cells * 2;
  return i;
}

void Brancher::closeBitsets() {
  Node& node = node_;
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

void Brancher::branchBitsets() {
  Node& node = node_;
  const Item first = first_;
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
void Brancher::branchWords() {
  Node& node = node_;
  const Item first = first_;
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
