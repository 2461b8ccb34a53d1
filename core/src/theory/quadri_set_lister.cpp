#include <utility>

#include "quadricons/quadri_sets.hpp"
#include "theory/families.hpp"

namespace quadricons {

using namespace theory;

namespace {

constexpr std::size_t kBatchMembers = 1 << 16;

/// Steps ascending positions below `count` to the next subset of their size, or else to the first
/// that is larger. False after the whole set.
bool nextSubset(Ids& positions, std::size_t count) {
  const std::size_t size = positions.size();
  for (std::size_t i = size; i-- > 0;) {
    if (positions[i] + size - i == count) continue;
    for (++positions[i]; ++i < size;) positions[i] = positions[i - 1] + 1;
    return true;
  }
  positions = firstIds(size + 1);
  return size < count;
}

}  // namespace

struct QuadriSetLister::State {
  Families families;
  Boxes batch;
  /// Per dimension, the positions of the optional members that the next box takes.
  Box taken;
  bool listing = false;

  /// Adds a box to the batch, and turns to the next of its family.
  void list(Deadline& deadline) {
    for (std::size_t d = 0; d < taken.size(); ++d) {
      Members set = families.held(d);
      for (const Id position : taken[d]) set.push_back(families.optional(d)[position]);
      sortIds(set);
      batch.addSet(set);
      deadline.passed(30 + 10 * set.size());
    }
    for (std::size_t d = 0; d < taken.size(); ++d) {
      if (nextSubset(taken[d], families.optional(d).size())) return;
      taken[d] = firstIds(families.shortfall(d));
    }
    listing = false;
  }

  bool advance(Deadline& deadline) {
    if (listing) {
      list(deadline);
      return true;
    }
    if (!families.advance(deadline)) return false;
    listing = families.found();
    for (std::size_t d = 0; listing && d < taken.size(); ++d) {
      taken[d] = firstIds(families.shortfall(d));
    }
    return true;
  }
};

QuadriSetLister::QuadriSetLister(const Relation& relation, const std::vector<Id>& min)
    : state_(new State{{relation, min}, Boxes(relation.arity()), Box(relation.arity())}) {}

QuadriSetLister::~QuadriSetLister() = default;

bool QuadriSetLister::run(Deadline& deadline) {
  while (state_->advance(deadline)) {
    if (deadline.passed() || state_->batch.members().size() >= kBatchMembers) return false;
  }
  return true;
}

double QuadriSetLister::progress() const { return state_->families.progress(); }

Boxes QuadriSetLister::take() { return std::exchange(state_->batch, Boxes(state_->taken.size())); }

}  // namespace quadricons
