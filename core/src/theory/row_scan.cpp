#include "theory/row_scan.hpp"

#include <algorithm>
#include <bit>

#include "quadricons/error.hpp"

namespace quadricons::theory {

void RowScan::start(const Box& box, DimensionSet free, std::size_t enough) {
  narrowest_ = kNone;
  candidates_ = std::min(relation_.size(), enough);
  nextMember_ = 0;
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (has(free, d)) continue;
    std::size_t count = 0;
    for (const Id member : box[d]) count += relation_.rowsWith(d, member).size();
    passes_.spend(box[d].size());
    if (narrowest_ != kNone && count >= candidates_) continue;
    narrowest_ = d;
    candidates_ = count;
  }
  rows.clear();
  rows.reserve(candidates_);
}

Id RowScan::nextCandidate(const Box& box) {
  while (pending_.empty()) {
    pending_ = relation_.rowsWith(narrowest_, box[narrowest_][nextMember_++]);
  }
  const Id row = pending_[0];
  pending_ = pending_.subspan(1);
  return row;
}

void RowScan::find(const Box& box, DimensionSet free, std::size_t enough) {
  for (std::size_t d = 0; d < box.size(); ++d) {
    if (has(free, d)) continue;
    passes_.until([&](Deadline& deadline) { return relation_.buildIndex(d, deadline); });
  }
  if (passes_.once()) start(box, free, enough);
  for (const Id i : passes_.over(candidates_)) {
    const Id row = narrowest_ == kNone ? i : nextCandidate(box);
    const Span tuple = relation_[row];
    std::size_t d = 0;
    while (d < box.size() && (has(free, d) || d == narrowest_ || holds(box[d], tuple[d]))) ++d;
    if (d == box.size()) rows.push_back(row);
  }
}

// A bit for each row of the relation puts them in order.
void RowScan::list(const Box& box, DimensionSet free, std::size_t limit, Ids& tuples) {
  find(box, free, limit);
  const std::size_t length = std::min(limit, rows.size()) * box.size();
  if (passes_.once()) {
    scratch_ = Ids(relation_.size() / 32 + 1);
    tuples.reserve(length);
  }
  for (const Id i : passes_.over(rows.size())) scratch_[rows[i] / 32] |= Id{1} << rows[i] % 32;
  for (const Id word : passes_.over(scratch_.size())) {
    for (Id bits = scratch_[word]; bits != 0 && tuples.size() < length; bits &= bits - 1) {
      append(tuples, relation_[32 * word + std::countr_zero(bits)]);
      passes_.spend(1);
    }
  }
}

void RowScan::count(const Box& box, std::size_t dimension, DimensionSet free) {
  find(box, free);
  const Id members = relation_.sizes()[dimension];
  if (passes_.once(members)) counts = Ids(members);
  for (const Id i : passes_.over(rows.size())) ++counts[relation_[rows[i]][dimension]];
}

void RowScan::derive(const Box& box, std::size_t dimension) {
  count(box, dimension, only(dimension));
  if (!passes_.once(counts.size())) return;
  const double needed = volumeOf(box, only(dimension));
  derived.clear();
  for (Id member = 0; member < counts.size(); ++member) {
    if (counts[member] == needed) derived.push_back(member);
  }
}

void RowScan::requireConcept(const Box& box) {
  for (std::size_t d = 0; d < box.size(); ++d) {
    derive(box, d);
    if (!passes_.once() || (!derived.empty() && derived == box[d])) continue;
    throw Error("bad-option",
                "The box is not a concept; explain says why, "
                "and closure completes a quadri-set to one.");
  }
}

void RowScan::group(std::size_t dimension) {
  if (passes_.once(rows.size())) scratch_.resize(rows.size());
  for (const Id i : passes_.over(rows.size())) scratch_[i] = relation_[rows[i]][dimension];
  byMember.group(rows, scratch_, relation_.sizes()[dimension], passes_);
  if (passes_.once(rows.size())) rows = byMember.items();
}

}  // namespace quadricons::theory
