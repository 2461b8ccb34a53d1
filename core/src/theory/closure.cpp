// Each question, asked and answered in one call.

#include "quadricons/closure.hpp"

#include <utility>

namespace quadricons {
namespace {

using Kind = Question::Kind;

Question::Answer ask(const Relation& relation, Question::Terms terms) {
  Question question(relation, std::move(terms));
  question.finish();
  return question.result();
}

}  // namespace

std::vector<Id> tuplesInside(const Relation& relation, const Box& box, DimensionSet free,
                             std::size_t limit) {
  return ask(relation, {.kind = Kind::kTuples, .box = box, .free = free, .limit = limit}).ids;
}

std::vector<std::uint32_t> countRows(const Relation& relation, const Box& box,
                                     std::size_t dimension, DimensionSet free) {
  return ask(relation, {.kind = Kind::kCounts, .box = box, .dimension = dimension, .free = free})
      .ids;
}

Members derive(const Relation& relation, const Box& box, std::size_t dimension) {
  return ask(relation, {.kind = Kind::kDerive, .box = box, .dimension = dimension}).ids;
}

Boxes closure(const Relation& relation, const Box& box, const DimensionOrder& order) {
  return ask(relation, {.kind = Kind::kClosure, .box = box, .order = order}).stages;
}

bool isConcept(const Relation& relation, const Box& box) {
  return explain(relation, box, 0).isConcept;
}

Explanation explain(const Relation& relation, const Box& box, std::size_t limit,
                    const Box& outsiders) {
  return ask(relation, {.kind = Kind::kExplain, .box = box, .limit = limit, .outsiders = outsiders})
      .explanation;
}

std::vector<NearMiss> nearMisses(const Relation& relation, const Box& box, std::size_t dimension,
                                 std::size_t limit, std::size_t tuples) {
  return ask(relation, {.kind = Kind::kNearMisses,
                        .box = box,
                        .dimension = dimension,
                        .limit = limit,
                        .tuples = tuples})
      .nearMisses;
}

}  // namespace quadricons
