#include "theory/inclusion.hpp"

namespace quadricons::theory {

void Inclusion::build(const Boxes& boxes, std::size_t dimension, std::size_t memberCount,
                      Passes& passes) {
  for (const Id box : passes.over(boxes.size())) {
    order_.push_back(box);
    setOfBox_.push_back(distinct_.insert(boxes.set(box, dimension)));
    passes.spend(boxes.set(box, dimension).size());
  }
  boxes_.group(order_, setOfBox_, distinct_.size(), passes);
  if (passes.once(distinct_.size())) order_ = distinct_.shortestFirst();
  for (const Id set : passes.over(order_.size())) sets_.add(distinct_[order_[set]]);
  setsByMember_.transpose(sets_, memberCount, passes);
}

Ids Inclusion::supersets(Id set, Deadline& deadline) const {
  const Span candidates = setsByMember_.shortest(sets_[set]);
  deadline.passed(sets_[set].size() + 20 * candidates.size());
  Ids found;
  for (const Id other : candidates) {
    if (other > set && includes(sets_[other], sets_[set])) found.push_back(other);
  }
  return found;
}

}  // namespace quadricons::theory
