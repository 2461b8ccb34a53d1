#include "analysis/voters.hpp"

#include <algorithm>

#include "analysis/ranking.hpp"
#include "context/sets.hpp"

namespace quadricons::analysis {
namespace {

/// What it counts for to share a resource under any tag, where the user's own tags add up to 1.
constexpr double kAnyTag = 0.01;
/// How many like-minded users suggest resources.
constexpr Id kNeighbours = 50;

}  // namespace

void Tally::add(std::span<const Id> members, double score) {
  if (!(score > 0)) return;
  for (const Id member : members) {
    if (scores_[member] == 0) members_.push_back(member);
    scores_[member] += score;
  }
}

double Tally::sum(std::span<const Id> members) const {
  double sum = 0;
  for (const Id member : members) sum += scores_[member];
  return sum;
}

Members Tally::best(Id top, std::span<const Id> known) const {
  const auto follows = [&](Id a, Id b) {
    // Rounded, so that scores which differ only by the order of their sums are ties.
    const auto one = static_cast<float>(scores_[a]);
    const auto other = static_cast<float>(scores_[b]);
    return one < other || (one == other && a > b);
  };
  Members heap = members_;
  std::make_heap(heap.begin(), heap.end(), follows);
  Members best;
  for (; !heap.empty() && best.size() < top; heap.pop_back()) {
    std::pop_heap(heap.begin(), heap.end(), follows);
    if (!holds(known, heap.back())) best.push_back(heap.back());
  }
  return best;
}

void Tally::clear() {
  for (const Id member : members_) scores_[member] = 0;
  members_.clear();
}

Voters::Voters(const Relation& relation, const std::vector<Id>& sizes, const Roles& roles,
               const std::vector<Id>& min)
    : roles_(roles),
      miner_(relation, {.min = min}),
      concepts_(relation.arity()),
      ofUser_(sizes[roles.users]),
      ofResource_(sizes[roles.resources]),
      tags_(sizes[roles.tags]),
      resources_(sizes[roles.resources]),
      users_(sizes[roles.users]),
      ownTags_(sizes[roles.tags]) {}

bool Voters::run(Deadline& deadline) {
  if (!mined_) {
    mined_ = miner_.run(deadline);
    concepts_.append(miner_.take());
    // A question may read every concept in one go, which bounds them sooner than memory does.
    checkRoom(2 * (concepts_.members().size() + concepts_.offsets().size()));
    if (!mined_) return false;
  }
  while (times_.size() < concepts_.size()) {
    const Id voter = times_.size();
    const auto users = concepts_.set(voter, roles_.users);
    const auto resources = concepts_.set(voter, roles_.resources);
    for (const Id user : users) ofUser_[user].push_back(voter);
    for (const Id resource : resources) ofResource_[resource].push_back(voter);
    const bool dated = roles_.dates != kNoDimension;
    times_.push_back(dated ? roles_.time(concepts_.set(voter, roles_.dates).back()) : 0);
    now_ = std::max(now_, times_.back());
    if (deadline.passed(8 * (users.size() + resources.size()))) return false;
  }
  return true;
}

const Tally& Voters::tagsFor(Id user, Id resource, const Weights& weights) {
  if (user != polled_ || !(weights == polledWith_)) {
    ownTags_.clear();
    votes_.clear();
    poll(ofUser_[user], roles_.tags, roles_.resources, weights.personal, weights, ownTags_);
    polled_ = user;
    polledWith_ = weights;
    ownVotes_ = votes_.size();
  }
  votes_.erase(votes_.begin() + static_cast<std::ptrdiff_t>(ownVotes_), votes_.end());
  tags_.clear();
  for (const Id tag : ownTags_.members()) tags_.add({&tag, 1}, ownTags_[tag]);
  poll(ofResource_[resource], roles_.tags, roles_.users, 1 - weights.personal, weights, tags_);
  return tags_;
}

const Tally* Voters::usersLike(Id user, const Weights& weights, Deadline& deadline) {
  if (!passes_.run(deadline, [&] { scoreUsers(user, weights); })) return nullptr;
  passes_ = {};
  return &users_;
}

const Tally* Voters::resourcesFor(Id user, const Weights& weights, Deadline& deadline) {
  if (!passes_.run(deadline, [&] { scoreResources(user, weights); })) return nullptr;
  passes_ = {};
  return &resources_;
}

void Voters::scoreUsers(Id user, const Weights& weights) {
  if (passes_.once(ofUser_[user].size())) {
    polled_ = kNoMember;
    tags_.clear();
    resources_.clear();
    users_.clear();
    poll(ofUser_[user], roles_.tags, roles_.resources, 1, weights, tags_);
    poll(ofUser_[user], roles_.resources, roles_.tags, 1, weights, resources_);
    votes_.clear();
    relevance_ = Tally(concepts_.size());
  }
  for (const Id i : passes_.over(resources_.members().size())) {
    const Id resource = resources_.members()[i];
    relevance_.add(ofResource_[resource], resources_[resource]);
    passes_.spend(ofResource_[resource].size());
  }
  for (const Id i : passes_.over(relevance_.members().size())) {
    const Id voter = relevance_.members()[i];
    const double match =
        relevance_[voter] * (kAnyTag + tags_.sum(concepts_.set(voter, roles_.tags)));
    cast(voter, recency(voter, weights) * match, roles_.users, users_);
  }
  if (!passes_.once(users_.members().size())) return;
  // Or else whoever tags everything would be like everyone.
  for (const Id other : users_.members()) users_.divide(other, ofUser_[other].size());
}

void Voters::scoreResources(Id user, const Weights& weights) {
  scoreUsers(user, weights);
  if (passes_.once(concepts_.size())) {
    relevance_.clear();
    for (const Id other : users_.best(kNeighbours, {&user, 1})) {
      relevance_.add(ofUser_[other], users_[other]);
    }
    resources_.clear();
    votes_.clear();
  }
  for (const Id i : passes_.over(relevance_.members().size())) {
    const Id voter = relevance_.members()[i];
    const double each = relevance_[voter] / concepts_.set(voter, roles_.resources).size();
    cast(voter, recency(voter, weights) * each, roles_.resources, resources_);
  }
}

double Voters::recency(Id voter, const Weights& weights) const {
  return 1 / (1 + (now_ - times_[voter]) / weights.halfLife);
}

void Voters::poll(const Members& voters, std::size_t subject, std::size_t witnesses, double say,
                  const Weights& weights, Tally& tally) {
  const auto weight = [&](Id voter) {
    return recency(voter, weights) * concepts_.set(voter, witnesses).size();
  };
  double total = 0;
  for (const Id voter : voters) total += weight(voter) * concepts_.set(voter, subject).size();
  for (const Id voter : voters) cast(voter, say * weight(voter) / total, subject, tally);
}

void Voters::cast(Id voter, double weight, std::size_t subject, Tally& tally) {
  if (!(weight > 0)) return;
  votes_.push_back({voter, weight});
  tally.add(concepts_.set(voter, subject), weight);
}

}  // namespace quadricons::analysis
