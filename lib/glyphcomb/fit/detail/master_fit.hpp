// Fits masters so that what is interpolated between them stays close to the source too.
#pragma once

#include "glyphcomb/fit/fit.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

/// As `fit_masters`, whose bound holds in each master alone: a point may slide along the curve by another amount in
/// each, and the mix then leaves the curve. So each contour is also measured halfway between neighbouring masters, and
/// fitted more closely where it passes the tolerance there. The first fit's error takes in what remains.
/// `locations` has an entry for each master, or is empty where they are not known.
[[nodiscard]] std::vector<Fit> fit_for_interpolation(std::span<const std::span<const Contour>> masters,
                                                     std::span<const Location> locations, const FitOptions& options);

}  // namespace glyphcomb::detail
