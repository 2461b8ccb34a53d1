#include "quadricons/analysis.hpp"

#include <memory>
#include <utility>

#include "arrays.hpp"

namespace quadricons::bindings {
namespace {

/// Findings as one array of numbers: fields in order, and each list after its length.
/// wasm/src/analysis/findings.ts reads it back.
class Writer {
 public:
  template <class... Fields>
  void write(const Fields&... fields) {
    (put(fields), ...);
  }

  std::vector<double> numbers;

 private:
  [[gnu::noinline]] void put(double number) { numbers.push_back(number); }
  template <class T>
  void put(const std::vector<T>& list) {
    put(list.size());
    for (const T& item : list) put(item);
  }
  template <class T>
  void put(const Ranked<T>& ranked) {
    write(ranked.total, ranked.best);
  }

  void put(const Link& x) { write(x.node, x.overlap); }
  void put(const LineageNode& x) {
    write(x.period, x.box, static_cast<Id>(x.change), x.ended, x.parents);
  }
  void put(const Companion& x) { write(x.period, x.dimension, x.member, x.tuples); }
  void put(const Activity& x) { write(x.tuples, x.totals, x.companions); }
  void put(const Trend& x) {
    write(x.tag, x.score, x.support, x.earlyShare, x.lateShare, x.periods, x.uses);
  }
  void put(const Trends& x) { write(x.totals, x.middle, x.emerging, x.fading); }
  void put(const AssociationRule& x) { write(x.box, x.premise, x.exceptions); }
  void put(const SequenceCase& x) { write(x.user, x.resource, x.from, x.to); }
  void put(const SequentialRule& x) {
    write(x.earlier, x.later, x.support, x.reversed, x.confidence, x.lift, x.affinity, x.score,
          x.medianDelay, x.cases);
  }
  void put(const Reason& x) { write(x.box, x.share); }
  void put(const Suggestion& x) { write(x.member, x.score, x.reasons); }
  void put(const Recommendations& x) { write(x.tags, x.resources, x.users); }
  void put(const Accuracy& x) { write(x.precision, x.recall, x.coverage, x.answered); }
  void put(const Trial& x) { write(x.cases, x.newcomers, x.methods); }
  void put(const Evaluation& x) { write(x.tags, x.resources); }
};

/// Any analysis behind one class, since each bound class adds to the download.
class AnyAnalysis : public Job {
 public:
  template <class Findings>
  explicit AnyAnalysis(std::unique_ptr<Analysis<Findings>> job)
      : job_(std::move(job)), write_([](const Job& done, Writer& writer) {
          writer.write(static_cast<const Analysis<Findings>&>(done).findings);
        }) {}

  bool run(Deadline& deadline) override { return job_->run(deadline); }
  double progress() const override { return job_->progress(); }

  val findings() const {
    Writer writer;
    write_(*job_, writer);
    return toArray(writer.numbers);
  }

 private:
  std::unique_ptr<Job> job_;
  void (*write_)(const Job&, Writer&);
};

struct Request {
  const val& fields;

  [[gnu::noinline]] double number(const char* name) const { return fields[name].as<double>(); }
  Id id(const char* name) const { return static_cast<Id>(number(name)); }
  template <class T = Id>
  [[gnu::noinline]] std::vector<T> list(const char* name) const {
    return fromArray<T>(fields[name]);
  }
  [[gnu::noinline]] Box box(const char* name) const { return toBox(fields[name]); }
  Window window() const { return {id("first"), id("last")}; }

  std::vector<Weights> weights(const char* name) const {
    const std::vector<double> pairs = list<double>(name);
    std::vector<Weights> all(pairs.size() / 2);
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = {pairs[2 * i], pairs[2 * i + 1]};
    return all;
  }
};

enum Kind : Id { kLineages, kActivity, kTrends, kRules, kSequences, kRecommendations };

AnyAnalysis* makeAnalysis(const Context& context, const val& fields) {
  const Relation& relation = context.relation;
  const Request in{fields};
  const Roles roles{in.id("users"), in.id("tags"), in.id("resources"), in.id("dates"),
                    in.list<double>("times")};
  const Id top = in.id("top");
  switch (in.id("kind")) {
    case kLineages:
      return new AnyAnalysis(
          findLineages(relation, roles,
                       {in.list("min"), in.list<std::size_t>("by"), in.number("minOverlap"),
                        in.id("minPeriods"), in.box("include"), top}));
    case kActivity:
      return new AnyAnalysis(
          findActivity(relation, roles, in.id("dimension"), in.id("member"), top));
    case kTrends:
      return new AnyAnalysis(findTrends(relation, roles, {in.window(), in.id("minSupport"), top}));
    case kRules:
      return new AnyAnalysis(findAssociationRules(relation, roles,
                                                  {in.id("minSupport"), in.number("minConfidence"),
                                                   in.id("maxPremise"), in.box("include"), top}));
    case kSequences:
      return new AnyAnalysis(findSequentialRules(
          relation, roles,
          {in.number("maxGap"), in.id("minSupport"), in.number("minConfidence"), in.id("earlier"),
           in.id("later"), static_cast<SequenceOrder>(in.id("order")), top, in.id("cases") != 0}));
    case kRecommendations:
      return new AnyAnalysis(recommend(
          relation, roles,
          {in.id("user"), in.id("resource"), in.list("min"),
           Weights{in.number("halfLife"), in.number("personal")}, top, in.id("reasons")}));
    default:
      return new AnyAnalysis(evaluateRecommendations(
          relation, roles,
          {in.window(), in.list("min"), in.weights("forTags"), in.weights("forResources"), top}));
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis) {
  emscripten::class_<AnyAnalysis, emscripten::base<Job>>("Analysis")
      .constructor(&makeAnalysis, emscripten::allow_raw_pointers())
      .function("findings", &AnyAnalysis::findings);
}

}  // namespace quadricons::bindings
