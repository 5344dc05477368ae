#include "glyphcomb/page/detail/display_list.hpp"

namespace glyphcomb::detail {

PagePath& PagePath::move_to(Point point) {
  verbs_.push_back(Verb::move);
  points_.push_back(point);
  return *this;
}

PagePath& PagePath::line_to(Point point) {
  verbs_.push_back(Verb::line);
  points_.push_back(point);
  return *this;
}

PagePath& PagePath::close() {
  verbs_.push_back(Verb::close);
  return *this;
}

PagePath& PagePath::add_polyline(std::span<const Point> corners) {
  if (corners.size() < 2) return *this;
  move_to(corners.front());
  for (const Point corner : corners.subspan(1)) line_to(corner);
  return *this;
}

PagePath& PagePath::add_box(const Box& box) {
  return add_polyline(std::array{box.min, Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}}).close();
}

PagePath& PagePath::add_circle(Point centre, double radius) {
  constexpr double handle = 4 * (std::numbers::sqrt2 - 1) / 3;
  Vec2 from{radius, 0};
  move_to(centre + from);
  for (int quarter = 0; quarter < 4; ++quarter, from = perpendicular(from)) {
    const Vec2 to = perpendicular(from);
    add_segment({centre + from, centre + from + handle * to, centre + to + handle * from, centre + to});
  }
  return close();
}

PagePath& PagePath::add_segment(const Segment& segment) {
  if (segment.is_line()) return line_to(segment.end());
  const Cubic cubic = to_cubic(segment);
  verbs_.push_back(Verb::cubic);
  points_.insert(points_.end(), cubic.points.begin() + 1, cubic.points.end());
  return *this;
}

PagePath& PagePath::add_contours(std::span<const Contour> contours, const Affine& to_page) {
  for (const Contour& contour : contours) {
    const auto parts = segments(contour);
    if (parts.empty()) continue;
    move_to(to_page(parts.front().curve.start()));
    for (const ContourSegment& part : parts) add_segment(transformed(part.curve, to_page));
    if (contour.closed) close();
  }
  return *this;
}

}  // namespace glyphcomb::detail
