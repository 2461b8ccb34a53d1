#include "theory/inclusion.hpp"

namespace quadricons::theory {

Inclusion::Inclusion(const Boxes& boxes, std::size_t dimension, std::size_t memberCount) {
  ListTable distinct;
  Ids setOfBox(boxes.size());
  for (Id box = 0; box < boxes.size(); ++box) {
    setOfBox[box] = distinct.insert(boxes.set(box, dimension));
  }
  const Lists holders = Lists::grouped(firstIds(boxes.size()), setOfBox, distinct.size());
  for (const Id set : distinct.shortestFirst()) {
    sets_.add(distinct[set]);
    boxes_.add(holders[set]);
  }
  setsByMember_ = sets_.transposed(memberCount);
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
