// Makes the default and the deltas of a spline's controls whole numbers.
#pragma once

#include "glyphcomb/fit/detail/sampled_spline.hpp"

namespace glyphcomb::detail {

/// Rounds the controls, and then nudges them in single masters to hold the tolerance and to keep the joins smooth.
void settle_on_grid(SampledSpline& sampled, const VaryingRun& run, double tolerance);

}  // namespace glyphcomb::detail
