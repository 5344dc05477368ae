#include "glyphcomb/norms/detail/silhouette.hpp"

namespace glyphcomb::detail {
namespace {

/// A quarter of an O then departs from its chords by half a thousandth of the em. Quadratics are half as long.
constexpr int chords_of_a_cubic = 12;
/// Overlapping strokes that abut are one, though arithmetic may leave this gap between them, in font units.
constexpr double seam_width = 1e-3;

}  // namespace

Silhouette::Silhouette(std::span<const Contour> contours) {
  for (const Contour& contour : contours) {
    if (!contour.closed) continue;
    for (const ContourSegment& part : segments(contour)) {
      const Segment& curve = part.curve;
      const int chords = curve.is_line() ? 1 : curve.degree() == 2 ? chords_of_a_cubic / 2 : chords_of_a_cubic;
      Point from = curve.start();
      for (int step = 1; step <= chords; ++step) {
        const Point to = step == chords ? curve.end() : evaluate(curve, static_cast<double>(step) / chords);
        edges_.emplace_back(std::exchange(from, to), to);
      }
    }
  }
}

std::vector<Interval> Silhouette::ink_along(std::size_t fixed_axis, double value) const {
  std::vector<std::pair<double, int>> crossings;  // The place, and the step in the winding number.
  for (const auto& [from, to] : edges_) {
    const double a = coordinate(from, fixed_axis);
    const double b = coordinate(to, fixed_axis);
    if ((a <= value) == (b <= value)) continue;
    const Point crossing = interpolate(from, to, (value - a) / (b - a));
    crossings.emplace_back(coordinate(crossing, 1 - fixed_axis), a < b ? 1 : -1);
  }
  std::ranges::sort(crossings);
  std::vector<Interval> ink;
  int winding = 0;
  for (const auto& [place, step] : crossings) {
    if (winding == 0 && (ink.empty() || place - ink.back().to > seam_width)) ink.push_back({place, place});
    winding += step;
    ink.back().to = place;
  }
  return ink;
}

bool Silhouette::covers(Point point) const {
  int winding = 0;
  for (const auto& [from, to] : edges_) {
    if ((from.y <= point.y) == (to.y <= point.y)) continue;
    const int upwards = from.y < to.y ? 1 : -1;
    if (upwards * cross(to - from, point - from) > 0) winding += upwards;
  }
  return winding != 0;
}

Interval Silhouette::upright_extent(double slope) const {
  Box box;
  for (const auto& edge : edges_) box.include(Point{edge.first.x - slope * edge.first.y, 0});
  return box.empty() ? Interval{0, 0} : Interval{box.min.x, box.max.x};
}

}  // namespace glyphcomb::detail
