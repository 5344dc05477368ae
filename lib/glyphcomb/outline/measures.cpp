#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {

Measures measure(std::span<const Contour> contours) {
  Measures result;
  std::optional<Moments> total;
  for (const Contour& contour : contours) {
    const auto parts = segments(contour);
    if (parts.empty()) continue;
    if (!total) total = Moments{contour.points.front().position};
    for (const ContourSegment& part : parts) {
      *total += moments(part.curve, total->origin);
      result.length += length(part.curve, 1e-6).value;
      result.bounds.include(tight_box(part.curve));
    }
    if (!contour.closed) *total += moments(Line{parts.back().curve.end(), parts.front().curve.start()}, total->origin);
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
  const auto parts = segments(contour);
  double area = 0;
  for (const ContourSegment& part : parts) area += swept_area(part.curve, parts.front().curve.start());
  return area;
}

Box tight_box(std::span<const Contour> contours) {
  Box box;
  for (const Segment& curve : curves(contours)) box.include(tight_box(curve));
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
