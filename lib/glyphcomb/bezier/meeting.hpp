// A place where two curves meet, as `intersections` reports it.
#pragma once

#include <cstdint>

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb {

template <class P>
struct BasicIntersection {
  enum class Kind : std::uint8_t {
    crossing,  ///< The curves meet at an angle, perhaps at an end of one.
    tangency,  ///< They meet with parallel tangents, whether or not they change sides.
    shared,    ///< They run together, from `first` to `first_end` and from `second` to `second_end`.
  };
  Kind kind = Kind::crossing;
  P point;
  double first = 0;   ///< The parameter on the first curve.
  double second = 0;  ///< The parameter on the second curve.
  double first_end = 0;
  double second_end = 0;  ///< Below `second` where a shared stretch is run in opposite directions.
};

using Intersection = BasicIntersection<Point>;
using Intersection3 = BasicIntersection<Point3>;

}  // namespace glyphcomb
