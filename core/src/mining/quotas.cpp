// How groups of members cut the search. Down the tree a level's set only grows, and the sets of
// the later levels only lose members to choose from.

#include "context/sets.hpp"
#include "mining/search.hpp"

namespace quadricons::mining {

// A group that spans dimensions asks of each what the others cannot supply at best.
void Workspace::addQuotas(const Constraints& constraints) {
  // The two levels of a clique have one set, which is chosen at the first.
  const std::size_t twin = constraints.clique ? 1 : kMaxArity;
  const std::size_t outer = (constraints.clique ? 2 : 0) + constraints.consecutive.has_value();
  for (std::size_t l = 0; l < arity; ++l) {
    const std::size_t d = axes[l].dimension;
    const auto add = [&](const Members& listed, Id least, Id most) {
      if (!listed.empty()) quotas.push_back({l == twin ? 0 : l, &listed, least, most});
      if (least > 0) lastNeedy = l;
    };
    for (const MemberGroup& group : constraints.groups)
      add(group.members[d], group.leastOf(d), group.max);
    if (l >= outer) continue;
    add(constraints.include[d], constraints.include[d].size(), ~Id{0});
    add(constraints.exclude[d], 0, 0);
  }
}

bool Workspace::exceeds(std::size_t level, Span set) const {
  for (const Quota& quota : quotas) {
    if (quota.level != level || quota.most >= set.size()) continue;
    if (countCommon(set, *quota.listed) > quota.most) return true;
  }
  return false;
}

bool Workspace::lacks(std::size_t level, Span set) const {
  for (const Quota& quota : quotas) {
    if (quota.level == level && quota.least > 0 && countCommon(set, *quota.listed) < quota.least) {
      return true;
    }
  }
  return false;
}

// A member may be counted more than once, but not at the last level, by which the rows are sorted.
bool Workspace::lacksLater(std::size_t level, Span rows) const {
  for (const Quota& quota : quotas) {
    if (quota.level <= level) continue;
    Id found = 0;
    Id previous = ~Id{0};
    for (std::size_t i = 0; i < rows.size() && found < quota.least; ++i) {
      const Id member = coordinates(rows[i])[quota.level];
      found += member != previous && holds(*quota.listed, member);
      previous = member;
    }
    if (found < quota.least) return true;
  }
  return false;
}

Outlook Search::weighQuotas(Node& node) {
  const Incidence& incidence = *node.incidence;
  const std::size_t level = incidence.level();
  Members& ids = space_.scratch;
  if (level < space_.lastNeedy) {
    ids.clear();
    node.columns = bits_.columnsOf(node);
    for (const std::uint32_t column : node.columns) ids.push_back(incidence.row(column));
    if (space_.lacksLater(level, ids)) return Outlook::kNever;
  }
  ids.clear();
  for (const Item item : node.closed) ids.push_back(incidence.member(item));
  if (space_.exceeds(level, ids)) return Outlook::kNever;
  if (!space_.lacks(level, ids)) return Outlook::kNow;

  if (node.inBits()) {
    for (const BitRow& row : node.bits.rows.subspan(node.bits.barred)) {
      ids.push_back(incidence.member(row.item));
    }
    // Its lone columns have items that no row has.
    if (space_.lacks(level, ids)) node.branchCount = 0;
    return Outlook::kLater;
  }
  // Every set under the node lies in one of its columns, and adds no barred item.
  const Item first = opening_.parent ? opening_.parent->lists.branches[opening_.branch].item : 0;
  for (const std::uint32_t column : node.columns) {
    ids.resize(node.closed.size());
    for (const Item item : incidence.items(column)) {
      const bool isClosed =
          std::find(node.closed.begin(), node.closed.end(), item) != node.closed.end();
      if (item >= first && !isClosed) ids.push_back(incidence.member(item));
    }
    if (!space_.lacks(level, ids)) return Outlook::kLater;
  }
  return Outlook::kNever;
}

Outlook WordSearch::weighQuotas(const Level& level, std::span<const Column> columns, Word closed,
                                Word reachable) {
  const std::size_t l = indexOf(level);
  Members& ids = space_.scratch;
  const auto add = [&](Word set) {
    for (set = level.placesOf(set); set != 0; set &= set - 1) {
      ids.push_back(level.members[lowestOf(set)]);
    }
  };
  if (const std::size_t last = space_.arity - 1; space_.lastNeedy == last) {
    ids.clear();
    for (const Column& column : columns) {
      // A key ends in the member of the last level.
      const auto member = static_cast<Id>(level.keys[column.firstCell] >> kKeyBits * (last - l));
      if (ids.empty() || ids.back() != member) ids.push_back(member);
    }
    if (space_.lacks(last, ids)) return Outlook::kNever;
  }
  ids.clear();
  add(closed);
  if (space_.exceeds(l, ids)) return Outlook::kNever;
  if (!space_.lacks(l, ids)) return Outlook::kNow;
  add(reachable & ~closed);
  return space_.lacks(l, ids) ? Outlook::kNever : Outlook::kLater;
}

}  // namespace quadricons::mining
