#include <algorithm>
#include <numeric>
#include <utility>

#include "quadricons/context.hpp"
#include "quadricons/error.hpp"

namespace quadricons {

struct RelationBuilder::State {
  Relation relation;
};

RelationBuilder::RelationBuilder(std::vector<Id> sizes, std::vector<Id> tuples)
    : state_(std::make_unique<State>(State{Relation()})) {
  if (sizes.size() < kMinArity || sizes.size() > kMaxArity) {
    throw Error("bad-option", "A relation has 2 to 6 dimensions.");
  }
  state_->relation.sizes_ = std::move(sizes);
  state_->relation.tuples_ = std::move(tuples);
}

RelationBuilder::~RelationBuilder() = default;

bool RelationBuilder::run(Deadline& /*deadline*/) {
  Relation& relation = state_->relation;
  std::vector<std::array<Id, kMaxArity>> rows(relation.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    std::copy(relation[row].begin(), relation[row].end(), rows[row].begin());
  }
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  relation.tuples_.clear();
  for (const auto& row : rows) {
    relation.tuples_.insert(relation.tuples_.end(), row.begin(), row.begin() + relation.arity());
  }
  return true;
}

double RelationBuilder::progress() const { return 0; }

Relation RelationBuilder::take() { return std::move(state_->relation); }

}  // namespace quadricons
