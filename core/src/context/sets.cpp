#include "context/sets.hpp"

#include <algorithm>
#include <utility>

namespace quadricons {
namespace {

Members filtered(Span set, Span by, bool held) {
  Members kept;
  for (const Id id : set) {
    if (holds(by, id) == held) kept.push_back(id);
  }
  return kept;
}

void filter(Members& members, Span by, bool held) {
  std::erase_if(members, [&](Id id) { return holds(by, id) != held; });
}

}  // namespace

bool holds(Span set, Id id) { return std::binary_search(set.begin(), set.end(), id); }

bool includes(Span whole, Span part) {
  return part.size() <= whole.size() &&
         std::all_of(part.begin(), part.end(), [&](Id id) { return holds(whole, id); });
}

Members intersection(Span a, Span b) {
  if (a.size() > b.size()) std::swap(a, b);
  return filtered(a, b, true);
}

Members unionOf(Span a, Span b) {
  Members all(a.size() + b.size());
  all.erase(std::set_union(a.begin(), a.end(), b.begin(), b.end(), all.begin()), all.end());
  return all;
}

Members difference(Span from, Span without) { return filtered(from, without, false); }

std::size_t countCommon(Span some, Span others) {
  std::size_t count = 0;
  for (const Id id : some) count += holds(others, id) ? 1 : 0;
  return count;
}

void keepCommon(Members& members, Span others) { filter(members, others, true); }

void dropCommon(Members& members, Span others) { filter(members, others, false); }

}  // namespace quadricons
