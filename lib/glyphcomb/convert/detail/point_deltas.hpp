// Turns the deltas of a glyph's points, components and metrics into the tuples of `gvar`.
#pragma once

#include "glyphcomb/fit/detail/varying_fit.hpp"
#include "glyphcomb/font/detail/varying_glyph.hpp"
#include "glyphcomb/sfnt/detail/gvar_table.hpp"

namespace glyphcomb::detail {

/// What the fit has left of the tolerance is spent on deltas that readers infer. `fit` then gets those deltas, and the
/// error that goes with them.
[[nodiscard]] PackedTuples pack_point_deltas(VaryingFit& fit, const MetricVariations& metrics, const Cells& cells,
                                             double tolerance);

/// `shifts` has one for each of `count` components.
[[nodiscard]] PackedTuples pack_component_deltas(std::size_t count,
                                                 const std::map<VariationRegion, std::vector<Vec2>>& shifts,
                                                 const MetricVariations& metrics);

}  // namespace glyphcomb::detail
