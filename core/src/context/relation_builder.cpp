#include <optional>
#include <utility>

#include "context/row_sorter.hpp"
#include "quadricons/context.hpp"
#include "quadricons/error.hpp"

namespace quadricons {

struct RelationBuilder::State {
  Relation relation;
  std::optional<RowSorter> sorter{};
  bool checked = false;
  Sweep sweep{};
  std::size_t kept = 0;

  void check(std::size_t from, std::size_t to) const {
    withArity(relation.arity(), [&](auto arity) {
      bool known = true;
      for (std::size_t i = from * arity; i < to * arity; i += arity) {
        for (std::size_t d = 0; d < arity; ++d)
          known &= relation.tuples_[i + d] < relation.sizes_[d];
      }
      if (!known) throw Error("bad-input", "A tuple holds an id beyond its dimension's size.");
    });
  }

  void dropRepeats(std::size_t from, std::size_t to) {
    withArity(relation.arity(), [&](auto arity) {
      Id* const rows = relation.tuples_.data();
      std::size_t end = kept * arity;
      for (const Id* row = rows + from * arity; row != rows + to * arity; row += arity) {
        Id differs = end == 0;
        for (std::size_t d = 0; d < arity && end > 0; ++d)
          differs |= row[d] ^ rows[end - arity + d];
        for (std::size_t d = 0; d < arity; ++d) rows[end + d] = row[d];
        end += differs ? arity : 0;
      }
      kept = end / arity;
    });
  }
};

RelationBuilder::RelationBuilder(std::vector<Id> sizes, std::vector<Id> tuples)
    : state_(new State{Relation()}) {
  if (sizes.size() < kMinArity || sizes.size() > kMaxArity || tuples.size() % sizes.size() != 0) {
    throw Error("bad-input", "A relation has 2 to 6 dimensions, and each tuple an id for each.");
  }
  Relation& relation = state_->relation;
  relation.sizes_ = std::move(sizes);
  relation.tuples_ = std::move(tuples);
  std::vector<std::size_t> columns;
  for (std::size_t d = relation.arity(); d-- > 0;) columns.push_back(d);
  state_->sorter.emplace(relation.tuples_, relation.sizes_, columns);
}

RelationBuilder::~RelationBuilder() = default;

bool RelationBuilder::run(Deadline& deadline) {
  State& state = *state_;
  const std::size_t count = state.relation.size();
  const auto check = [&](std::size_t from, std::size_t to) { state.check(from, to); };
  const auto dropRepeats = [&](std::size_t from, std::size_t to) { state.dropRepeats(from, to); };
  if (!state.sorter) return true;
  state.checked = state.checked || state.sweep.run(count, deadline, check);
  if (!state.checked || !state.sorter->run(deadline)) return false;
  if (!state.sweep.run(count, deadline, dropRepeats)) return false;
  state.sorter.reset();
  state.relation.tuples_.resize(state.kept * state.relation.arity());
  if (state.kept < count / 2) state.relation.tuples_.shrink_to_fit();
  return true;
}

double RelationBuilder::progress() const { return state_->sorter ? state_->sorter->progress() : 1; }

Relation RelationBuilder::take() { return std::move(state_->relation); }

}  // namespace quadricons
