#include "theory/closure_compute.hpp"

#include <algorithm>
#include <utility>

namespace quadricons::theory {

ClosureCompute::ClosureCompute(const Relation& relation, Span min, Id dimension, Survivors inputs,
                               Recorder& recorder)
    : relation_(relation),
      min_(min),
      dimension_(dimension),
      inputs_(std::move(inputs)),
      recorder_(recorder),
      group_{.maximal = {Boxes(min.size())}},
      survivors_{Boxes(min.size())} {}

Routine<Survivors> ClosureCompute::run() {
  recorder_.startStep(dimension_);
  co_await indexInputs();
  const std::size_t count = inputs_.sets.size();
  for (Id begin = 0; begin < count; begin = group_.end) {
    group_ = {.begin = begin, .end = endOfGroup(begin), .maximal = {Boxes(min_.size())}};
    co_await closeGroup().upTo(shareOf(group_.end, count));
  }
  for (const Id name : infrequent_) recorder_.note(Trace::Kind::kPruned, name);
  co_return std::move(survivors_);
}

Routine<> ClosureCompute::closeGroup() {
  for (Id input = group_.begin; input < group_.end; ++input) {
    takeInput(input);
    co_await stepDone();
  }
  // Intersections add to the candidates.
  for (std::size_t candidate = 0; candidate < group_.maximal.sets.size(); ++candidate) {
    const Ids partners = findPartners(candidate);
    co_await stepDone();
    for (const Id input : partners) {
      intersect(candidate, input);
      co_await stepDone();
    }
  }
  for (; !group_.subsumed.empty(); group_.subsumed.pop_back()) {
    dropSubsumed(group_.subsumed.back());
    co_await stepDone();
  }
}

Checkpoint ClosureCompute::stepDone() {
  // The index holds the inputs a second time.
  recorder_.checkWeight(2 * weightOf(inputs_.sets) + group_.prefixes.weight() +
                        weightOf(group_.maximal.sets) + weightOf(survivors_.sets));
  return checkpoint(100 + std::exchange(work_, 0));
}

Routine<> ClosureCompute::indexInputs() {
  const Boxes& sets = inputs_.sets;
  signatures_ = Ids(sets.size() * dimension_);
  scratch_ = Ids(sets.size());
  for (std::size_t d = 0; d < dimension_; ++d) {
    co_await forEach(sets.size(), [&](Id input) {
      signatures_[input * dimension_ + d] = signatureOf<Id>(sets.set(input, d));
    });
    index_[d] = co_await boxesByMember(sets, d, relation_.sizes()[d]);
  }
}

Id ClosureCompute::endOfGroup(Id begin) const {
  const Boxes& sets = inputs_.sets;
  const auto belongs = [&](Id input) {
    std::size_t d = dimension_ + 1;
    while (d < min_.size() && sets.set(input, d)[0] == sets.set(begin, d)[0]) ++d;
    return d == min_.size();
  };
  Id end = begin;
  // In strides, since a group may be one input or all of them.
  for (Id stride = 1; stride > 0;) {
    const bool fits = end + stride <= sets.size() && belongs(end + stride - 1);
    if (fits) end += stride;
    stride = fits ? 2 * stride : stride / 2;
  }
  return end;
}

Span ClosureCompute::inputsWith(std::size_t dimension, Id member) {
  work_ += 10;
  const Span all = index_[dimension][member];
  if (group_.end - group_.begin == scratch_.size()) return all;
  const auto first = std::lower_bound(all.begin(), all.end(), group_.begin);
  return all.subspan(first - all.begin(), std::lower_bound(first, all.end(), group_.end) - first);
}

Ids ClosureCompute::keyOf(const Box& box) const {
  Ids key;
  for (std::size_t d = 0; d < dimension_; ++d) {
    append(key, box[d]);
    key.push_back(kNone);
  }
  return key;
}

void ClosureCompute::takeInput(Id input) {
  Box box = inputs_.sets[input];
  const Id prefix = group_.prefixes.insert(keyOf(box));
  if (prefix < group_.names.size()) {
    recorder_.note(Trace::Kind::kSubsumed, nameOf(input), {&group_.names[prefix], 1});
  } else {
    merge(box, nameOf(input), true);
  }
}

Ids ClosureCompute::containing(const Box& box) {
  Span rarest = inputsWith(0, box[0][0]);
  for (std::size_t d = 0; d < dimension_; ++d) {
    for (const Id member : box[d]) {
      const Span inputs = inputsWith(d, member);
      if (inputs.size() < rarest.size()) rarest = inputs;
    }
  }
  Ids containers;
  for (const Id input : rarest) {
    std::size_t d = 0;
    while (d < dimension_ && includes(inputs_.sets.set(input, d), box[d])) work_ += box[d++].size();
    if (d == dimension_) containers.push_back(input);
  }
  work_ += 5 * rarest.size();
  return containers;
}

// A member can join the prefix if, for each merged member, some containing input holds it.
bool ClosureCompute::canGrow(const Box& box, Span containers) {
  for (std::size_t d = 0; d < dimension_; ++d) {
    Members shared;
    for (std::size_t i = 0; i < containers.size() && (i == 0 || shared.size() > box[d].size());) {
      const bool isFirst = i == 0;
      Members offered;
      for (const Id member = memberOf(containers[i]);
           i < containers.size() && memberOf(containers[i]) == member; ++i) {
        offered = unionOf(offered, inputs_.sets.set(containers[i], d));
        work_ += 20 + offered.size();
      }
      shared = isFirst ? std::move(offered) : intersection(shared, offered);
    }
    if (shared.size() > box[d].size()) return true;
  }
  return false;
}

void ClosureCompute::merge(Box& box, Id name, bool isInput) {
  const Ids containers = containing(box);
  Members members;
  Ids parents{name};
  for (const Id input : containers) {
    if (!members.empty() && members.back() == memberOf(input)) continue;
    members.push_back(memberOf(input));
    if (!holds(box[dimension_], members.back())) parents.push_back(nameOf(input));
  }
  box[dimension_] = std::move(members);
  if (parents.size() > 1) {
    name = recorder_.make(Trace::Kind::kMerged, box, parents);
  } else if (isInput) {
    recorder_.note(Trace::Kind::kKept, name);
  }
  group_.names.push_back(name);

  if (!isInput && canGrow(box, containers)) {
    if (recorder_.tracing()) group_.subsumed.push_back(name);
    return;
  }
  group_.maximal.sets.add(box);
  group_.maximal.names.push_back(name);
  // A set that is too small so far still takes part in intersections, which add to it.
  if (box[dimension_].size() >= min_[dimension_]) {
    survivors_.sets.add(box);
    if (recorder_.tracing()) survivors_.names.push_back(name);
  } else if (recorder_.tracing()) {
    infrequent_.push_back(name);
  }
}

Ids ClosureCompute::findPartners(std::size_t candidate) {
  const Boxes& sets = group_.maximal.sets;
  // A partner shares members in every dimension, so the index of any one will do.
  std::size_t cheapest = 0;
  std::size_t least = kNone;
  std::array<Id, kMaxArity> signature{};
  for (std::size_t d = 0; d < dimension_; ++d) {
    signature[d] = signatureOf<Id>(sets.set(candidate, d));
    std::size_t cost = 0;
    for (const Id member : sets.set(candidate, d)) cost += inputsWith(d, member).size();
    if (cost >= least) continue;
    cheapest = d;
    least = cost;
  }
  Ids met;
  for (const Id member : sets.set(candidate, cheapest)) {
    for (const Id input : inputsWith(cheapest, member)) {
      std::size_t d = 0;
      while (d < dimension_ && (signatures_[input * dimension_ + d] & signature[d]) != 0) ++d;
      if (d == dimension_ && scratch_[input]++ == 0) met.push_back(input);
    }
  }
  // A trace also shows the intersections that come out too small.
  const Id enough = recorder_.tracing() ? 1 : min_[cheapest];
  Ids partners;
  for (const Id input : met) {
    if (std::exchange(scratch_[input], 0) < enough) continue;
    if (!holds(sets.set(candidate, dimension_), memberOf(input))) partners.push_back(input);
  }
  if (recorder_.tracing()) sortIds(partners);
  work_ += 5 * least;
  return partners;
}

void ClosureCompute::intersect(std::size_t candidate, Id input) {
  const Boxes& sets = group_.maximal.sets;
  Box box(min_.size());
  Id tooSmall = kNone;
  for (Id d = 0; d < dimension_; ++d) {
    box[d] = intersection(sets.set(candidate, d), inputs_.sets.set(input, d));
    work_ += 5 * sets.set(candidate, d).size();
    if (box[d].size() >= min_[d]) continue;
    if (box[d].empty() || !recorder_.tracing()) return;
    tooSmall = std::min(tooSmall, d);
  }
  if (group_.prefixes.insert(keyOf(box)) < group_.names.size()) return;

  for (std::size_t d = dimension_; d < box.size(); ++d) {
    box[d] = unionOf(sets.set(candidate, d), inputs_.sets.set(input, d));
  }
  const std::array parents{group_.maximal.names[candidate], nameOf(input)};
  const Id name = recorder_.make(Trace::Kind::kIntersected, box, parents);
  if (tooSmall == kNone) {
    merge(box, name, false);
  } else {
    recorder_.note(Trace::Kind::kPruned, name, {}, tooSmall);
    group_.names.push_back(name);
  }
}

void ClosureCompute::dropSubsumed(Id name) {
  const Boxes& sets = group_.maximal.sets;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    std::size_t d = 0;
    while (d <= dimension_ && includes(sets.set(i, d), recorder_.trace().sets.set(name, d))) ++d;
    work_ += 10;
    if (d > dimension_)
      return recorder_.note(Trace::Kind::kSubsumed, name, {&group_.maximal.names[i], 1});
  }
}

}  // namespace quadricons::theory
