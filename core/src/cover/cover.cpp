// A cover of a relation, as set cover: its elements are rows, and its sets are concepts.

#include "quadricons/cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "context/box_sorter.hpp"
#include "context/index.hpp"
#include "cover/candidates.hpp"
#include "cover/solver.hpp"
#include "quadricons/error.hpp"

namespace quadricons {
namespace cover {
namespace {

using theory::firstIds;

/// The work that comparing the members of one dimension may take, and so may the lower bound.
constexpr double kComparing = 5e7;
constexpr double kComparingPerTuple = 20;

class Search {
 public:
  explicit Search(const Relation& relation)
      : relation_(relation), fibres_(relation), result_{Boxes(relation.arity())} {}

  Routine<ConceptCover> run(double coverage) {
    const std::size_t count = relation_.size();
    if (count == 0) co_return std::move(result_);
    // A product such as 0.07 × 100 may come out a little above the whole number that was meant.
    const auto slack = count - static_cast<std::size_t>(std::ceil(coverage * count * (1 - 1e-12)));
    co_await fibres_.build().upTo(0.02);
    const Ids essential = co_await essentialRows().upTo(0.1);
    co_await startWithFibres(essential);
    co_await improve(essential, 0).upTo(slack > 0 ? 0.5 : 0.95);
    co_await rank(slack);
    if (slack == 0) co_return std::move(result_);

    // A concept for each row that is left out would make a whole cover.
    result_.lowerBound -= std::min(result_.lowerBound, slack);
    const Ids all = firstIds(count);
    co_await improve(all, slack).upTo(0.95);
    co_await rank(slack);
    co_return std::move(result_);
  }

  Effort effort;

 private:
  std::uint64_t allowComparing() const {
    return effort.allow(kComparing + kComparingPerTuple * relation_.size());
  }

  /// Rows whose cover is a cover of all. If one member has all the tuples of another, any concept
  /// with the other has it too, and so its rows there need no care. Equal members become one.
  Routine<Ids> essentialRows() {
    const Ids all = firstIds(relation_.size());
    Uncovered essential(all.size(), all);
    for (std::size_t d = 0; d < relation_.arity(); ++d) {
      co_await indexed(relation_, d);
      const std::uint64_t end = allowComparing();
      for (Id member = 0; member < relation_.sizes()[d] && effort.lasts(end); ++member) {
        const Span rows = relation_.rowsWith(d, member);
        const Ids leading = essential.among(rows);
        if (leading.empty()) continue;
        for (const Id larger : fibres_.common(rows, d, 1)) {
          if (larger == member) continue;
          Ids following = leading;
          for (Id& row : following) row = fibres_.step(row, d, larger);
          essential.cover(following);
        }
        co_await effort.spend(fibres_.takeWork());
      }
    }
    co_return essential.among(all);
  }

  /// The fibres along any dimension are a cover.
  Routine<> startWithFibres(Span rows) {
    const Uncovered wanted(relation_.size(), rows);
    for (std::size_t d = 0; d < relation_.arity(); ++d) {
      Lists parts;
      for (Id i = 0; i < fibres_.along(d).size(); ++i) {
        const Ids part = wanted.among(fibres_.along(d)[i]);
        if (!part.empty()) parts.add(part);
        co_await checkpoint(2 * fibres_.along(d)[i].size() + 20);
      }
      if (d == 0 || parts.size() < best_.size()) best_ = std::move(parts);
    }
  }

  /// Looks for fewer concepts that hold all but `slack` of some rows, and raises the bound.
  Routine<> improve(Span rows, std::size_t slack) {
    Candidates candidates(fibres_, rows, best_, effort);
    const bool listed = co_await candidates.listAll().upTo(0.2);
    if (!listed) {
      co_await boundByStars(rows, slack);
      co_await candidates.guess().upTo(0.5);
    }
    if (effort.stopped) co_return;
    Problem all{candidates.take(), {}, {}, static_cast<std::ptrdiff_t>(slack)};
    all.names = firstIds(all.sets.size());
    Ids places(relation_.size(), kNone);
    Problem problem = co_await partOf(all, all.names, rows, places);
    const Solution solution = co_await solve(std::move(problem), best_.size(), effort).upTo(1);
    if (listed) result_.lowerBound = std::max(result_.lowerBound, solution.bound);
    best_ = {};
    for (const Id set : solution.sets) best_.add(all.sets[set]);
  }

  /// The bounds of `lowerBound` without the concepts. All those with a row lie in its star: the
  /// box that the fibres through it span.
  Routine<> boundByStars(Span rows, std::size_t slack) {
    Ids volumes(rows.size());
    co_await forEach(rows.size(), [&](std::size_t i) {
      double volume = 1;
      for (std::size_t d = 0; d < relation_.arity(); ++d) {
        volume *= fibres_.through(rows[i], d).size();
      }
      volumes[i] = static_cast<Id>(std::min<double>(volume, relation_.size()));
    });
    Ids order = firstIds(rows.size());
    co_await theory::sortByKey(order, volumes);
    Uncovered alone(relation_.size(), rows);
    std::size_t apart = 0;
    const std::uint64_t end = allowComparing();
    for (std::size_t i = 0; i < order.size() && effort.lasts(end); ++i) {
      const Id row = rows[order[i]];
      if (!alone.holds(row)) continue;
      ++apart;
      Box star(relation_.arity());
      for (std::size_t d = 0; d < star.size(); ++d) star[d] = fibres_.common({&row, 1}, d, 0);
      alone.cover(fibres_.rowsFrom(row, star));
      co_await effort.spend(fibres_.takeWork());
    }
    const std::size_t bySizes = co_await boundBySizes(volumes, slack);
    result_.lowerBound = std::max({result_.lowerBound, bySizes, apart - std::min(apart, slack)});
  }

  /// Makes the best cover the result: concepts in the order of what they add, as far as needed.
  Routine<> rank(std::size_t slack) {
    Boxes concepts(relation_.arity());
    for (Id i = 0; i < best_.size(); ++i) {
      Box box = fibres_.hullOf(best_[i]);
      fibres_.close(box);
      concepts.add(box);
      co_await effort.spend(fibres_.takeWork());
    }
    co_await sortBoxes(concepts);
    best_ = {};
    result_.concepts.truncate(0);
    result_.added.clear();
    Uncovered uncovered(relation_.size(), firstIds(relation_.size()));
    GreedyChoice greedy(concepts.size());
    Ids rows;
    const auto rowsOf = [&](Id i) { return Span(rows = fibres_.rowsOf(concepts[i])); };
    while (uncovered.size() > slack) {
      result_.concepts.add(concepts, co_await greedy.next(rowsOf, uncovered, effort));
      result_.added.push_back(uncovered.count(rows));
      best_.add(uncovered.among(rows));
      uncovered.cover(rows);
    }
    fibres_.takeWork();
  }

  const Relation& relation_;
  FibreIndex fibres_;
  /// The best cover so far: for each concept, rows that it must hold.
  Lists best_;
  ConceptCover result_;
};

}  // namespace
}  // namespace cover

struct CoverSearch::State {
  State(const Relation& relation, double coverage)
      : search(relation), routine(search.run(coverage)) {}
  cover::Search search;
  Routine<ConceptCover> routine;
};

CoverSearch::CoverSearch(const Relation& relation, double coverage)
    : state_(std::make_unique<State>(relation, coverage)) {
  if (coverage > 0 && coverage <= 1) return;
  throw Error("bad-option", "The coverage must be above 0 and at most 1.");
}

CoverSearch::~CoverSearch() = default;

bool CoverSearch::run(Deadline& deadline) { return state_->routine.run(deadline); }
double CoverSearch::progress() const { return state_->routine.progress(); }
void CoverSearch::stop() { state_->search.effort.stopped = true; }
ConceptCover CoverSearch::take() { return state_->routine.take(); }

}  // namespace quadricons
