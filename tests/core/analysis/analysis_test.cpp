// Each analysis against a literal reading of its definition, cut into the smallest slices.

#include "quadricons/analysis.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "quadricons/error.hpp"
#include "support/brute_force.hpp"

namespace quadricons::testing {
namespace {

using Tuple = std::vector<Id>;

template <class Findings>
Findings sliced(const std::unique_ptr<Analysis<Findings>>& job) {
  for (;;) {
    Deadline deadline = Deadline::afterWork(0);
    if (job->run(deadline)) return std::move(job->findings);
    EXPECT_TRUE(job->progress() >= 0 && job->progress() <= 1);
  }
}

/// Roles on any dimensions, in order of need: users, tags, dates, resources.
Roles anyRoles(Random& random, std::size_t arity) {
  std::vector<std::size_t> order(kMaxArity, kNoDimension);
  for (Id d = 0; d < arity; ++d) {
    order[d] = d;
    std::swap(order[d], order[random.between(0, d)]);
  }
  return {.users = order[0], .tags = order[1], .resources = order[3], .dates = order[2]};
}

std::vector<Tuple> tuplesOf(const Relation& relation) {
  std::vector<Tuple> tuples(relation.size());
  for (std::size_t row = 0; row < relation.size(); ++row) {
    tuples[row].assign(relation[row].begin(), relation[row].end());
  }
  return tuples;
}

Members without(Members members, const Members& dropped) {
  std::erase_if(members, [&](Id id) { return std::count(dropped.begin(), dropped.end(), id); });
  return members;
}

double volume(const Box& box) {
  double tuples = 1;
  for (const Members& set : box) tuples *= set.size();
  return tuples;
}

TEST(AssociationRules, AgreeWithBruteForce) {
  std::size_t seen = 0;
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Relation relation = smallRelation(random, 2 + seed % 4);
    const Roles roles = anyRoles(random, relation.arity());
    AssociationOptions options{random.between(1, 2), random.between(0, 4) / 4.0,
                               random.between(1, 4)};

    std::vector<Box> expected;
    for (const Box& box : bruteConcepts(relation)) {
      const auto usersWith = [&](const Members& tags) {
        Box asked = box;
        asked[roles.tags] = tags;
        return bruteDerive(relation, asked, roles.users);
      };
      const Members& tags = box[roles.tags];
      for (Id subset = 1; subset + 1 < Id{1} << tags.size(); ++subset) {
        Members premise;
        for (Id i = 0; i < tags.size(); ++i) {
          if (subset >> i & 1) premise.push_back(tags[i]);
        }
        const Members users = usersWith(premise);
        const auto needless = [&](Id tag) { return usersWith(without(premise, {tag})) == users; };
        if (premise.size() > 1 && std::any_of(premise.begin(), premise.end(), needless)) continue;
        const double support = box[roles.users].size();
        if (support < options.minSupport || premise.size() > options.maxPremise) continue;
        if (support / users.size() < options.minConfidence) continue;
        Box& rule = expected.emplace_back(box);
        rule.push_back(premise);
        rule.push_back(without(users, box[roles.users]));
      }
    }
    std::sort(expected.begin(), expected.end(), [&](const Box& a, const Box& b) {
      return std::tuple(b[roles.users].size(), a.back().size(), a) <
             std::tuple(a[roles.users].size(), b.back().size(), b);
    });

    if (random.chance(0.3)) options.top = random.between(0, 5);
    const auto rules = sliced(findAssociationRules(relation, roles, options));
    ASSERT_EQ(rules.total, expected.size()) << seed;
    expected.resize(std::min<std::size_t>(expected.size(), options.top));
    std::vector<Box> found;
    for (const AssociationRule& rule : rules.best) {
      found.push_back(rule.box);
      found.back().insert(found.back().end(), {rule.premise, rule.exceptions});
    }
    ASSERT_EQ(found, expected) << seed;
    seen += found.size();
  }
  EXPECT_GT(seen, 2000U);
}

TEST(SequentialRules, AgreeWithBruteForce) {
  std::size_t seen = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::vector<Id> sizes(3 + seed % 2);
    for (Id& size : sizes) size = random.between(2, 6);
    const Relation relation = uniformRelation(random, sizes, random.between(3, 40) / 100.0);
    Roles roles = anyRoles(random, relation.arity());
    if (random.chance(0.5)) roles.resources = kNoDimension;
    for (Id i = 0; seed % 3 > 0 && i < sizes[roles.dates]; ++i) roles.times.push_back(i * i / 2.0);
    SequenceOptions options{.maxGap = random.chance(0.5) ? kForever : random.between(1, 4),
                            .minSupport = random.between(1, 2),
                            .minConfidence = random.between(0, 2) / 4.0,
                            .earlier = random.chance(0.2) ? 1 : kNoMember,
                            .later = random.chance(0.2) ? 2 * random.between(0, 1) : kNoMember,
                            .sort = SequenceMeasure::kConfidence,
                            .withCases = true};

    // For each pair of tags, each user's shortest delay.
    std::map<Tuple, std::map<Id, double>> steps;
    std::map<Id, std::set<Id>> usersOf;
    for (const Tuple& a : tuplesOf(relation)) {
      usersOf[a[roles.tags]].insert(a[roles.users]);
      usersOf[kNoMember].insert(a[roles.users]);
      for (const Tuple& b : tuplesOf(relation)) {
        const double delay = roles.time(b[roles.dates]) - roles.time(a[roles.dates]);
        if (a[roles.users] != b[roles.users] || a[roles.tags] == b[roles.tags]) continue;
        if (roles.resources != kNoDimension && a[roles.resources] != b[roles.resources]) continue;
        if (delay <= 0 || delay > options.maxGap) continue;
        double& least = steps[{a[roles.tags], b[roles.tags]}][a[roles.users]];
        if (least == 0 || delay < least) least = delay;
      }
    }
    std::set<Tuple> expected;
    for (const auto& [pair, users] : steps) {
      if (options.earlier != kNoMember && pair[0] != options.earlier) continue;
      if (options.later != kNoMember && pair[1] != options.later) continue;
      if (users.size() < options.minConfidence * usersOf[pair[0]].size()) continue;
      if (users.size() >= options.minSupport) expected.insert(pair);
    }

    const auto rules = sliced(findSequentialRules(relation, roles, options));
    ASSERT_EQ(rules.total, expected.size()) << seed;
    double previous = 1;
    for (const SequentialRule& rule : rules.best) {
      ASSERT_EQ(expected.erase({rule.earlier, rule.later}), 1U) << seed;
      std::map<Id, double> cases;
      std::vector<double> delays;
      for (const SequenceCase& step : rule.cases) {
        delays.push_back(cases[step.user] = roles.time(step.to) - roles.time(step.from));
      }
      ASSERT_EQ(cases, (steps[{rule.earlier, rule.later}])) << seed;
      std::sort(delays.begin(), delays.end());
      const double support = delays.size();
      const double reversed = steps[{rule.later, rule.earlier}].size();
      const double laterShare = 1.0 * usersOf[rule.later].size() / usersOf[kNoMember].size();
      EXPECT_EQ(rule.support, support);
      EXPECT_EQ(rule.reversed, reversed);
      EXPECT_EQ(rule.medianDelay, (delays[(rule.support - 1) / 2] + delays[rule.support / 2]) / 2);
      EXPECT_DOUBLE_EQ(rule.confidence, support / usersOf[rule.earlier].size());
      EXPECT_DOUBLE_EQ(rule.lift, support / ((support + reversed) / 2));
      EXPECT_DOUBLE_EQ(rule.affinity, rule.confidence / laterShare);
      double oneWay = support + reversed;
      for (const auto& step : steps[{rule.later, rule.earlier}])
        oneWay -= 2 * cases.count(step.first);
      EXPECT_NEAR(rule.score, oneWay > 0 ? (support - reversed) / std::sqrt(oneWay) : 0, 1e-12);
      EXPECT_LE(rule.confidence, std::exchange(previous, rule.confidence));
      ++seen;
    }
    ASSERT_TRUE(expected.empty()) << seed;
  }
  EXPECT_GT(seen, 500U);
}

/// The Jaccard index of two boxes on some dimensions, by listing their tuples.
double jaccard(const Box& a, const Box& b, const std::vector<std::size_t>& by) {
  std::set<Tuple> either;
  double both = 0;
  for (const Box* box : {&a, &b}) {
    Box seen;
    for (const std::size_t d : by) seen.push_back((*box)[d]);
    everyTuple(seen, [&](const Tuple& tuple) {
      both += either.insert(tuple).second ? 0 : 1;
      return true;
    });
  }
  return both / either.size();
}

TEST(Lineages, AgreeWithBruteForce) {
  std::map<Change, int> seen;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Relation relation = smallRelation(random, 2 + seed % 3);
    Roles roles = anyRoles(random, relation.arity());
    const std::size_t dates = roles.dates = roles.tags;
    LineageOptions options{.min = Members(relation.arity(), 1),
                           .minOverlap = random.between(1, 4) / 4.0,
                           .minPeriods = random.between(1, 2)};
    options.min[roles.users] = random.between(1, 2);
    for (std::size_t d = 0; d < relation.arity(); ++d) {
      if (d != dates && random.chance(0.6)) options.by.push_back(d);
    }
    if (options.by.empty()) options.by = {roles.users};

    std::vector<Box> nodes;
    for (Id period = 0; period < relation.sizes()[dates]; ++period) {
      Tuple slice;
      for (const Tuple& tuple : tuplesOf(relation)) {
        if (tuple[dates] == period) slice.insert(slice.end(), tuple.begin(), tuple.end());
      }
      for (const Box& box : bruteConcepts({relation.sizes(), slice}, options.min)) {
        nodes.push_back(box);
      }
    }
    std::map<Box, std::map<Box, double>> parents;
    std::map<Box, std::size_t> children;
    std::vector<std::size_t> family(nodes.size());
    std::iota(family.begin(), family.end(), 0);
    for (std::size_t a = 0; a < nodes.size(); ++a) {
      for (std::size_t b = 0; b < nodes.size(); ++b) {
        if (nodes[a][dates][0] + 1 != nodes[b][dates][0]) continue;
        const double overlap = jaccard(nodes[a], nodes[b], options.by);
        if (overlap < options.minOverlap) continue;
        parents[nodes[b]][nodes[a]] = overlap;
        ++children[nodes[a]];
        std::replace(family.begin(), family.end(), +family[a], +family[b]);
      }
    }
    std::map<std::size_t, std::vector<Box>> families;
    for (std::size_t i = 0; i < nodes.size(); ++i) families[family[i]].push_back(nodes[i]);
    std::set<std::set<Box>> expected;
    for (const auto& [name, boxes] : families) {
      const Id span = boxes.back()[dates][0] - boxes[0][dates][0] + 1;
      if (span >= options.minPeriods) expected.emplace(boxes.begin(), boxes.end());
    }

    const auto lineages = sliced(findLineages(relation, roles, options));
    ASSERT_EQ(lineages.total, expected.size()) << seed;
    Id longest = kNoMember;
    for (const Lineage& lineage : lineages.best) {
      std::vector<Box> boxes;
      for (const LineageNode& node : lineage) {
        ASSERT_TRUE(isMaximal(relation, node.box)) << seed;
        Box box = node.box;
        box[dates] = {node.period};
        std::map<Box, double> links;
        for (const Link& link : node.parents) links[boxes.at(link.node)] = link.overlap;
        ASSERT_EQ(links, parents[box]) << seed;
        Change change = links.empty() ? Change::kBorn : Change::kMerged;
        if (links.size() == 1) {
          const Box& parent = links.begin()->first;
          change = Change::kContinued;
          if (volume(box) > volume(parent)) change = Change::kGrew;
          if (volume(box) < volume(parent)) change = Change::kShrank;
          if (children[parent] > 1) change = Change::kSplit;
        }
        EXPECT_EQ(node.change, change) << seed;
        EXPECT_EQ(node.ended, children[box] == 0 && node.period + 1 < relation.sizes()[dates]);
        ++seen[change];
        boxes.push_back(box);
      }
      ASSERT_EQ(expected.erase({boxes.begin(), boxes.end()}), 1U) << seed;
      const Id span = lineage.back().period - lineage[0].period;
      EXPECT_LE(span, std::exchange(longest, span));
    }
    ASSERT_TRUE(expected.empty()) << seed;
  }
  EXPECT_EQ(seen.size(), 6U);
}

TEST(Activity, AgreesWithBruteForce) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Relation relation = smallRelation(random, 3 + seed % 3);
    const Roles roles = anyRoles(random, relation.arity());
    const Id member = random.between(0, relation.sizes()[roles.tags] - 1);
    const Id top = random.between(1, 3);
    const Activity activity = sliced(findActivity(relation, roles, roles.tags, member, top));

    std::vector<Tuple> expected;
    for (Id period = 0; period < relation.sizes()[roles.dates]; ++period) {
      Id all = 0;
      Id own = 0;
      Box met = wholeBox(relation.sizes());
      for (Members& counts : met) counts.assign(counts.size(), 0);
      for (Tuple tuple : tuplesOf(relation)) {
        if (tuple[roles.dates] != period) continue;
        ++all;
        if (tuple[roles.tags] != member) continue;
        ++own;
        for (Id d = 0; d < tuple.size(); ++d) met[d][tuple[d]] += d != roles.tags;
        for (Id& tag = tuple[roles.tags] = 0; tag < met[roles.tags].size(); ++tag) {
          met[roles.tags][tag] += tag != member && relation.contains(tuple);
        }
      }
      EXPECT_EQ(activity.totals[period], all);
      EXPECT_EQ(activity.tuples[period], own);
      for (Id d = 0; d < met.size(); ++d) {
        for (Id rank = 0; d != roles.dates && rank < top; ++rank) {
          const auto most = std::max_element(met[d].begin(), met[d].end());
          const auto id = static_cast<Id>(most - met[d].begin());
          if (*most > 0) expected.push_back({period, d, id, std::exchange(*most, 0)});
        }
      }
    }
    std::vector<Tuple> found;
    found.reserve(activity.companions.size());
    for (const Companion& c : activity.companions) {
      found.push_back({c.period, c.dimension, c.member, c.tuples});
    }
    ASSERT_EQ(found, expected) << seed;
  }
}

// The statistic is also sqrt(n) times the correlation of "is this tag" with the period.
TEST(Trends, ScoreTheCorrelationWithTime) {
  std::size_t seen = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Relation relation = smallRelation(random, 3 + seed % 2);
    const Roles roles = anyRoles(random, relation.arity());
    const TrendOptions options{{random.between(0, 1), random.between(2, 5)}, random.between(1, 2)};
    std::set<Tuple> uses;
    for (const Tuple& tuple : tuplesOf(relation)) {
      const Id period = tuple[roles.dates];
      if (period < options.window.first || period > options.window.last) continue;
      uses.insert({tuple[roles.tags], period, tuple[roles.users]});
    }
    std::map<Id, double> expected;
    for (Id tag = 0; tag < relation.sizes()[roles.tags]; ++tag) {
      const double n = uses.size();
      double x = 0, y = 0, xy = 0, yy = 0;
      std::set<Id> users;
      for (const Tuple& use : uses) {
        y += use[1];
        yy += use[1] * use[1];
        if (use[0] != tag) continue;
        x += 1;
        xy += use[1];
        users.insert(use[2]);
      }
      if (users.size() < options.minSupport || n * xy == x * y) continue;
      expected[tag] =
          std::sqrt(n) * (n * xy - x * y) / std::sqrt((n * x - x * x) * (n * yy - y * y));
    }

    const Trends trends = sliced(findTrends(relation, roles, options));
    ASSERT_EQ(trends.emerging.size() + trends.fading.size(), expected.size()) << seed;
    for (const double sign : {1, -1}) {
      double previous = kForever;
      for (const Trend& trend : sign > 0 ? trends.emerging : trends.fading) {
        EXPECT_NEAR(trend.score, expected[trend.tag], 1e-9) << seed;
        EXPECT_GT(sign * trend.score, 0);
        EXPECT_LE(sign * trend.score, std::exchange(previous, sign * trend.score));
        double counts[2][2] = {};
        for (const Tuple& use : uses) ++counts[use[1] > trends.middle][use[0] == trend.tag];
        EXPECT_DOUBLE_EQ(trend.earlyShare, counts[0][1] / (counts[0][0] + counts[0][1]));
        EXPECT_DOUBLE_EQ(trend.lateShare, counts[1][1] / (counts[1][0] + counts[1][1]));
        ++seen;
      }
    }
  }
  EXPECT_GT(seen, 100U);
}

TEST(Recommendations, AreTheVotesOfConcepts) {
  std::size_t seen = 0;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Relation relation = uniformRelation(random, {4, 4, 5, 3}, random.between(3, 15) / 100.0);
    const Weights weights{random.between(1, 4) / 2.0, random.between(0, 4) / 4.0};
    const std::vector<Box> concepts = bruteConcepts(relation);
    Id now = 0;
    for (const Box& box : concepts) now = std::max(now, box[3].back());

    using Scores = std::map<Id, double>;
    const auto has = [](const Members& set, Id id) {
      return std::count(set.begin(), set.end(), id);
    };
    const auto votes = [&](std::size_t subject, bool asShares, const auto& weight) {
      Scores scores;
      double total = 0;
      for (const Box& box : concepts) {
        const double vote = weight(box) / (1 + (now - box[3].back()) / weights.halfLife);
        for (const Id id : box[subject]) scores[id] += vote, total += vote;
      }
      for (auto& [id, score] : scores) score /= asShares && total > 0 ? total : 1;
      return scores;
    };
    const auto sum = [](Scores& scores, const Members& set) {
      double total = 0;
      for (const Id id : set) total += scores[id];
      return total;
    };
    Scores ownTags = votes(1, true, [&](const Box& c) { return has(c[0], 0) * c[2].size(); });
    Scores ownResources = votes(2, true, [&](const Box& c) { return has(c[0], 0) * c[1].size(); });
    Scores tags = votes(1, true, [&](const Box& c) { return has(c[2], 0) * c[0].size(); });
    for (auto& [id, score] : tags) score += weights.personal * (ownTags[id] - score);
    Scores users = votes(0, false, [&](const Box& c) {
      return (0.01 + sum(ownTags, c[1])) * sum(ownResources, c[2]);
    });
    for (auto& [id, score] : users) {
      const auto holdsIt = [&, id = id](const Box& c) { return has(c[0], id); };
      score /= std::count_if(concepts.begin(), concepts.end(), holdsIt);
    }
    users[0] = 0;
    Scores resources =
        votes(2, false, [&](const Box& c) { return sum(users, c[0]) / c[2].size(); });
    for (const Tuple& tuple : tuplesOf(relation)) {
      if (tuple[0] == 0) resources[tuple[2]] = 0;
      if (tuple[0] == 0 && tuple[2] == 0) tags[tuple[1]] = 0;
    }

    const auto check = [&](const std::vector<Suggestion>& list, Scores expected, std::size_t d) {
      std::erase_if(expected, [](const auto& entry) { return entry.second < 1e-12; });
      ASSERT_EQ(list.size(), expected.size()) << seed;
      double previous = kForever;
      for (const Suggestion& suggestion : list) {
        EXPECT_NEAR(suggestion.score, expected[suggestion.member], 1e-12) << seed;
        EXPECT_LE(suggestion.score, std::exchange(previous, suggestion.score) + 1e-6);
        double shares = 0;
        for (const Reason& reason : suggestion.reasons) {
          EXPECT_TRUE(isMaximal(relation, reason.box) && has(reason.box[d], suggestion.member));
          shares += reason.share;
        }
        EXPECT_NEAR(shares, 1, 1e-5);
        ++seen;
      }
    };
    const Recommendations found =
        sliced(recommend(relation, {}, {.resource = 0, .weights = weights, .reasons = kNoMember}));
    check(found.tags, tags, 1);
    check(found.resources, resources, 2);
    check(found.users, users, 0);
  }
  EXPECT_GT(seen, 300U);
}

TEST(Evaluation, IsTheSameInSlices) {
  Random random(1);
  const Relation relation = uniformRelation(random, {30, 6, 40, 4}, 0.03);
  const EvaluationOptions options{.window = {2, 3}, .forTags = {{}}, .forResources = {{}, {1}}};
  const auto figures = [](const Evaluation& evaluation) {
    std::vector<double> all;
    for (const Trial& trial : {evaluation.tags, evaluation.resources}) {
      all.push_back(trial.cases);
      for (const Accuracy& x : trial.methods) all.insert(all.end(), {x.precision, x.coverage});
    }
    return all;
  };
  const auto whole = evaluateRecommendations(relation, {}, options);
  whole->finish();
  EXPECT_GT(whole->findings.resources.methods.back().precision, 0);
  EXPECT_EQ(figures(sliced(evaluateRecommendations(relation, {}, options))),
            figures(whole->findings));
}

TEST(Analyses, RefuseRolesThatClashOrAreMissing) {
  const Relation relation = table1();
  EXPECT_THROW(findAssociationRules(relation, {.users = 1}, {}), Error);
  EXPECT_THROW(findTrends(relation, {.dates = 4}, {}), Error);
  EXPECT_THROW(findLineages(relation, {}, {.by = {3}}), Error);
  EXPECT_THROW(findLineages(relation, {}, {}), Error);
  EXPECT_THROW(recommend(relation, {}, {.user = 4}), Error);
  EXPECT_THROW(evaluateRecommendations(relation, {}, {}), Error);
}

}  // namespace
}  // namespace quadricons::testing
