// Tells the curves of a chain that were given without weights.
#pragma once

#include <algorithm>
#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb::detail {

[[nodiscard]] inline bool is_polynomial(const RationalCurve3& curve) {
  return std::ranges::all_of(curve.weights, [](double weight) { return weight == 1; });
}

}  // namespace glyphcomb::detail
