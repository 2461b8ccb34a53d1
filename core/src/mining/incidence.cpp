#include "mining/incidence.hpp"

#include "context/rows.hpp"

namespace quadricons::mining {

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
  if (!hasWitnesses()) return false;
  const std::span<const Id> first = witnessesOf(columns[0], set[0]);
  Id* const shared = space.arena.take<Id>(first.size());
  std::size_t count = copyFew(first, shared) - shared;
  for (std::size_t i = columns.size(); count > 0 && i-- > 0;) {
    space.work += set.size() * count;
    count = narrow(shared, count, columns[i], set);
  }
  space.arena.trim(shared, 0);
  return count > 0;
}

}  // namespace quadricons::mining
