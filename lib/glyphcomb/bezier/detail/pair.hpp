// Two doubles that are worked on by one instruction.
//
// Compilers do not reliably pair the x and y of a `Point` by themselves. Each half rounds as a plain double does, so
// the results have the same bits as the general code gives.
#pragma once

#include <array>
#include <bit>

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb::detail {

using DoublePair [[gnu::vector_size(2 * sizeof(double))]] = double;

inline DoublePair to_pair(const Point& point) { return std::bit_cast<DoublePair>(point); }
inline Point to_point(DoublePair pair) { return std::bit_cast<Point>(pair); }
inline DoublePair square_roots(DoublePair pair) { return DoublePair{std::sqrt(pair[0]), std::sqrt(pair[1])}; }

/// De Casteljau's construction for a plane cubic: the points between its four, between those three, and on the curve.
struct CubicConstruction {
  DoublePair first_of_three, last_of_three, first_of_two, last_of_two, on_curve;

  CubicConstruction(const std::array<Point, 4>& points, double t) {
    const auto between = [t](DoublePair a, DoublePair b) { return a + t * (b - a); };
    const DoublePair middle_of_three = between(to_pair(points[1]), to_pair(points[2]));
    first_of_three = between(to_pair(points[0]), to_pair(points[1]));
    last_of_three = between(to_pair(points[2]), to_pair(points[3]));
    first_of_two = between(first_of_three, middle_of_three);
    last_of_two = between(middle_of_three, last_of_three);
    on_curve = between(first_of_two, last_of_two);
  }
};

}  // namespace glyphcomb::detail
