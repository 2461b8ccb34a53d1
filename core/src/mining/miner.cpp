#include "quadricons/miner.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

namespace quadricons {
namespace {

using Tuples = std::vector<std::vector<Id>>;
using Fibres = std::vector<std::pair<std::vector<Id>, Members>>;

Members common(const Fibres& fibres) {
  Members all = fibres[0].second;
  for (const auto& fibre : fibres) {
    std::erase_if(all, [&](Id id) {
      return !std::binary_search(fibre.second.begin(), fibre.second.end(), id);
    });
  }
  return all;
}

// Closed sets of the last dimension, then the concepts of what each of them shares.
std::vector<Box> concepts(const Tuples& tuples, const std::vector<Id>& min) {
  const std::size_t last = tuples[0].size() - 1;
  std::map<std::vector<Id>, Members> grouped;
  for (const auto& tuple : tuples) grouped[{tuple.begin(), tuple.end() - 1}].push_back(tuple[last]);
  Fibres all(grouped.begin(), grouped.end());
  std::erase_if(all, [&](const auto& fibre) { return fibre.second.size() < min[last]; });
  std::vector<Box> found;
  if (all.empty()) return found;
  if (last == 0) return {{all[0].second}};
  std::set<Members> seen;
  const std::function<void(const Fibres&)> grow = [&](const Fibres& fibres) {
    const Members closed = common(fibres);
    if (!seen.insert(closed).second) return;
    Tuples shared;
    std::map<Id, Fibres> children;
    for (const auto& fibre : fibres) {
      shared.push_back(fibre.first);
      for (const Id id : fibre.second) {
        if (!std::binary_search(closed.begin(), closed.end(), id)) children[id].push_back(fibre);
      }
    }
    for (Box& box : closed.size() < min[last] ? std::vector<Box>{} : concepts(shared, min)) {
      Fibres inside = fibres;
      std::erase_if(inside, [&](const auto& fibre) {
        for (std::size_t d = 0; d < last; ++d) {
          if (!std::binary_search(box[d].begin(), box[d].end(), fibre.first[d])) return true;
        }
        return false;
      });
      box.push_back(closed);
      if (common(inside) == closed) found.push_back(box);
    }
    for (const auto& child : children) grow(child.second);
  };
  grow(all);
  return found;
}

}  // namespace

struct Miner::State {
  const Relation& relation;
  Constraints constraints;
  Boxes found;
  std::uint64_t count = 0;
};

Miner::Miner(const Relation& relation, const Constraints& constraints)
    : state_(new State{relation, constraints, Boxes(relation.arity())}) {
  state_->constraints.min.resize(relation.arity(), 1);
}

Miner::~Miner() = default;

bool Miner::run(Deadline& /*deadline*/) {
  const Relation& relation = state_->relation;
  if (relation.size() == 0) return true;
  std::map<std::vector<Id>, Id> support;
  Tuples tuples;
  for (std::size_t row = 0; row < relation.size(); ++row) {
    ++support[{relation[row].begin() + 1, relation[row].end()}];
  }
  for (std::size_t row = 0; row < relation.size(); ++row) {
    if (support[{relation[row].begin() + 1, relation[row].end()}] < state_->constraints.min[0])
      continue;
    tuples.emplace_back(relation[row].begin(), relation[row].end());
  }
  if (tuples.empty()) return true;
  Boxes all(relation.arity());
  for (const Box& box : concepts(tuples, state_->constraints.min)) all.add(box);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (state_->constraints.admits(all, i)) state_->found.add(all, i);
  }
  state_->count = state_->found.size();
  return true;
}

double Miner::progress() const { return 0; }

Boxes Miner::take() { return std::exchange(state_->found, Boxes(state_->relation.arity())); }

std::uint64_t Miner::count() const { return state_->count; }

Boxes mine(const Relation& relation, const Constraints& constraints) {
  Miner miner(relation, constraints);
  miner.finish();
  Boxes found = miner.take();
  found.sort();
  return found;
}

}  // namespace quadricons
