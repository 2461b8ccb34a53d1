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
Ids Families::tally(Span members) {
  Ids distinct;
  for (const Id member : members) {
    if (scratch_[member]++ == 0) distinct.push_back(member);
  }
  return distinct;
}

void Families::descend(Ids rows, DimensionSet open, DimensionSet unpeeled) {
  if (static_cast<double>(rows.size()) < leastVolume(open)) return;
  Id narrowest = std::countr_zero(open);
  for (Id d = 0; d < min_.size(); ++d) {
    if (!has(open, d)) continue;
    held_[d].clear();
    optional_[d] = tally(column(relation_, rows, d));
    for (const Id member : optional_[d]) scratch_[member] = 0;
    if (optional_[d].size() < min_[d]) return;
    if (optional_[d].size() < optional_[narrowest].size()) narrowest = d;
  }
  // Cells that fill a box are one family.
  found_ = volumeOf(optional_, ~open) == static_cast<double>(rows.size());
  if (found_) return;
  const Id dimension = unpeeled != 0 ? std::countr_zero(unpeeled) : narrowest;
  grouping_ = {std::move(rows), open, unpeeled, dimension};
}

void Families::groupRows(Deadline& deadline) {
  const DimensionSet across = grouping_.open & ~only(grouping_.dimension);
  Ids& fibreOfRow = grouping_.fibreOfRow;
  std::array<Id, kMaxArity> key{};
  do {
    const Span tuple = relation_[grouping_.rows[fibreOfRow.size()]];
    std::size_t width = 0;
    for (std::size_t d = 0; d < tuple.size(); ++d) {
      if (has(across, d)) key[width++] = tuple[d];
    }
    fibreOfRow.push_back(grouping_.fibres.insert({key.data(), width}));
  } while (fibreOfRow.size() < grouping_.rows.size() && !deadline.passed(40));
}

void Families::endGrouping() {
  const Ids rows = std::exchange(grouping_.rows, {});
  const Ids fibreOfRow = std::exchange(grouping_.fibreOfRow, {});
  const Id dimension = grouping_.dimension;
  Ids perFibre(grouping_.fibres.size());
  if (grouping_.unpeeled != 0) {
    for (const Id fibre : fibreOfRow) ++perFibre[fibre];
    Ids kept;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (perFibre[fibreOfRow[i]] >= min_[dimension]) kept.push_back(rows[i]);
    }
    descend(std::move(kept), grouping_.open, grouping_.unpeeled & ~only(dimension));
    return;
  }
  for (std::size_t i = 0; i < rows.size(); ++i) perFibre[fibreOfRow[i]] = rows[i];
  optional_[dimension].clear();
  enter({grouping_.open & ~only(dimension), dimension, std::move(perFibre)}, fibreOfRow,
        column(relation_, rows, dimension));
}

// Member i goes with the cell at position cellOf[i].
void Families::enter(Node node, Span cellOf, Span members) {
  const Ids distinct = tally(members);
  const double least = leastVolume(node.open);
  for (const Id member : distinct) {
    if (scratch_[member] == node.cells.size()) {
      optional_[node.dimension].push_back(member);
    } else if (scratch_[member] >= least) {
      node.candidates.push_back(member);
    }
  }
  sortByKey(node.candidates, scratch_);

  for (const Id member : distinct) scratch_[member] = kNone;
  for (Id rank = 0; rank < node.candidates.size(); ++rank) scratch_[node.candidates[rank]] = rank;
  Ids cells;
  Ids ranks;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (scratch_[members[i]] == kNone) continue;
    cells.push_back(cellOf[i]);
    ranks.push_back(scratch_[members[i]]);
  }
  for (const Id member : distinct) scratch_[member] = 0;

  node.holders = Lists::grouped(cells, ranks, node.candidates.size());
  node.fibres = node.holders.transposed(node.cells.size());
  node.heldSize = held_[node.dimension].size();
  node.optionalSize = optional_[node.dimension].size();
  stack_.push_back(std::move(node));
}

void Families::branch(Deadline& deadline) {
  Node& node = stack_.back();
  const Id dimension = node.dimension;
  const DimensionSet open = node.open;
  held_[dimension].resize(node.heldSize);
  optional_[dimension].resize(node.optionalSize);
  const std::size_t size = node.heldSize + node.optionalSize;

  if (node.next == node.candidates.size()) {
    // The last branch holds no further member.
    Ids cells = std::move(node.cells);
    stack_.pop_back();
    deadline.passed(100 + 10 * cells.size());
    if (size >= min_[dimension]) descend(std::move(cells), open, open & bounded_);
    return;
  }

  const Id rank = node.next++;
  held_[dimension].push_back(node.candidates[rank]);
  Ids cells;
  Ids cellOf;
  Ids members;
  for (const Id cell : node.holders[rank]) {
    const Span fibre = node.fibres[cell];
    const Span later =
        fibre.subspan(std::upper_bound(fibre.begin(), fibre.end(), rank) - fibre.begin());
    if (size + 1 + later.size() < min_[dimension]) continue;
    for (const Id candidate : later) {
      cellOf.push_back(static_cast<Id>(cells.size()));
      members.push_back(node.candidates[candidate]);
    }
    cells.push_back(node.cells[cell]);
  }
  deadline.passed(200 + 10 * (node.holders[rank].size() + members.size()));
  if (static_cast<double>(cells.size()) < leastVolume(open)) return;
  enter({open, dimension, std::move(cells)}, cellOf, members);
}

bool Families::advance(Deadline& deadline) {
  found_ = false;
  if (!std::exchange(started_, true)) {
    deadline.passed(10 * relation_.size());
    descend(firstIds(relation_.size()), only(relation_.arity()) - 1, bounded_);
  } else if (grouping_.fibreOfRow.size() < grouping_.rows.size()) {
    groupRows(deadline);
  } else if (!grouping_.rows.empty()) {
    deadline.passed(200 + 20 * grouping_.rows.size());
    endGrouping();
  } else if (!stack_.empty()) {
    branch(deadline);
  } else {
    return false;
  }
  return true;
}

double Families::progress() const {
  return stack_.empty() ? 0 : shareOf(stack_[0].next, stack_[0].candidates.size() + 1);
}

}  // namespace quadricons::theory
