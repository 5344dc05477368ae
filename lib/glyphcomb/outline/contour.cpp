#include "glyphcomb/outline/contour.hpp"

#include <utility>
#include "glyphcomb/outline/detail/segment_walk.hpp"

namespace glyphcomb {

std::vector<ContourSegment> segments(const Contour& contour) {
  std::vector<ContourSegment> result;
  result.reserve(contour.points.size());
  detail::for_each_segment(contour, [&](const Segment& curve, std::uint32_t point, bool implied_start) {
    result.push_back({curve, point, implied_start});
  });
  return result;
}

std::vector<Segment> curves(std::span<const Contour> contours) {
  std::vector<Segment> result;
  result.reserve(point_count(contours));
  for (const Contour& contour : contours)
    detail::for_each_curve(contour, [&](const Segment& curve) { result.push_back(curve); });
  return result;
}

Contour reversed(Contour contour) {
  const bool keep_first = contour.closed && !contour.points.empty();
  std::reverse(contour.points.begin() + (keep_first ? 1 : 0), contour.points.end());
  return contour;
}

Contour transformed(Contour contour, const Affine& map) {
  for (StoredPoint& point : contour.points) point.position = map(point.position);
  return contour;
}

std::vector<Contour> transformed(std::vector<Contour> contours, const Affine& map) {
  for (Contour& contour : contours) contour = transformed(std::move(contour), map);
  return contours;
}

std::size_t point_count(std::span<const Contour> contours) {
  std::size_t count = 0;
  for (const Contour& contour : contours) count += contour.points.size();
  return count;
}

bool point_compatible(std::span<const Contour> a, std::span<const Contour> b) {
  return std::ranges::equal(a, b, [](const Contour& x, const Contour& y) {
    return x.closed == y.closed && std::ranges::equal(x.points, y.points, {}, &StoredPoint::kind, &StoredPoint::kind);
  });
}

void ContourBuilder::end_contour(bool closed) {
  if (points_.empty()) return;
  if (contours_.size() == 2) contours_.reserve(16);  // Latin glyphs stop here, and CJK ones go on.
  contours_.push_back({points_, closed});  // A copy has the exact size, and leaves the buffer for the next contour.
  finished_points_ += points_.size();
  points_.clear();
}

void ContourBuilder::move_to(Point point) {
  end_contour(false);
  points_.reserve(64);
  points_.push_back({point});
  current_ = point;
}

void ContourBuilder::append(const Segment& segment) {
  if (!drawing()) move_to(segment.start());
  const auto p = segment.points();
  if (segment.degree() == 1) line_to(p[1]);
  if (segment.degree() == 2) quadratic_to(p[1], p[2]);
  if (segment.degree() == 3) cubic_to(p[1], p[2], p[3]);
}

void ContourBuilder::close(double snap) {
  if (points_.empty()) return;
  current_ = points_.front().position;
  const Vec2 gap = points_.back().position - current_;
  if (points_.size() > 1 && std::abs(gap.x) <= snap && std::abs(gap.y) <= snap) points_.pop_back();
  end_contour(true);
}

std::vector<Contour> ContourBuilder::finish() {
  end_contour(false);
  current_ = {};
  finished_points_ = 0;
  return std::exchange(contours_, {});
}

}  // namespace glyphcomb
