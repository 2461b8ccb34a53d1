#include "mining/search.hpp"

#include <algorithm>
#include <utility>

#include "context/routine.hpp"
#include "context/rows.hpp"
#include "context/sets.hpp"

namespace quadricons::mining {

Search::Search(const SearchPlan& plan, const Constraints& constraints, Collector& collector)
    : space_(plan, constraints, collector),
      descent_(space_),
      builder_(space_),
      peeler_(space_),
      lookahead_(space_),
      bits_(space_),
      lists_(space_, bits_),
      compactor_(space_),
      witnesses_(space_),
      words_(space_, lookahead_) {
  leaf_.columnCount = 1;
}

bool Search::run(Deadline& deadline) {
  // Short, because WebAssembly switches to optimised code only between calls.
  constexpr std::int64_t kLongestBurst = kStretch;
  if (!std::exchange(started_, true) && !space_.plan.rows.empty()) start();
  while (!done()) {
    if (space_.collector.crowded() && !space_.collector.keepTop(deadline)) return false;
    space_.burst = std::clamp<std::int64_t>(deadline.credit(), 1, kLongestBurst);
    const std::uint64_t before = space_.work;
    if (words_.active()) {
      words_.run();
    } else {
      step();
    }
    space_.work += 16;
    if (deadline.passed(space_.work - before)) return done();
  }
  return true;
}

double Search::remaining() const {
  const bool atRoot = !started_ || (space_.trail.empty() && stage_ != Stage::kBranch);
  return atRoot ? 1 : space_.trail.remaining();
}

void Search::start() {
  // A dimension with a single member leaves nothing to choose.
  std::size_t level = 0;
  for (; !space_.isDyadic(level) && space_.plan.sizes[level] == 1; ++level) {
    space_.chosen(level) = {space_.coordinates(0) + level, 1};
  }
  if (lookahead_.refutesPlan(level)) return;
  start({level, 1, static_cast<std::uint32_t>(space_.plan.rows.size() / space_.arity), {}, {}, {}});
}

void Search::start(const Cells& cells) {
  started_ = true;
  space_.arena.rewind({});
  enter(cells);
}

bool Search::done() const {
  if (space_.collector.overflowed()) return true;
  return stage_ == Stage::kBranch &&
         (space_.trail.finished() || (nodes_.empty() && !words_.active()));
}

void Search::follow(const Task& task) {
  space_.trail.follow(task);
  started_ = !space_.trail.empty();
}

void Search::dive() {
  space_.trail.dive();
  started_ = !space_.trail.empty();
}

void Search::step() {
  if (stage_ == Stage::kBranch) takeBranch();
  if (stage_ == Stage::kDescend && descent_.advance()) enter(descent_.cells());
  if (stage_ == Stage::kBuild && builder_.advance()) {
    opening_ = {};
    open(builder_.incidence(), builder_.frequentColumns());
  }
  if (stage_ == Stage::kPeel && peeler_.advance()) close(peeler_.columns());
  if (stage_ == Stage::kOpen && lists_.advance()) {
    stage_ = Stage::kBranch;
    if (Node* const node = lists_.opened()) visit(*node);
  }
}

void Search::takeBranch() {
  if (space_.trail.exhausted()) {
    space_.trail.close();
    nodes_.pop_back();
    return;
  }
  Node& node = nodes_.back();
  space_.arena.rewind(node.top);
  node.work.lap(space_.work);
  node.intersections.lap(bits_.intersections());
  std::uint32_t branch = space_.trail.advance();
  if (node.descends && branch-- == 0) return descend(node);
  if (branch >= node.lone.size()) return extend(node, branch - node.lone.size());

  Node& leaf = leaf_;
  leaf.incidence = node.incidence;
  leaf.columns = node.lone.subspan(branch, 1);
  leaf.closed = node.incidence->items(leaf.columns[0]);
  if (!leaf.incidence->hasWitnesses() ||
      !witnesses_.coversNode(leaf, membersOf(*leaf.incidence, leaf.closed))) {
    report(leaf, space_.arity - 1);
  }
}

void Search::enter(const Cells& cells) {
  stage_ = words_.adopt(cells) ? Stage::kBranch : Stage::kBuild;
  if (stage_ == Stage::kBuild) builder_.start(incidences_[cells.level], cells);
}

void Search::extend(const Node& parent, std::uint32_t branch) {
  opening_.parent = &parent;
  opening_.branch = branch;
  Columns columns;
  if (parent.inBits()) {
    const Stripes stripes = opening_.stripes = bits_.stripesOf(parent, branch);
    const std::uint32_t count = BitBrancher::rowOf(parent, branch).count;
    if (!bits_.isFresh(parent, branch, stripes, count)) return;
    if (!peeler_.peels(parent.incidence->level())) return closeBits(stripes, count);
    columns = bits_.list(parent.bits, stripes, count);
  } else {
    columns = ListBrancher::columnsOf(parent, branch);
  }
  if (!isHopeless(parent, columns)) open(*parent.incidence, columns);
}

bool Search::isHopeless(const Node& parent, Columns columns) {
  const Incidence& incidence = *parent.incidence;
  const std::size_t level = incidence.level();
  const std::size_t size = parent.closed.size() + 1;
  if (!lookahead_.isDue(level, size, columns.size(), parent.density(), parent.work.longest)) {
    return false;
  }
  const std::size_t width = space_.arity - level - 1;
  Id* const coordinates = space_.arena.take<Id>(columns.size() * width);
  Id* end = coordinates;
  for (const std::uint32_t column : columns) {
    end = copyFew({space_.coordinates(incidence.row(column)) + level + 1, width}, end);
  }
  const bool refuted = lookahead_.refutes({coordinates, end});
  space_.arena.trim(coordinates, 0);
  return refuted;
}

void Search::open(const Incidence& incidence, Columns columns) {
  opening_.incidence = &incidence;
  if (!peeler_.peels(incidence.level())) return close(columns);
  peeler_.start(incidence, columns);
  stage_ = Stage::kPeel;
}

void Search::close(Columns columns) {
  const auto& [incidence, parent, branch, stripes] = opening_;
  stage_ = Stage::kBranch;
  if (columns.size() < space_.axes[incidence->level()].leastColumns) return;
  if (parent && parent->inBits()) {
    const Stripes left = BitBrancher::narrow(parent->bits, stripes, columns);
    if (bits_.isFresh(*parent, branch, left, columns.size())) closeBits(left, columns.size());
    return;
  }
  stage_ = Stage::kOpen;
  if (!parent) return lists_.start(*incidence, columns, 0, {});
  lists_.start(*incidence, columns, parent->lists.branches[branch].item, parent->closed);
}

void Search::closeBits(Stripes stripes, std::uint32_t count) {
  Node& node = child_;
  bits_.open(node, *opening_.parent, opening_.branch, stripes, count);
  if (node.branchCount > 1) compactor_.consider(node, opening_.parent->intersections.longest);
  visit(node);
}

void Search::visit(Node& node) {
  const Incidence& incidence = *node.incidence;
  const std::size_t level = incidence.level();
  const Axis& axis = space_.axes[level];
  const auto size = static_cast<Id>(node.closed.size());
  if (!space_.smallEnough(level, incidence.outerVolume(), size) || excludes(node)) return;
  if (incidence.outerVolume() * node.mostCells < space_.collector.leastVolume()) return;
  const Outlook outlook = space_.quotas.empty() ? Outlook::kNow : weighQuotas(node);
  if (outlook == Outlook::kNever) return;

  const std::uint32_t branches = node.lone.size() + node.branchCount;
  bool wanted = size >= axis.min && outlook == Outlook::kNow;
  if (incidence.hasWitnesses() && size > 0 && (wanted || branches > 1)) {
    node.columns = bits_.columnsOf(node);
    if (witnesses_.coversNode(node, membersOf(incidence, node.closed))) {
      if (branches == 0 || witnesses_.coversBranches(node)) return;
      wanted = false;
    }
  }
  node.descends = false;
  if (wanted) {
    if (!space_.isDyadic(level)) node.columns = bits_.columnsOf(node);
    const std::size_t line = lineOf(incidence, node.columns);
    node.descends = line == kNoLine;
    if (!node.descends) report(node, line);
  }
  if (branches == 0) {
    if (node.descends) descend(node);
    return;
  }
  const float surplus =
      static_cast<float>(node.columnCount) / static_cast<float>(axis.leastShared());
  const auto missing = static_cast<float>(axis.min - std::min(axis.min, size));
  space_.trail.open(branches + node.descends, {surplus, node.density(), missing});
  node.top = space_.arena.mark();
  node.work = {space_.work, 0};
  node.intersections = {bits_.intersections(), 0};
  nodes_.push_back(node);
}

void Search::descend(const Node& node) {
  choose(node);
  descent_.start(*node.incidence, space_.chosen(node.incidence->level()), node.columns);
  stage_ = Stage::kDescend;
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

/// Reports a node as a box. Its columns differ only at the level `line`.
void Search::report(const Node& node, std::size_t line) {
  const Incidence& incidence = *node.incidence;
  const double volume =
      incidence.outerVolume() * static_cast<double>(node.closed.size()) * node.columnCount;
  if (space_.trail.retracing()) return;
  const Arena::Mark scratch = space_.arena.mark();
  space_.work += node.closed.size();
  space_.collector.report(volume, [&] { describe(node, line); });
  space_.arena.rewind(scratch);
}

void Search::describe(const Node& node, std::size_t line) {
  const Incidence& incidence = *node.incidence;
  const Columns columns = bits_.columnsOf(node);
  choose(node);
  for (std::size_t l = incidence.level() + 1; l < space_.arity; ++l) {
    space_.chosen(l) = {space_.coordinates(incidence.row(columns[0])) + l, 1};
  }
  Id* const members = space_.arena.take<Id>(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    members[i] = space_.coordinates(incidence.row(columns[i]))[line];
  }
  space_.chosen(line) = {members, columns.size()};
  space_.work += columns.size();
}

/// Makes the node's set the one of its level.
void Search::choose(const Node& node) {
  const std::span<Id> set = membersOf(*node.incidence, node.closed);
  if (!std::is_sorted(set.begin(), set.end())) std::sort(set.begin(), set.end());
  space_.chosen(node.incidence->level()) = set;
}

std::span<Id> Search::membersOf(const Incidence& incidence, std::span<const Item> items) {
  Id* const members = space_.arena.take<Id>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) members[i] = incidence.member(items[i]);
  return {members, items.size()};
}

bool Search::excludes(const Node& node) const {
  const Members& excluded = *space_.axes[node.incidence->level()].excluded;
  return !excluded.empty() && std::any_of(node.closed.begin(), node.closed.end(), [&](Item item) {
    return holds(excluded, node.incidence->member(item));
  });
}

}  // namespace quadricons::mining
