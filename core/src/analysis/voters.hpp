#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "analysis/table.hpp"
#include "context/passes.hpp"
#include "quadricons/miner.hpp"

namespace quadricons::analysis {

/// A score for each member of a dimension, most of them 0.
class Tally {
 public:
  explicit Tally(std::size_t members) : scores_(members) {}

  void add(std::span<const Id> members, double score);
  void divide(Id member, double divisor) { scores_[member] /= divisor; }
  double operator[](Id member) const { return scores_[member]; }
  double sum(std::span<const Id> members) const;
  /// Those whose score is above 0, in no order.
  const Members& members() const { return members_; }
  /// The members of highest score, but for the known ones. Ties go to the least id.
  Members best(Id top, std::span<const Id> known) const;
  void clear();

 private:
  std::vector<double> scores_;
  Members members_;
};

/// The concepts of a relation, each of which votes for its own members. Run the job, then ask.
class Voters : public Job {
 public:
  struct Vote {
    Id voter;
    double weight;
  };

  /// `sizes` counts the members that may be asked about; the relation need not know them all.
  Voters(const Relation& relation, const std::vector<Id>& sizes, const Roles& roles,
         const std::vector<Id>& min);

  bool run(Deadline& deadline) override;
  double progress() const override { return miner_.progress(); }

  // Each answer is valid until the next question.
  const Tally& tagsFor(Id user, Id resource, const Weights& weights);
  // These two may read every concept. They give null when the deadline passes: ask the same again.
  const Tally* usersLike(Id user, const Weights& weights, Deadline& deadline);
  const Tally* resourcesFor(Id user, const Weights& weights, Deadline& deadline);

  const Boxes& concepts() const { return concepts_; }
  /// The votes behind the last answer. A concept may have several.
  const std::vector<Vote>& votes() const { return votes_; }

 private:
  void scoreUsers(Id user, const Weights& weights);
  void scoreResources(Id user, const Weights& weights);
  double recency(Id voter, const Weights& weights) const;
  /// Has some concepts vote on `subject`, in proportion to their recency and to the size of their
  /// set of `witnesses`, so that all scores add up to `say`.
  void poll(const Members& voters, std::size_t subject, std::size_t witnesses, double say,
            const Weights& weights, Tally& tally);
  void cast(Id voter, double weight, std::size_t subject, Tally& tally);

  Roles roles_;
  Miner miner_;
  bool mined_ = false;
  Boxes concepts_;
  /// When each concept last held, and the latest of those times.
  std::vector<double> times_;
  double now_ = -kForever;
  /// The concepts that hold each user, and each resource.
  Box ofUser_;
  Box ofResource_;

  Tally tags_;
  Tally resources_;
  Tally users_;
  std::vector<Vote> votes_;
  /// The question in hand, and how much each concept has to do with it.
  Passes passes_;
  Tally relevance_{0};

  /// The last user's own say on tags, which serves for any resource; its votes come first.
  Id polled_ = kNoMember;
  Weights polledWith_;
  Tally ownTags_;
  std::size_t ownVotes_ = 0;
};

}  // namespace quadricons::analysis
