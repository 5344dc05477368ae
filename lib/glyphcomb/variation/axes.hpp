// The three scales of an axis: the user's (a weight of 700), the designer's (a stem of 140), and the normalised one,
// which runs from -1 at the minimum through 0 at the default to 1 at the maximum.
#pragma once

#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb {

/// By the axis's map. Beyond its ends, and without one, both scales advance alike.
[[nodiscard]] double to_design(const Axis& axis, double user_value);
[[nodiscard]] double to_user(const Axis& axis, double design_value);

/// Not clamped. A discrete axis is always at 0, for nothing is interpolated along it.
[[nodiscard]] std::vector<double> normalised(std::span<const Axis> axes, const Location& location);

/// Whether two locations agree on all discrete axes, so that there is a way from one to the other.
[[nodiscard]] bool in_same_space(std::span<const Axis> axes, const Location& a, const Location& b);

/// The default on all continuous axes, and `location` on the discrete ones.
[[nodiscard]] Location default_beside(std::span<const Axis> axes, Location location);

}  // namespace glyphcomb
