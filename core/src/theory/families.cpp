#include "theory/families.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "theory/steps.hpp"

namespace quadricons::theory {

Families::Families(const Relation& relation, const std::vector<Id>& min)
    : relation_(relation),
      min_(min),
      held_(relation.arity()),
      optional_(relation.arity()),
      scratch_(*std::max_element(relation.sizes().begin(), relation.sizes().end())) {
  for (std::size_t d = 0; d < min.size(); ++d) {
    if (min[d] > 1) bounded_ |= only(d);
  }
}

Id Families::shortfall(std::size_t dimension) const {
  return min_[dimension] - std::min(min_[dimension], static_cast<Id>(held_[dimension].size()));
}

double Families::leastVolume(DimensionSet open) const {
  double volume = 1;
  for (std::size_t d = 0; d < min_.size(); ++d) {
    if (has(open, d)) volume *= min_[d];
  }
  return volume;
}

// Leaves in the scratch how often each occurs.
void Families::tally(Id member, Ids& distinct) {
  if (scratch_[member]++ == 0) distinct.push_back(member);
}

void Families::start() {
  if (passes_.once(relation_.size())) {
    startDescent(firstIds(relation_.size()), only(relation_.arity()) - 1, bounded_);
  }
}

void Families::startDescent(Ids rows, DimensionSet open, DimensionSet unpeeled) {
  if (static_cast<double>(rows.size()) < leastVolume(open)) return;
  grouping_ = {std::move(rows), open, unpeeled, static_cast<Id>(std::countr_zero(open))};
  nextTask_ = &Families::descend;
}

void Families::descend() {
  const Ids& rows = grouping_.rows;
  Id& dimension = grouping_.dimension;
  for (Id d = 0; d < min_.size(); ++d) {
    if (!has(grouping_.open, d)) continue;
    if (passes_.once()) {
      held_[d].clear();
      optional_[d].clear();
    }
    for (const Id i : passes_.over(rows.size())) tally(relation_[rows[i]][d], optional_[d]);
    if (!passes_.once(optional_[d].size())) continue;
    for (const Id member : optional_[d]) scratch_[member] = 0;
    if (optional_[d].size() < min_[d]) return;
    if (optional_[d].size() < optional_[dimension].size()) dimension = d;
  }
  if (passes_.once()) {
    // Cells that fill a box are one family.
    found_ = volumeOf(optional_, ~grouping_.open) == static_cast<double>(rows.size());
    if (found_) return;
    if (grouping_.unpeeled != 0) dimension = std::countr_zero(grouping_.unpeeled);
    grouping_.fibres.reserve(rows.size(), rows.size() * (std::popcount(grouping_.open) - 1));
    grouping_.fibreOfRow.reserve(rows.size());
  }
  for (const Id i : passes_.over(rows.size())) {
    const Span tuple = relation_[rows[i]];
    std::array<Id, kMaxArity> key{};
    std::size_t width = 0;
    for (std::size_t d = 0; d < tuple.size(); ++d) {
      if (has(grouping_.open, d) && d != dimension) key[width++] = tuple[d];
    }
    grouping_.fibreOfRow.push_back(grouping_.fibres.insert({key.data(), width}));
    passes_.spend(4);
  }
  if (!passes_.once(grouping_.fibres.size())) return;
  grouping_.perFibre = Ids(grouping_.fibres.size());
  nextTask_ = grouping_.unpeeled != 0 ? &Families::peel : &Families::settle;
}

void Families::peel() {
  auto& [rows, open, unpeeled, dimension, fibres, fibreOfRow, perFibre, kept] = grouping_;
  for (const Id i : passes_.over(rows.size())) ++perFibre[fibreOfRow[i]];
  for (const Id i : passes_.over(rows.size())) {
    if (perFibre[fibreOfRow[i]] >= min_[dimension]) kept.push_back(rows[i]);
  }
  if (passes_.once()) startDescent(std::move(kept), open, unpeeled & ~only(dimension));
}

// Each fibre becomes a cell, and each row its member.
void Families::settle() {
  auto& [rows, open, unpeeled, dimension, fibres, fibreOfRow, perFibre, kept] = grouping_;
  for (const Id i : passes_.over(rows.size())) {
    perFibre[fibreOfRow[i]] = rows[i];
    rows[i] = relation_[rows[i]][dimension];
  }
  if (!passes_.once()) return;
  optional_[dimension].clear();
  entry_.node.open = open & ~only(dimension);
  entry_.node.dimension = dimension;
  entry_.node.cells.swap(perFibre);
  entry_.cellOf.swap(fibreOfRow);
  entry_.members.swap(rows);
  nextTask_ = &Families::enter;
}

void Families::enter() {
  auto& [node, cellOf, members, distinct, kept] = entry_;
  for (const Id i : passes_.over(members.size())) tally(members[i], distinct);
  const double least = leastVolume(node.open);
  for (const Id i : passes_.over(distinct.size())) {
    const Id member = distinct[i];
    if (scratch_[member] == node.cells.size()) {
      optional_[node.dimension].push_back(member);
    } else if (scratch_[member] >= least) {
      node.candidates.push_back(member);
    }
  }
  if (passes_.once(node.candidates.size())) sortByKey(node.candidates, scratch_);
  if (passes_.once(distinct.size())) {
    for (const Id member : distinct) scratch_[member] = kNone;
    for (Id rank = 0; rank < node.candidates.size(); ++rank) scratch_[node.candidates[rank]] = rank;
  }
  // From here on a candidate is known by its rank.
  for (const Id i : passes_.over(members.size())) {
    if (scratch_[members[i]] == kNone) continue;
    cellOf[kept] = cellOf[i];
    members[kept++] = scratch_[members[i]];
  }
  node.holders.group(cellOf, {members.data(), kept}, node.candidates.size(), passes_);
  node.fibres.transpose(node.holders, node.cells.size(), passes_);
  if (!passes_.once(distinct.size())) return;
  for (const Id member : distinct) scratch_[member] = 0;
  node.heldSize = held_[node.dimension].size();
  node.optionalSize = optional_[node.dimension].size();
  stack_.push_back(std::move(node));
  entry_ = {};
}

void Families::branch() {
  Node& node = stack_.back();
  const Id rank = node.next;
  const std::size_t size = node.heldSize + node.optionalSize;
  Ids& cells = entry_.node.cells;
  for (const Id i : passes_.over(node.holders[rank].size())) {
    const Id cell = node.holders[rank][i];
    const Span fibre = node.fibres[cell];
    const Span later =
        fibre.subspan(std::upper_bound(fibre.begin(), fibre.end(), rank) - fibre.begin());
    if (size + 1 + later.size() < min_[node.dimension]) continue;
    for (const Id candidate : later) {
      entry_.cellOf.push_back(static_cast<Id>(cells.size()));
      entry_.members.push_back(node.candidates[candidate]);
    }
    cells.push_back(node.cells[cell]);
    passes_.spend(later.size());
  }
  if (!passes_.once()) return;
  held_[node.dimension].push_back(node.candidates[node.next++]);
  entry_.node.open = node.open;
  entry_.node.dimension = node.dimension;
  if (static_cast<double>(cells.size()) >= leastVolume(node.open)) {
    nextTask_ = &Families::enter;
  } else {
    for (Ids* ids : {&cells, &entry_.cellOf, &entry_.members}) ids->clear();
  }
}

// The last branch holds no further member.
void Families::leave() {
  if (!passes_.once()) return;
  Node& node = stack_.back();
  if (node.heldSize + node.optionalSize >= min_[node.dimension]) {
    startDescent(std::move(node.cells), node.open, node.open & bounded_);
  }
  stack_.pop_back();
}

bool Families::advance(Deadline& deadline) {
  found_ = false;
  if (task_ == nullptr) {
    if (stack_.empty()) return false;
    const Node& node = stack_.back();
    held_[node.dimension].resize(node.heldSize);
    optional_[node.dimension].resize(node.optionalSize);
    task_ = node.next < node.candidates.size() ? &Families::branch : &Families::leave;
  }
  if (passes_.run(deadline, [&] { (this->*task_)(); })) {
    task_ = std::exchange(nextTask_, nullptr);
    passes_ = {};
    deadline.passed(100);
  }
  return true;
}

double Families::progress() const {
  return stack_.empty() ? 0 : shareOf(stack_[0].next, stack_[0].candidates.size() + 1);
}

}  // namespace quadricons::theory
