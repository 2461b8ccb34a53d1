#include "arrays.hpp"
#include "quadricons/context.hpp"

namespace quadricons::bindings {
namespace {

Context makeContext(const val& names, const val& labels, const val& tuples) {
  std::vector<Dimension> dimensions(names["length"].as<std::size_t>());
  std::vector<Id> sizes;
  for (std::size_t d = 0; d < dimensions.size(); ++d) {
    dimensions[d].name = names[d].as<std::string>();
    sizes.push_back(labels[d]["length"].as<Id>());
    for (Id id = 0; id < sizes[d]; ++id) dimensions[d].labels.add(labels[d][id].as<std::string>());
  }
  return {dimensions, Relation(sizes, fromArray<Id>(tuples))};
}

}  // namespace

EMSCRIPTEN_BINDINGS(reading) { emscripten::function("makeContext", &makeContext); }

}  // namespace quadricons::bindings
