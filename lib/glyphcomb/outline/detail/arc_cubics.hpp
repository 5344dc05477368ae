// How many cubics a circular arc needs. Each passes through the ends and the middle of its part.
#pragma once

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb::detail {

struct ArcDivision {
  std::size_t count = 1;
  double error = 0;  ///< The cubics lie outside the arc, by at most this.
};

/// Into equal parts of at most a quarter turn. `sweep` is in radians, and not negative.
inline ArcDivision divide_arc(double radius, double sweep, double tolerance) {
  constexpr std::size_t most_parts = 256;  // Then the error is below rounding.
  constexpr double allowance = 1e-6;       // Keeps a quarter turn, once rounded, in one part.
  const auto divided_by = [&](std::size_t count) {
    const double sine = std::sin(sweep / static_cast<double>(count) / 4);
    const double square = sine * sine;
    return ArcDivision{count, radius * 2 * square * square * square / (27 * (1 - square))};
  };
  ArcDivision division =
      divided_by(static_cast<std::size_t>(std::max(1.0, std::ceil(sweep / (std::numbers::pi / 2) - allowance))));
  while (division.count < most_parts && division.error > tolerance) division = divided_by(division.count + 1);
  return division;
}

}  // namespace glyphcomb::detail
