#pragma once

#include <cstddef>
#include <memory>

#include "context/passes.hpp"

namespace quadricons::theory {

/// Boxes::sort, in passes.
class Sorting {
 public:
  void sort(Boxes& boxes, Passes& passes);

 private:
  std::unique_ptr<BoxSorter> sorter_;
  std::size_t count_ = 0;
};

}  // namespace quadricons::theory
