#include "arrays.hpp"

namespace quadricons::bindings {

val toValue(const Box& box) {
  val sets = val::array();
  for (const Members& members : box) sets.call<void>("push", toArray(members));
  return sets;
}

val toValue(const Boxes& boxes) {
  val packed = val::object();
  packed.set("members", toArray(boxes.members()));
  packed.set("offsets", toArray(boxes.offsets()));
  return packed;
}

Box toBox(const val& sets) {
  Box box(sets["length"].as<std::size_t>());
  for (std::size_t d = 0; d < box.size(); ++d) box[d] = fromArray<Id>(sets[d]);
  return box;
}

Boxes toBoxes(std::size_t arity, const val& packed) {
  return {arity, fromArray<Id>(packed["members"]), fromArray<std::uint32_t>(packed["offsets"])};
}

Constraints toConstraints(const val& value) {
  return {fromArray<Id>(value["min"]),     fromArray<Id>(value["max"]),
          value["minVolume"].as<double>(), value["maxVolume"].as<double>(),
          toBox(value["include"]),         toBox(value["exclude"])};
}

}  // namespace quadricons::bindings
