#include "theory/sorting.hpp"

#include <utility>

namespace quadricons::theory {

void Sorting::sort(Boxes& boxes, Passes& passes) {
  constexpr std::size_t kBatch = 256;
  if (passes.once()) {
    count_ = boxes.size();
    sorter_ = std::make_unique<BoxSorter>(std::exchange(boxes, Boxes(boxes.arity())));
  }
  passes.until([&](Deadline& deadline) { return sorter_->run(deadline); });
  for ([[maybe_unused]] const Id batch : passes.over((count_ + kBatch - 1) / kBatch)) {
    const Boxes next = sorter_->take(kBatch);
    boxes.append(next);
    passes.spend(next.members().size());
  }
  if (passes.once()) sorter_.reset();
}

}  // namespace quadricons::theory
