#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb {

RationalCurve projective_image(const RationalCurve& curve, const Homography& map) {
  using Lifted = detail::Homogeneous<Point>;
  return detail::projected(transformed(detail::homogeneous(curve), [&](Lifted h) {
    const auto row = [&](std::size_t i) {
      return map[i][0] * h.scaled.x + map[i][1] * h.scaled.y + map[i][2] * h.weight;
    };
    return Lifted{{row(0), row(1)}, row(2)};
  }));
}

RationalCurve perspective_projection(const RationalCurve3& curve, double focal_length) {
  return detail::projected(transformed(detail::homogeneous(curve), [&](detail::Homogeneous<Point3> h) {
    return detail::Homogeneous<Point>{focal_length * Vec2{h.scaled.x, h.scaled.y}, h.scaled.z};
  }));
}

}  // namespace glyphcomb
