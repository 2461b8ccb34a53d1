#include <algorithm>
#include <array>
#include <utility>

#include "quadricons/closure.hpp"
#include "quadricons/error.hpp"
#include "theory/row_scan.hpp"

namespace quadricons {

using namespace theory;

namespace {

/// Missing tuples are not bounded by the data, so their number has a cap of its own.
void checkListable(double tuples) {
  if (tuples <= 100'000) return;
  throw Error("too-large", "That would list more than 100,000 missing tuples; ask for fewer.");
}

}  // namespace

struct Question::State {
  const Relation& relation;
  Terms terms;
  Box& box = terms.box;
  Answer answer{.stages = Boxes(box.size())};
  Passes passes{};
  RowScan scan{relation, passes};

  /// The outsiders whose missing tuples are listed, the next tuple to try, and how many were found.
  Ids outsiders{};
  std::array<Id, kMaxArity> positions{};
  std::size_t listed = 0;

  /// Tries one more tuple of the box, in which `member` alone may stand in for one dimension, and
  /// asks for the item in hand again until `limit` are missing. Every tuple tried is either present
  /// or listed, so even a vast box costs little.
  void listMissing(Ids& missing, std::size_t limit, std::size_t dimension = kNone, Id member = 0) {
    if (limit == 0) return;
    std::array<Id, kMaxArity> tuple{};
    bool wrapped = true;
    for (std::size_t d = box.size(); d-- > 0;) {
      tuple[d] = d == dimension ? member : box[d][positions[d]];
      if (d == dimension || !wrapped) continue;
      wrapped = ++positions[d] == box[d].size();
      if (wrapped) positions[d] = 0;
    }
    if (!relation.contains({tuple.data(), box.size()})) {
      append(missing, {tuple.data(), box.size()});
      ++listed;
    }
    passes.spend(8);
    if (!wrapped && listed < limit) return passes.again();
    positions = {};
    listed = 0;
  }

  void close() {
    if (passes.once() && volumeOf(box, only(terms.order[0])) == 0) {
      throw Error("bad-option",
                  "The closure needs a member in every dimension but the first of its order; "
                  "add members, or put the empty dimension first in `order`.");
    }
    for (const Id dimension : terms.order) {
      scan.derive(box, dimension);
      if (!passes.once(scan.derived.size())) continue;
      if (!includes(scan.derived, box[dimension])) {
        throw Error("bad-option",
                    "The box is not a quadri-set, so it has no closure; "
                    "explain lists the tuples that it lacks.");
      }
      box[dimension] = scan.derived;
      answer.stages.add(box);
    }
  }

  void explain() {
    Explanation& explanation = answer.explanation;
    scan.find(box, 0);
    if (passes.once()) {
      const double volume = volumeOf(box);
      explanation.missingCount = volume - static_cast<double>(scan.rows.size());
      checkListable(std::min(explanation.missingCount, static_cast<double>(terms.limit)));
      explanation.isConcept = volume > 0 && explanation.missingCount == 0;
      explanation.addable = Box(box.size());
      explanation.witnesses = Box(box.size());
    }
    for ([[maybe_unused]] const Id whole : passes.over(explanation.missingCount > 0 ? 1 : 0)) {
      listMissing(explanation.missing, terms.limit);
    }

    const bool named = !terms.outsiders.empty();
    for (std::size_t d = 0; d < box.size(); ++d) {
      scan.derive(box, d);
      if (passes.once(scan.derived.size())) {
        explanation.addable[d] = difference(scan.derived, box[d]);
        if (!explanation.addable[d].empty()) explanation.isConcept = false;
        outsiders.clear();
      }
      for (const Id i : passes.over(named ? terms.outsiders[d].size() : scan.counts.size())) {
        const Id member = named ? terms.outsiders[d][i] : i;
        if (!named && outsiders.size() == terms.limit) continue;
        if (!holds(scan.derived, member) && !holds(box[d], member)) outsiders.push_back(member);
      }
      for (const Id i : passes.over(outsiders.size())) {
        listMissing(explanation.witnesses[d], 1, d, outsiders[i]);
      }
    }
  }

  void findNearMisses() {
    const std::size_t dimension = terms.dimension;
    const double needed = volumeOf(box, only(dimension));
    std::vector<NearMiss>& misses = answer.nearMisses;
    scan.count(box, dimension, only(dimension));
    for (const Id member : passes.over(scan.counts.size())) {
      const Id count = scan.counts[member];
      if (count > 0 && count < needed && !holds(box[dimension], member))
        outsiders.push_back(member);
    }
    if (passes.once(outsiders.size())) {
      sortByKey(outsiders, scan.counts, Direction::kDescending);
      misses = std::vector<NearMiss>(std::min(terms.limit, outsiders.size()));
      double tuples = 0;
      for (std::size_t i = 0; i < misses.size(); ++i) {
        misses[i].member = outsiders[i];
        misses[i].presentCount = scan.counts[outsiders[i]];
        misses[i].missingCount = needed - misses[i].presentCount;
        tuples += std::min(misses[i].missingCount, static_cast<double>(terms.tuples));
      }
      checkListable(tuples);
    }
    for (const Id i : passes.over(misses.size())) {
      listMissing(misses[i].missing, terms.tuples, dimension, misses[i].member);
    }
  }

  void ask() {
    switch (terms.kind) {
      case Kind::kTuples:
        return scan.list(box, terms.free, terms.limit, answer.ids);
      case Kind::kCounts:
        scan.count(box, terms.dimension, terms.free);
        if (passes.once()) answer.ids.swap(scan.counts);
        return;
      case Kind::kDerive:
        scan.derive(box, terms.dimension);
        if (passes.once()) answer.ids.swap(scan.derived);
        return;
      case Kind::kClosure:
        return close();
      case Kind::kExplain:
        return explain();
      case Kind::kNearMisses:
        return findNearMisses();
    }
  }
};

Question::Question(const Relation& relation, Terms terms)
    : state_(new State{relation, std::move(terms)}) {}

Question::~Question() = default;

bool Question::run(Deadline& deadline) {
  return state_->passes.run(deadline, [&] { state_->ask(); });
}

double Question::progress() const { return state_->passes.progress(); }

const Question::Answer& Question::result() const { return state_->answer; }

}  // namespace quadricons
