#include "analysis/voters.hpp"

#include <algorithm>
#include <cmath>

namespace quadricons::analysis {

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
  Ranking ranking(top);
  for (const Id member : members_) {
    // Rounded, so that scores which differ only by the order of their sums are ties.
    const auto score = static_cast<float>(scores_[member]);
    if (ranking.admits(score) && !holds(known, member)) ranking.offer(member, score);
  }
  ranking.finish();
  Members best(ranking.size());
  for (std::size_t rank = 0; rank < best.size(); ++rank) best[rank] = ranking.id(rank);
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
      users_(sizes[roles.users]) {}

bool Voters::run(Deadline& deadline) {
  if (!mined_) {
    mined_ = miner_.run(deadline);
    concepts_.append(miner_.take());
    // A question reads every concept in one go, which bounds them sooner than memory does.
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
  tags_.clear();
  votes_.clear();
  poll(ofUser_[user], roles_.tags, roles_.resources, weights.personal, weights, tags_);
  poll(ofResource_[resource], roles_.tags, roles_.users, 1 - weights.personal, weights, tags_);
  return tags_;
}

const Tally& Voters::usersLike(Id user, const Weights& weights) {
  tags_.clear();
  resources_.clear();
  users_.clear();
  poll(ofUser_[user], roles_.tags, roles_.resources, 1, weights, tags_);
  poll(ofUser_[user], roles_.resources, roles_.tags, 1, weights, resources_);
  votes_.clear();
  for (Id voter = 0; voter < times_.size(); ++voter) {
    const double shared = resources_.sum(concepts_.set(voter, roles_.resources));
    if (shared == 0) continue;
    const double match = shared * tags_.sum(concepts_.set(voter, roles_.tags));
    cast(voter, recency(voter, weights) * match, roles_.users, users_);
  }
  // Or else whoever tags everything would be like everyone.
  for (const Id other : users_.members()) users_.divide(other, ofUser_[other].size());
  return users_;
}

const Tally& Voters::resourcesFor(Id user, const Weights& weights) {
  usersLike(user, weights);
  users_.divide(user, kForever);
  resources_.clear();
  votes_.clear();
  for (Id voter = 0; voter < times_.size(); ++voter) {
    const double kinship = users_.sum(concepts_.set(voter, roles_.users));
    if (kinship == 0) continue;
    const double match = kinship * tags_.sum(concepts_.set(voter, roles_.tags));
    cast(voter, recency(voter, weights) * match, roles_.resources, resources_);
  }
  return resources_;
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
