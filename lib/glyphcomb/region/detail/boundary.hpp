// Joins the stretches that bound the ink into contours.
#pragma once

#include "glyphcomb/region/detail/arrangement.hpp"

namespace glyphcomb::detail {

/// The boundary of a consistent arrangement of `contours`, with the ink on the left. A contour that is boundary
/// throughout keeps its stored points; the others are made of the original curves, cut at the contacts.
[[nodiscard]] std::vector<Contour> trace_boundary(const Arrangement& arrangement, std::span<const Contour> contours,
                                                  InkRule rule);

/// For each contour, the `boundary_sense` that all its stretches share, or 0.
[[nodiscard]] std::vector<int> contour_senses(const Arrangement& arrangement, InkRule rule);

}  // namespace glyphcomb::detail
