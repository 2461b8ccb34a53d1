// Each (user, period) is made a user of its own. No concept can then span two periods, and one
// run of the miner gives the concepts of every period.

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/odometer.hpp"
#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/table.hpp"
#include "context/sets.hpp"
#include "quadricons/error.hpp"
#include "quadricons/miner.hpp"

namespace quadricons {
namespace analysis {
namespace {

class LineageFinder : public Staged<LineageFinder, Ranked<Lineage>> {
 public:
  LineageFinder(const Relation& relation, const Roles& roles, const LineageOptions& options)
      : users_(roles.users),
        dates_(roles.dates),
        periods_(relation.sizes()[dates_]),
        options_(options),
        order_(arranged(relation.arity(), {users_}, {dates_})),
        tuples_(relation, order_),
        lastVisitor_(periods_, kNoMember),
        visits_(periods_),
        separated_(relation.arity()),
        found_(relation.arity()),
        lineages_(options.top) {
    separated_.reserve(relation.size());
    if (!options_.min.empty()) options_.min[dates_] = 1;
    // The dimension with the most members tells concepts apart best.
    key_ = options_.by[0];
    for (const std::size_t d : options_.by) {
      if (relation.sizes()[d] > relation.sizes()[key_]) key_ = d;
    }
  }

 private:
  struct Node {
    Id parents = 0;
    Id children = 0;
    /// Towards the first node of its lineage.
    Id root = 0;
    /// The next node of its lineage, and its own position there.
    Id next = kNoMember;
    Id position = 0;
    Id firstLink = 0;
  };

  bool sortTuples() { return wait(tuples_); }

  bool separate() {
    if (reached(tuples_.size())) return true;
    std::array<Id, kMaxArity> tuple{};
    for (std::size_t c = 0; c < order_.size(); ++c) tuple[order_[c]] = tuples_[cursor_][c];
    ++cursor_;
    const Id period = tuple[dates_];
    if (std::exchange(lastVisitor_[period], tuple[users_]) != tuple[users_]) {
      visits_[period] = visitors_.size();
      visitors_.push_back(tuple[users_]);
    }
    tuple[users_] = visits_[period];
    separated_.add(tuple);
    return false;
  }

  bool sortSeparated() { return wait(separated_); }

  bool mine() {
    if (!miner_) miner_ = std::make_unique<Miner>(separated_.relation(), Constraints{options_.min});
    if (cursor_ == found_.size()) {
      if (mined_) return true;
      mined_ = wait(*miner_);
      found_ = miner_->take();
      cursor_ = 0;
      return false;
    }
    Box box = found_[cursor_];
    for (Id& user : box[users_]) user = visitors_[user];
    const double period = box[dates_][0];
    boxes_.offer(-period, found_.volume(cursor_++), std::move(box));
    spend(kWorkPerBox);
    return false;
  }

  bool sortBoxes() { return wait(boxes_); }

  bool index() {
    if (reached(boxes_.size())) return true;
    const Id node = cursor_++;
    for (const Id member : box(node)[key_]) holders_.add({period(node), member, node});
    nodes_.push_back({.root = node});
    spend(box(node)[key_].size());
    return false;
  }

  bool sortIndex() {
    comparedWith_.resize(nodes_.size(), kNoMember);
    return wait(holders_);
  }

  /// Compares a node with one more of the last period's that share a member with it.
  bool link() {
    if (reached(nodes_.size())) return true;
    const Id node = cursor_;
    if (candidates_.size() > 0) {
      const Id parent = holders_[candidates_.begin++][2];
      if (std::exchange(comparedWith_[parent], node) != node) compare(parent, node);
    } else if (period(node) > 0 && member_ < box(node)[key_].size()) {
      candidates_ = holders_.find({period(node) - 1, box(node)[key_][member_++]});
    } else {
      nodes_[node].firstLink = links_.size() - nodes_[node].parents;
      member_ = 0;
      ++cursor_;
    }
    return false;
  }

  void compare(Id parent, Id child) {
    double shared = 1;
    double before = 1;
    double after = 1;
    for (const std::size_t d : options_.by) {
      shared *= countCommon(box(parent)[d], box(child)[d]);
      before *= box(parent)[d].size();
      after *= box(child)[d].size();
      spend(4 * box(parent)[d].size());
    }
    const double overlap = shared / (before + after - shared);
    if (overlap < options_.minOverlap) return;
    links_.push_back({parent, overlap});
    checkRoom(8 * links_.size());
    ++nodes_[parent].children;
    ++nodes_[child].parents;
    const Id one = root(parent);
    const Id other = root(child);
    nodes_[std::max(one, other)].root = std::min(one, other);
  }

  /// Threads each lineage from its first node, going backwards so that it ends up in order.
  bool chain() {
    if (reached(nodes_.size())) return true;
    const Id node = nodes_.size() - ++cursor_;
    const Id first = root(node);
    if (first != node) {
      nodes_[node].next = std::exchange(nodes_[first].next, node);
      return false;
    }
    Id count = 0;
    Id last = first;
    double volume = 0;
    bool wanted = false;
    for (Id at = first; at != kNoMember; at = nodes_[at].next) {
      nodes_[at].position = count++;
      last = at;
      volume += boxes_[at].tieBreak;
      wanted = wanted || isWanted(box(at));
    }
    spend(8 * count);
    const Id span = period(last) - period(first) + 1;
    if (!wanted || span < options_.minPeriods) return false;
    ++findings.total;
    lineages_.offer(first, span, volume);
    return false;
  }

  bool rank() { return wait(lineages_); }

  /// Writes out a node, then narrows its dates by one more of its tuples each call.
  bool report() {
    if (reached(lineages_.size())) return true;
    if (node_ == kNoMember) {
      findings.best.emplace_back();
      open(lineages_.id(cursor_));
      return false;
    }
    Members& dates = findings.best.back().back().box[dates_];
    if (dates.size() > 1 && cells_.advance()) {
      spend(16 * dates.size());
      keepCommon(dates, datesOfCell());
    } else if (nodes_[node_].next != kNoMember) {
      open(nodes_[node_].next);
    } else {
      node_ = kNoMember;
      ++cursor_;
    }
    return false;
  }

  void open(Id node) {
    node_ = node;
    const Node& own = nodes_[node];
    LineageNode& entry = findings.best.back().emplace_back();
    entry.period = period(node);
    entry.box = box(node);
    entry.change = change(node);
    entry.ended = own.children == 0 && entry.period + 1 < periods_;
    for (Id i = own.firstLink; i < own.firstLink + own.parents; ++i) {
      entry.parents.push_back({nodes_[links_[i].node].position, links_[i].overlap});
    }
    cells_.reset(entry.box, {order_.data(), order_.size() - 1});
    entry.box[dates_] = datesOfCell();
    spend(kWorkPerBox + own.parents);
  }

  Change change(Id node) {
    if (nodes_[node].parents == 0) return Change::kBorn;
    if (nodes_[node].parents > 1) return Change::kMerged;
    const Id parent = links_[nodes_[node].firstLink].node;
    if (nodes_[parent].children > 1) return Change::kSplit;
    const double growth = boxes_[node].tieBreak - boxes_[parent].tieBreak;
    return growth > 0 ? Change::kGrew : growth < 0 ? Change::kShrank : Change::kContinued;
  }

  bool isWanted(const Box& box) const {
    for (std::size_t d = 0; d < options_.include.size(); ++d) {
      if (!includes(box[d], options_.include[d])) return false;
    }
    return true;
  }

  Id root(Id node) {
    while (nodes_[node].root != node) node = nodes_[node].root = nodes_[nodes_[node].root].root;
    return node;
  }

  Members datesOfCell() const {
    return tuples_.column(tuples_.find(cells_.tuple()), order_.size() - 1);
  }
  const Box& box(Id node) { return boxes_[node].key; }
  Id period(Id node) { return box(node)[dates_][0]; }

  static constexpr std::size_t kWorkPerBox = 200;

  std::size_t users_;
  std::size_t dates_;
  Id periods_;
  LineageOptions options_;
  std::size_t key_;
  /// The tuples with users first and dates last.
  std::vector<std::size_t> order_;
  Table tuples_;

  /// For each period, the last user seen and the id of that visit; for each visit, its user.
  Members lastVisitor_;
  Members visits_;
  Members visitors_;
  Table separated_;
  std::unique_ptr<Miner> miner_;
  Boxes found_;
  bool mined_ = false;

  /// A node is a position in `boxes_`, whose tie-break is the volume.
  Ranking boxes_;
  std::vector<Node> nodes_;
  /// Period, member of the key dimension, node.
  Table holders_{3};
  Members comparedWith_;
  std::size_t member_ = 0;
  Range candidates_;
  std::vector<Link> links_;

  Ranking lineages_;
  Id node_ = kNoMember;
  Odometer cells_;

 public:
  static constexpr Stage kStages[] = {
      &LineageFinder::sortTuples, &LineageFinder::separate,  &LineageFinder::sortSeparated,
      &LineageFinder::mine,       &LineageFinder::sortBoxes, &LineageFinder::index,
      &LineageFinder::sortIndex,  &LineageFinder::link,      &LineageFinder::chain,
      &LineageFinder::rank,       &LineageFinder::report};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Ranked<Lineage>>> findLineages(const Relation& relation,
                                                        const Roles& roles,
                                                        const LineageOptions& options) {
  analysis::checkRoles(relation, {roles.users, roles.dates});
  for (const std::size_t d : options.by) analysis::checkRoles(relation, {d, roles.dates});
  if (options.by.empty() || !(options.minOverlap > 0)) {
    throw Error("bad-option", "Lineages need a dimension to compare by and an overlap above 0.");
  }
  return std::make_unique<analysis::LineageFinder>(relation, roles, options);
}

}  // namespace quadricons
