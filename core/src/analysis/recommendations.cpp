#include <utility>

#include "analysis/ranking.hpp"
#include "analysis/staged.hpp"
#include "analysis/voters.hpp"
#include "context/sets.hpp"
#include "quadricons/error.hpp"

namespace quadricons {
namespace analysis {
namespace {

class Recommender : public Staged<Recommender, Recommendations> {
 public:
  Recommender(const Relation& relation, const Roles& roles, const RecommendOptions& options)
      : roles_(roles),
        options_(options),
        posts_(relation, {roles.users, roles.resources, roles.tags}),
        voters_(relation, relation.sizes(), roles, options.min) {}

 private:
  bool prepare() { return wait(posts_) && wait(voters_); }

  bool askTags() {
    if (options_.resource == kNoMember) return true;
    const Members known = posts_.column(posts_.find({options_.user, options_.resource}), 2);
    return choose(voters_.tagsFor(options_.user, options_.resource, options_.weights), known,
                  roles_.tags, findings.tags);
  }

  bool askResources() {
    const Tally* tally = voters_.resourcesFor(options_.user, options_.weights, slice());
    if (tally == nullptr) return false;
    const Members known = posts_.column(posts_.find({options_.user}), 1);
    return choose(*tally, known, roles_.resources, findings.resources);
  }

  bool askUsers() {
    const Tally* tally = voters_.usersLike(options_.user, options_.weights, slice());
    return tally != nullptr && choose(*tally, {&options_.user, 1}, roles_.users, findings.users);
  }

  bool choose(const Tally& tally, std::span<const Id> known, std::size_t subject,
              std::vector<Suggestion>& suggestions) {
    for (const Id member : tally.best(options_.top, known)) {
      suggestions.push_back({member, tally[member]});
    }
    subject_ = subject;
    suggestions_ = &suggestions;
    spend(voters_.concepts().members().size());
    return true;
  }

  /// Finds the concepts with the greatest say in one more suggestion.
  bool justify() {
    if (suggestions_ == nullptr || reached(suggestions_->size())) return true;
    Suggestion& suggestion = (*suggestions_)[cursor_++];
    const Boxes& concepts = voters_.concepts();
    Tally say(concepts.size());
    for (const Voters::Vote& vote : voters_.votes()) {
      if (holds(concepts.set(vote.voter, subject_), suggestion.member)) {
        say.add({&vote.voter, 1}, vote.weight);
      }
    }
    Ranking reasons(options_.reasons);
    for (const Id voter : say.members()) {
      const auto weight = static_cast<float>(say[voter]);
      if (reasons.admits(weight)) reasons.offer(weight, 0, concepts[voter]);
    }
    reasons.finish();
    const auto total = static_cast<float>(say.sum(say.members()));
    for (std::size_t rank = 0; rank < reasons.size(); ++rank) {
      suggestion.reasons.push_back({std::move(reasons[rank].key), reasons[rank].merit / total});
    }
    spend(concepts.size() + 8 * voters_.votes().size());
    return false;
  }

  Roles roles_;
  RecommendOptions options_;
  /// User, resource, tag.
  Table posts_;
  Voters voters_;
  /// The last answer, and the dimension that it is about.
  std::vector<Suggestion>* suggestions_ = nullptr;
  std::size_t subject_ = 0;

 public:
  static constexpr Stage kStages[] = {&Recommender::prepare, &Recommender::askTags,
                                      &Recommender::justify, &Recommender::askResources,
                                      &Recommender::justify, &Recommender::askUsers,
                                      &Recommender::justify};
};

}  // namespace
}  // namespace analysis

std::unique_ptr<Analysis<Recommendations>> recommend(const Relation& relation, const Roles& roles,
                                                     const RecommendOptions& options) {
  analysis::checkRoles(relation, {roles.users, roles.tags, roles.resources}, roles.dates);
  if (options.user >= relation.sizes()[roles.users] ||
      (options.resource != kNoMember && options.resource >= relation.sizes()[roles.resources])) {
    throw Error("unknown-member", "Ask about a user and a resource of the relation.");
  }
  return std::make_unique<analysis::Recommender>(relation, roles, options);
}

}  // namespace quadricons
