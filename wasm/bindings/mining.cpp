#include "arrays.hpp"
#include "quadricons/miner.hpp"

namespace quadricons::bindings {
namespace {

Constraints toConstraints(const val& value) {
  return {fromArray<Id>(value["min"]),     fromArray<Id>(value["max"]),
          value["minVolume"].as<double>(), value["maxVolume"].as<double>(),
          toBox(value["include"]),         toBox(value["exclude"])};
}

Miner* makeMiner(const Context& context, const val& constraints) {
  return new Miner(context.relation, toConstraints(constraints));
}

val take(Miner& miner) { return toValue(miner.take()); }

val takeSorted(Miner& miner) {
  Boxes boxes = miner.take();
  boxes.sort();
  return toValue(boxes);
}

double count(const Miner& miner) { return static_cast<double>(miner.count()); }

}  // namespace

EMSCRIPTEN_BINDINGS(mining) {
  emscripten::class_<Miner, emscripten::base<Job>>("Miner")
      .constructor(&makeMiner, emscripten::allow_raw_pointers())
      .function("take", &take)
      .function("takeSorted", &takeSorted)
      .function("count", &count);
}

}  // namespace quadricons::bindings
