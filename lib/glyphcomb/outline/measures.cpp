#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/outline/detail/segment_walk.hpp"

namespace glyphcomb {

namespace {

void include_tightly(Box& box, const Segment& curve) {
  if (!box.contains(control_box(curve))) box.include(tight_box(curve));
}

}  // namespace

[[gnu::flatten]] Measures measure(std::span<const Contour> contours) {
  Measures result;
  std::optional<Moments> total;
  for (const Contour& contour : contours) {
    if (contour.points.size() < 2) continue;
    if (!total) total = Moments{contour.points.front().position};
    detail::for_each_curve(contour, [&](const Segment& curve) {
      *total += moments(curve, total->origin);
      result.length += curve.is_line() ? distance(curve.start(), curve.end()) : length(curve, 1e-6).value;
      include_tightly(result.bounds, curve);
    });
    if (!contour.closed)
      *total += moments(Segment(contour.points.back().position, contour.points.front().position), total->origin);
  }
  if (!total) return result;
  result.area = total->area;
  if (std::abs(result.area) > 1e-13 * result.length * result.bounds.diagonal()) {
    result.centroid = total->centroid();
    result.covariance = total->covariance();
  }
  return result;
}

double signed_area(const Contour& contour) {
  // Swept from the start, the chord of an open contour adds nothing.
  double area = 0;
  detail::for_each_curve(contour,
                         [&](const Segment& curve) { area += swept_area(curve, contour.points.front().position); });
  return area;
}

Box tight_box(std::span<const Contour> contours) {
  Box box;
  for (const Contour& contour : contours)
    detail::for_each_curve(contour, [&](const Segment& curve) { include_tightly(box, curve); });
  return box;
}

Box control_box(std::span<const Contour> contours) {
  Box box;
  for (const Contour& contour : contours) {
    for (const StoredPoint& point : contour.points) box.include(point.position);
  }
  return box;
}

}  // namespace glyphcomb
