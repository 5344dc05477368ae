// Quadratic splines that follow their cubics parameter by parameter.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// Each of `masters` is one contour, and all have the same points. Every cubic is cut into equal parts, as few as hold
/// the tolerance in all masters. That takes more points than `fit_masters`, but the error is a bound between points of
/// equal parameter, so it holds for any convex mix of the masters too.
[[nodiscard]] std::vector<Fit> even_splines(std::span<const std::span<const Contour>> masters,
                                            const FitOptions& options);

}  // namespace glyphcomb::detail
