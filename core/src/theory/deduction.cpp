#include "theory/deduction.hpp"

#include <algorithm>
#include <span>

#include "theory/lists.hpp"

namespace quadricons::theory {

void Deduction::add(const Members& premise, const Members& conclusion) {
  const Premise entry{signatureOf<std::uint64_t>(premise), static_cast<Id>(implications_.size())};
  for (const Id attribute : premise) premisesWith_[attribute].push_back(entry);
  implications_.addSet(premise);
  implications_.addSet(conclusion);
}

bool Deduction::extend(Members& set, Id attribute) {
  set.push_back(attribute);
  for (const Id member : set) present_[member] = 1;
  const bool extended = follow(set, attribute);
  for (const Id member : set) present_[member] = 0;
  if (extended) sortIds(set);
  work_ += 4 * set.size();
  return extended;
}

bool Deduction::follow(Members& set, Id first) {
  const auto isPresent = [&](Id attribute) { return present_[attribute] != 0; };
  std::uint64_t signature = signatureOf<std::uint64_t>(set);
  // The set was closed, so only a premise with one of its new attributes can add anything.
  for (std::size_t next = set.size() - 1; next < set.size(); ++next) {
    const std::vector<Premise>& premises = premisesWith_[set[next]];
    work_ += premises.size();
    for (const Premise& entry : premises) {
      if (entry.signature & ~signature) continue;
      const auto premise = implications_.set(entry.implication, 0);
      if (!std::all_of(premise.begin(), premise.end(), isPresent)) continue;
      const auto conclusion = implications_.set(entry.implication, 1);
      if (conclusion.empty()) return false;
      for (const Id attribute : conclusion) {
        if (isPresent(attribute)) continue;
        if (attribute < first) return false;
        present_[attribute] = 1;
        set.push_back(attribute);
      }
      signature |= signatureOf<std::uint64_t>(conclusion);
      work_ += conclusion.size();
    }
  }
  return true;
}

}  // namespace quadricons::theory
