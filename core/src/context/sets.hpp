#pragma once

// Ascending lists of ids as sets.

#include <cstddef>
#include <span>

#include "quadricons/box.hpp"

namespace quadricons {

using Span = std::span<const Id>;

bool holds(Span set, Id id);
bool includes(Span whole, Span part);
Members intersection(Span a, Span b);
Members unionOf(Span a, Span b);
Members difference(Span from, Span without);
std::size_t countCommon(Span some, Span others);

/// Intersection and difference, in place.
void keepCommon(Members& members, Span others);
void dropCommon(Members& members, Span others);

}  // namespace quadricons
