#include "mining/search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace quadricons::mining {

Search::Search(const SearchPlan& plan, const Constraints& constraints, Collector& collector)
    : space_(plan, constraints, collector),
      brancher_(space_),
      words_(space_),
      slots_(*std::max_element(plan.sizes.begin(), plan.sizes.end() - 1)) {}

bool Search::run(Deadline& deadline) {
  if (!std::exchange(started_, true) && !space_.plan.rows.empty()) start();
  while (!done()) {
    if (words_.active()) {
      words_.run();
    } else {
      step();
    }
    if (deadline.passed(std::exchange(space_.work, 0) + 16)) return done();
  }
  return true;
}

void Search::start() {
  // A dimension with a single member leaves nothing to choose.
  std::size_t level = 0;
  for (; !space_.isDyadic(level) && space_.plan.sizes[level] == 1; ++level) {
    space_.chosen(level) = {space_.coordinates(0) + level, 1};
  }
  space_.arena.rewind({});
  enter({level, 1, static_cast<std::uint32_t>(space_.plan.rows.size() / space_.arity), {}, {}, {}});
}

// The root stays open, because opening it again for the next task would read every tuple.
bool Search::done() const {
  if (space_.collector.overflowed()) return true;
  return !words_.active() && (nodes_.empty() || (nodes_.size() == 1 && space_.trail.exhausted()));
}

void Search::follow(const Task& task) {
  space_.trail.follow(task);
  started_ = !nodes_.empty();
}

void Search::step() {
  if (space_.trail.exhausted()) {
    space_.trail.close();
    nodes_.pop_back();
    return;
  }
  const Node& node = nodes_.back();
  space_.arena.rewind(node.top);
  std::uint32_t branch = space_.trail.advance();
  if (node.descends && branch-- == 0) return descend(node);
  if (branch < node.branchCount()) return extend(node, branch);
  const Columns column = node.lone.subspan(branch - node.branchCount(), 1);
  report(*node.incidence, node.incidence->items(column[0]), column, space_.arity - 1);
}

void Search::enter(const Cells& cells) {
  if (words_.adopt(cells)) return;
  const Incidence& incidence = incidences_[cells.level] = Incidence(space_, cells, slots_.data());
  auto* const columns = space_.arena.take<std::uint32_t>(incidence.columnCount());
  std::size_t count = 0;
  for (std::uint32_t column = 0; column < incidence.columnCount(); ++column) {
    columns[count] = column;
    count += incidence.items(column).size() >= space_.axes[cells.level].min;
  }
  open(incidence, {columns, count}, 0, {});
}

void Search::extend(const Node& parent, std::uint32_t branch) {
  const Incidence& incidence = *parent.incidence;
  if (parent.form != Node::Form::kWords) {
    const Item item = parent.branches[branch].item;
    return open(incidence, brancher_.columnsOf(parent, branch), item, parent.closed);
  }
  Word columns = parent.occurrences[parent.barred + branch].columns;
  if (peels(incidence.level())) {
    std::array<std::uint32_t, kWordBits> bits;
    std::size_t count = 0;
    for (; columns != 0; columns &= columns - 1) bits[count++] = lowestOf(columns);
    const auto rowOf = [&](std::uint32_t i) { return incidence.row(parent.base[i]); };
    for (const std::uint32_t i : peel(incidence.level(), {bits.data(), count}, rowOf))
      columns |= bit(i);
    if (columns == 0) return;
  }
  Node node{};
  node.incidence = &incidence;
  if (brancher_.openWords(node, parent, branch, columns)) visit(node);
}

void Search::open(const Incidence& incidence, Columns columns, Item first,
                  std::span<const Item> closed) {
  const std::size_t level = incidence.level();
  if (peels(level)) {
    columns = peel(level, columns, [&](std::uint32_t column) { return incidence.row(column); });
  }
  if (columns.size() < space_.axes[level].leastColumns) return;
  Node node{};
  node.incidence = &incidence;
  if (brancher_.open(node, columns, first, closed)) visit(node);
}

void Search::visit(Node& node) {
  const Incidence& incidence = *node.incidence;
  const std::size_t level = incidence.level();
  const auto size = static_cast<Id>(node.closed.size());
  if (!space_.smallEnough(level, incidence.outerVolume(), size) || excludes(node)) return;
  if (incidence.outerVolume() * node.mostCells < space_.collector.leastVolume()) return;

  const bool frequent = size >= space_.axes[level].min;
  const std::size_t line = frequent ? lineOf(incidence, node.columns) : kNoLine;
  if (line != kNoLine) report(incidence, node.closed, node.columns, line);
  node.descends = frequent && line == kNoLine;
  const std::uint32_t branches = node.branchCount() + node.lone.size();
  if (branches == 0) {
    if (node.descends) descend(node);
    return;
  }
  space_.trail.open(branches + node.descends);
  node.top = space_.arena.mark();
  nodes_.push_back(node);
}

void Search::descend(const Node& node) {
  const Incidence& incidence = *node.incidence;
  const std::span<Id> set = membersOf(incidence, node.closed);
  if (!std::is_sorted(set.begin(), set.end())) std::sort(set.begin(), set.end());
  space_.chosen(incidence.level()) = set;
  enter(incidence.below(space_, set, node.columns));
}

/// The one level at which the columns differ, if there is just one. They are then a box already,
/// as at the dyadic level, and in sparse data most nodes end this way.
std::size_t Search::lineOf(const Incidence& incidence, Columns columns) const {
  std::size_t line = space_.arity - 1;
  if (space_.isDyadic(incidence.level()) || columns.size() == 1) return line;
  if (space_.axes[incidence.level()].leastColumns > 1) return kNoLine;
  const Id* const first = space_.coordinates(incidence.row(columns.front()));
  const Id* const last = space_.coordinates(incidence.row(columns.back()));
  while (first[line] == last[line]) --line;
  for (std::size_t i = columns.size(); --i > 0;) {
    const Id* const row = space_.coordinates(incidence.row(columns[i]));
    for (std::size_t l = incidence.level() + 1; l < space_.arity; ++l) {
      if (l != line && row[l] != first[l]) return kNoLine;
    }
  }
  return line;
}

/// Reports items × columns, where the columns differ only at the level `line`.
void Search::report(const Incidence& incidence, std::span<const Item> items, Columns columns,
                    std::size_t line) {
  const double volume = incidence.outerVolume() * static_cast<double>(items.size()) *
                        static_cast<double>(columns.size());
  if (space_.trail.retracing() || volume < space_.collector.leastVolume()) return;
  const Arena::Mark scratch = space_.arena.mark();
  const std::span<Id> set = membersOf(incidence, items);
  space_.work += items.size() + columns.size();
  if (!incidence.witnessed(space_, set, columns)) {
    space_.collector.report(volume, [&] {
      if (!std::is_sorted(set.begin(), set.end())) std::sort(set.begin(), set.end());
      space_.chosen(incidence.level()) = set;
      for (std::size_t l = incidence.level() + 1; l < space_.arity; ++l) {
        space_.chosen(l) = {space_.coordinates(incidence.row(columns[0])) + l, 1};
      }
      Id* const members = space_.arena.take<Id>(columns.size());
      for (std::size_t i = 0; i < columns.size(); ++i) {
        members[i] = space_.coordinates(incidence.row(columns[i]))[line];
      }
      space_.chosen(line) = {members, columns.size()};
    });
  }
  space_.arena.rewind(scratch);
}

std::span<Id> Search::membersOf(const Incidence& incidence, std::span<const Item> items) {
  Id* const members = space_.arena.take<Id>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) members[i] = incidence.member(items[i]);
  return {members, items.size()};
}

bool Search::excludes(const Node& node) const {
  const Members& excluded = *space_.axes[node.incidence->level()].excluded;
  return !excluded.empty() && std::any_of(node.closed.begin(), node.closed.end(), [&](Item item) {
    return std::binary_search(excluded.begin(), excluded.end(), node.incidence->member(item));
  });
}

bool Search::peels(std::size_t level) const {
  return !space_.isDyadic(level) && space_.axes[level].leastColumns > 1;
}

/// The columns that are left, as in Planner::peel; none if they are too few for a frequent box.
template <class RowOf>
Columns Search::peel(std::size_t level, Columns columns, RowOf rowOf) {
  auto* const kept = space_.arena.take<std::uint32_t>(columns.size());
  const std::size_t arity = space_.arity;
  std::uint32_t round = 0;
  for (std::size_t before = ~std::size_t{0}; columns.size() < before - before / 4;) {
    before = columns.size();
    for (std::size_t axis = level + 1; axis < arity; ++axis) {
      const Id least = std::min(space_.axes[axis].min, FibreCounter::kLongest);
      if (least == 1) continue;
      fibres_.reset(columns.size(), level + 1, axis, round++);
      const FibreCounter::View fibre = fibres_.view();
      for (const std::uint32_t column : columns) {
        fibre.lengthen(fibre(space_.coordinates(rowOf(column)), arity));
      }
      std::size_t count = 0;
      for (const std::uint32_t column : columns) {
        kept[count] = column;
        count += fibre(space_.coordinates(rowOf(column)), arity) >= least;
      }
      space_.work += columns.size() * 4;
      if (count < space_.axes[level].leastColumns) return {};
      columns = {kept, count};
    }
  }
  return columns;
}

}  // namespace quadricons::mining
