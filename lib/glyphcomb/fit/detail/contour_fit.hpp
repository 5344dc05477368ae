// Fits one contour, in all its masters at once. Each result holds that one contour.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// To quadratics or to cubics.
[[nodiscard]] std::vector<Fit> refit_contour(const std::vector<const Contour*>& masters, const FitOptions& options);

/// To lines. Nodes stay, and in a single master so do extrema.
[[nodiscard]] std::vector<Fit> flatten_contour(const std::vector<const Contour*>& masters, double tolerance);

}  // namespace glyphcomb::detail
