#include "theory/minimal_generators.hpp"

#include <algorithm>
#include <utility>

namespace quadricons::theory {

MinimalGenerators::MinimalGenerators(const Relation& relation, const Box& box,
                                     const DimensionOrder& order, std::size_t patience)
    : relation_(relation),
      box_(box),
      order_(order),
      firstElements_(order.size() + 1),
      patience_(patience) {
  for (Id level = 1; level < order.size(); ++level) {
    const Members& set = box[order[level]];
    append(members_, set);
    append(levels_, Ids(set.size(), level));
    firstElements_[level + 1] = static_cast<Id>(members_.size());
    sizes_[kAllowed][level] = static_cast<double>(set.size());
  }
  statuses_ = Ids(members_.size(), kAllowed);
  through_ = Ids(members_.size());
}

void MinimalGenerators::findRivals() {
  scan_.requireConcept(box_);
  // The last derivation starts from whole sets, so it has no rivals.
  for (Id level = 0; level + 1 < order_.size(); ++level) {
    const Id dimension = order_[level];
    scan_.find(box_, only(dimension));
    scan_.group(dimension);
    for (const Id member : passes_.over(relation_.sizes()[dimension])) {
      const Span rows = scan_.byMember[member];
      if (!rows.empty() && !holds(box_[dimension], member)) addRival(level, rows);
    }
  }
  rivalsWithElement_.transpose(elementsOfRivals_, members_.size(), passes_);
}

void MinimalGenerators::addRival(Id level, Span rows) {
  Ids tuples;
  for (const Id row : rows) {
    for (Id later = level + 1; later < order_.size(); ++later) {
      const Members& set = box_[order_[later]];
      const auto at = std::lower_bound(set.begin(), set.end(), relation_[row][order_[later]]);
      tuples.push_back(firstElements_[later] + static_cast<Id>(at - set.begin()));
    }
  }
  passes_.spend(4 * tuples.size());
  rivalLevels_.push_back(level);
  rivalTuples_.add(tuples);
  sortIds(tuples);
  tuples.erase(std::unique(tuples.begin(), tuples.end()), tuples.end());
  elementsOfRivals_.add(tuples);
}

Box MinimalGenerators::boxOf(Span elements) const {
  Box box(box_.size());
  box[order_[0]] = box_[order_[0]];
  for (const Id element : elements) box[order_[levels_[element]]].push_back(members_[element]);
  return box;
}

void MinimalGenerators::setStatus(Id element, Status status) {
  const Id before = std::exchange(statuses_[element], status);
  for (const Status least : {kAllowed, kChosen}) {
    sizes_[least][levels_[element]] += int{status >= least} - int{before >= least};
  }
  if (status == kChosen) chosen_ = unionOf(chosen_, {&element, 1});
  if (before == kChosen) chosen_ = difference(chosen_, {&element, 1});
}

// Earlier dimensions are whole by the time a level is derived; later ones are still the part's.
MinimalGenerators::Tally MinimalGenerators::tally(Id rival, Status least) {
  const Id level = rivalLevels_[rival];
  Tally tally{0, 1};
  for (Id other = 0; other < order_.size(); ++other) {
    if (other < level) tally.volume *= static_cast<double>(box_[order_[other]].size());
    if (other > level) tally.volume *= sizes_[least][other];
  }
  const Span tuples = rivalTuples_[rival];
  const std::size_t width = order_.size() - level - 1;
  for (std::size_t at = 0; at < tuples.size(); at += width) {
    const Span tuple = tuples.subspan(at, width);
    if (std::any_of(tuple.begin(), tuple.end(), [&](Id e) { return statuses_[e] < least; })) {
      continue;
    }
    ++tally.present;
    for (const Id element : tuple) ++through_[element];
  }
  return tally;
}

void MinimalGenerators::clearTally(Id rival) {
  for (const Id element : rivalTuples_[rival]) through_[element] = 0;
}

void MinimalGenerators::startReview(Members rivals) {
  review_ = {};
  review_.rivals = std::move(rivals);
  reviewing_ = true;
  for (const Id element : chosen_) {
    if (sizes_[kChosen][levels_[element]] == 1) review_.needed.push_back(element);
  }
  // No set may be empty. Rivals have their say once each has a member.
  for (std::size_t level = order_.size(); --level > 0;) {
    if (sizes_[kChosen][level] > 0) continue;
    ++review_.lacking;
    review_.branch = {review_.rivals, {}};
    review_.next = review_.rivals.size();
    for (Id element = firstElements_[level]; element < firstElements_[level + 1]; ++element) {
      review_.branch.choices.push_back(element);
    }
  }
}

std::size_t MinimalGenerators::review(Id rival) {
  const Id first = firstElements_[rivalLevels_[rival] + 1];
  const Tally chosen = tally(rival, kChosen);
  const bool isOut = chosen.present < chosen.volume;
  Members needed;
  for (const Id element : chosen_) {
    // The rival would get in without this element.
    const double size = sizes_[kChosen][levels_[element]];
    if (isOut && element >= first && size > 1 &&
        chosen.present - through_[element] == chosen.volume / size * (size - 1)) {
      needed.push_back(element);
    }
  }
  clearTally(rival);
  std::size_t work = rivalTuples_[rival].size() + chosen_.size();

  if (!isOut) {
    const Tally allowed = tally(rival, kAllowed);
    Members choices;
    for (Id element = first; element < members_.size(); ++element) {
      if (statuses_[element] == kForbidden) continue;
      if (through_[element] == allowed.volume / sizes_[kAllowed][levels_[element]]) continue;
      (statuses_[element] == kChosen ? needed : choices).push_back(element);
    }
    clearTally(rival);
    work += members_.size();
    if (review_.lacking == 0 || choices.size() < review_.branch.choices.size()) {
      review_.branch.choices = choices;
    }
    // Rivals with no choice in common take an element each.
    if (intersection(choices, review_.claimed).empty()) {
      ++review_.lacking;
      review_.claimed = unionOf(review_.claimed, choices);
    }
  }
  if (chosen.present > 0) review_.branch.rivals.push_back(rival);
  if (!needed.empty()) review_.needed = unionOf(review_.needed, needed);
  return work;
}

void MinimalGenerators::endReview() {
  reviewing_ = false;
  if (review_.needed.size() < chosen_.size()) return;
  const std::size_t least = chosen_.size() + review_.lacking;
  if (review_.lacking == 0) {
    found_.insert(chosen_);
  } else if (least <= size_ || patience_ == 0) {
    stack_.push_back(std::move(review_.branch));
  } else if (!review_.branch.choices.empty()) {
    nextSize_ = std::min(nextSize_, least);
  }
}

// A choice is forbidden to those after it, so no set is reached twice.
void MinimalGenerators::takeNextChoice() {
  Branch& branch = stack_.back();
  if (branch.next > 0) setStatus(branch.choices[branch.next - 1], kForbidden);
  if (branch.next < branch.choices.size()) {
    const Id element = branch.choices[branch.next++];
    setStatus(element, kChosen);
    startReview(unionOf(branch.rivals, rivalsWithElement_[element]));
    return;
  }
  for (const Id element : branch.choices) setStatus(element, kAllowed);
  stack_.pop_back();
}

bool MinimalGenerators::advance(Deadline& deadline) {
  if (!passes_.run(deadline, [&] { findRivals(); })) return true;
  std::size_t work = 0;
  if (reviewing_ && review_.next < review_.rivals.size()) {
    work = review(review_.rivals[review_.next++]);
  } else if (reviewing_) {
    endReview();
  } else if (!stack_.empty()) {
    takeNextChoice();
    work = review_.rivals.size() + review_.branch.choices.size();
  } else if (nextSize_ != kNone) {
    size_ = std::exchange(nextSize_, kNone);
    startReview({});
  } else {
    return false;
  }
  work = 20 + 4 * work;
  patience_ -= std::min(patience_, work);
  deadline.passed(work);
  return true;
}

}  // namespace quadricons::theory
