// Wherever a deadline cuts a job, the answer is the same; and no slice grows with the input.

#include <utility>

#include "quadricons/closure.hpp"
#include "quadricons/generators.hpp"
#include "quadricons/order.hpp"
#include "quadricons/quadri_sets.hpp"
#include "quadricons/stepwise.hpp"
#include "theory/cases.hpp"
#include "theory/lists.hpp"

namespace quadricons::testing {
namespace {

using Kind = Question::Kind;

/// Users in three kinds, so that more of them make more rows but no more concepts. The last user
/// lacks one tuple.
Relation crowd(Id users) {
  Ids tuples;
  everyTuple(wholeBox({users, 3, 2, 2}), [&](const Ids& tuple) {
    if (tuple[1] <= tuple[0] % 3) tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    return true;
  });
  tuples.resize(tuples.size() - 4);
  return {{users, 3, 2, 2}, tuples};
}

/// All users with the first tag.
Box widest(const Relation& relation) { return with(wholeBox(relation.sizes()), 1, {0}); }

std::size_t countSlices(Job& job, std::int64_t work) {
  for (std::size_t slices = 1;; ++slices) {
    Deadline deadline = Deadline::afterWork(work);
    if (job.run(deadline)) return slices;
    EXPECT_TRUE(job.progress() >= 0 && job.progress() <= 1);
  }
}

/// `start` makes a job for a relation, and `read` gives its answer in a form that compares.
template <class Start, class Read>
void checkSlicing(Start start, Read read) {
  const Relation small = crowd(300);
  auto whole = start(small);
  whole.finish();
  for (const std::int64_t work : {0, 700}) {
    const Relation unindexed = crowd(300);
    auto cut = start(unindexed);
    countSlices(cut, work);
    EXPECT_EQ(read(cut), read(whole));
    EXPECT_EQ(countSlices(cut, 0), 1U);
  }
  const Relation large = crowd(3000);
  auto few = start(small);
  auto many = start(large);
  EXPECT_GT(countSlices(many, 2000), 4 * countSlices(few, 2000));
}

TEST(Slicing, OfQuestions) {
  for (const Kind kind : {Kind::kTuples, Kind::kCounts, Kind::kDerive, Kind::kClosure,
                          Kind::kExplain, Kind::kNearMisses}) {
    SCOPED_TRACE(static_cast<int>(kind));
    const auto start = [&](const Relation& relation) {
      const Box box = kind == Kind::kExplain ? wholeBox(relation.sizes()) : widest(relation);
      return Question(relation, {kind, box, 1, 0, {1, 0, 3, 2}, 500, 20'000});
    };
    checkSlicing(start, [](const Question& question) {
      const auto& [ids, stages, explanation, nearMisses] = question.result();
      Box lists{ids, stages.members(), explanation.missing};
      lists.insert(lists.end(), explanation.witnesses.begin(), explanation.witnesses.end());
      for (const NearMiss& miss : nearMisses) lists.push_back(miss.missing);
      return lists;
    });
  }
}

TEST(Slicing, OfTheSearchForGenerators) {
  checkSlicing(
      [](const Relation& relation) {
        return ClassSearch(relation, widest(relation), {0, 1, 2, 3},
                           ClassSearch::Wanted::kWholeClass, 20);
      },
      [](const ClassSearch& search) { return inOrder(search.result().sets); });
}

TEST(Slicing, OfNeighbours) {
  checkSlicing(
      [](const Relation& relation) {
        return NeighbourSearch(relation, Ids(4, 1), widest(relation), 0,
                               NeighbourSearch::Among::kOverlapping);
      },
      [](const NeighbourSearch& search) { return inOrder(search.result().below); });
}

TEST(Slicing, OfTheOrder) {
  checkSlicing([](const Relation& relation) { return OrderSearch(relation, Ids(4, 1), 0, 100); },
               [](const OrderSearch& search) {
                 return std::pair(inOrder(search.result().concepts), search.result().covers);
               });
}

TEST(Slicing, OfTheLattice) {
  checkSlicing(
      [](const Relation& relation) {
        return LatticeSearch(relation, {{0, 1}, widest(relation)});
      },
      [](const LatticeSearch& search) {
        return std::pair(inOrder(search.result().nodes), search.result().covers);
      });
}

TEST(Slicing, OfTheStepwiseMethod) {
  checkSlicing([](const Relation& relation) { return StepwiseMiner(relation, {}); },
               [](const StepwiseMiner& miner) { return inOrder(miner.concepts()); });
}

TEST(Slicing, OfTheCountOfQuadriSets) {
  checkSlicing(
      [](const Relation& relation) {
        return QuadriSetCounter(relation, {2, 2, 1, 1});
      },
      [](const QuadriSetCounter& counter) { return counter.result(); });
}

TEST(Slicing, LetsOneQuestionFinishTheIndexThatAnotherBegan) {
  const Relation relation = crowd(3000);
  Deadline deadline = Deadline::afterWork(0);
  for (std::size_t d = 0; d < relation.arity(); ++d) {
    for (std::size_t i = 0; i < 3 * d + 1; ++i) EXPECT_FALSE(relation.buildIndex(d, deadline));
  }
  EXPECT_EQ(tuplesInside(relation, wholeBox(relation.sizes()), 0, relation.size()),
            relation.tuples());
  EXPECT_TRUE(isConcept(relation, widest(relation)));
}

TEST(ListTable, KeepsItsNumbersAsItGrows) {
  theory::ListTable table;
  for (Id i = 0; i < 3000; ++i) {
    ASSERT_EQ(table.find(Ids{i, 7}), theory::kNone);
    ASSERT_EQ(table.insert(Ids{i, 7}), i);
    ASSERT_EQ(table.insert(Ids{i / 2, 7}), i / 2);
  }
}

}  // namespace
}  // namespace quadricons::testing
