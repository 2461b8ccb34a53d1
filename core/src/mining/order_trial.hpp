#pragma once

#include <optional>

#include "context/routine.hpp"
#include "mining/planner.hpp"
#include "mining/search.hpp"

namespace quadricons::mining {

/// The first order of dimensions is a guess. It knows nothing of minimums, although a search passes
/// through all smaller sets on its way to one, nor of slices that are nearly the same.
///
/// This runs the search for a while. Unless it ends, or finds concepts at a good rate with no high
/// minimum in its way, other orders are sampled. Returns a plan that is clearly better, if any is.
Routine<std::optional<SearchPlan>> tryOrders(Search& search, const Collector& collector,
                                             const SearchPlan& plan, const Survivors& survivors,
                                             Constraints constraints);

}  // namespace quadricons::mining
