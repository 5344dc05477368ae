#include "glyphcomb/outline/contour.hpp"

#include <utility>

namespace glyphcomb {

std::vector<ContourSegment> segments(const Contour& contour) {
  const auto& points = contour.points;
  const std::size_t count = points.size();
  std::vector<ContourSegment> result;
  if (count < 2) return result;
  result.reserve(count);
  const auto wrap = [&](std::size_t index) {
    while (index >= count) index -= count;
    return index;
  };
  const auto first_on_curve = std::ranges::find_if(points, &StoredPoint::on_curve);
  const std::size_t first =
      first_on_curve == points.end() ? 0 : static_cast<std::size_t>(first_on_curve - points.begin());
  // A segment starts at each on-curve point, and half-way to each quadratic point that follows an off-curve one.
  const std::size_t last = contour.closed ? first + count : count - 1;
  for (std::size_t i = first; i < last; ++i) {
    const auto index = static_cast<std::uint32_t>(wrap(i));
    const StoredPoint& here = points[index];
    const StoredPoint& next = points[wrap(i + 1)];
    const auto end_after = [](const StoredPoint& control, const StoredPoint& following) {
      return following.on_curve() ? following.position : midpoint(control.position, following.position);
    };
    if (!here.on_curve()) {
      const StoredPoint& previous = points[wrap(i + count - 1)];
      if (previous.on_curve()) continue;
      result.push_back(
          {{midpoint(previous.position, here.position), here.position, end_after(here, next)}, index, true});
    } else if (next.on_curve()) {
      result.push_back({{here.position, next.position}, index});
    } else if (const StoredPoint& second = points[wrap(i + 2)];
               next.kind == PointKind::cubic && second.kind == PointKind::cubic) {
      result.push_back(
          {{here.position, next.position, second.position, end_after(second, points[wrap(i + 3)])}, index});
      i += 2;
    } else {
      result.push_back({{here.position, next.position, end_after(next, second)}, index});
    }
  }
  return result;
}

std::vector<Segment> curves(std::span<const Contour> contours) {
  std::vector<Segment> result;
  for (const Contour& contour : contours) {
    for (const ContourSegment& segment : segments(contour)) result.push_back(segment.curve);
  }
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

void ContourBuilder::add(Point point, PointKind kind) {
  if (points_.empty()) points_.push_back({current_});
  points_.push_back({point, kind});
  current_ = point;
}

void ContourBuilder::end_contour(bool closed) {
  if (points_.empty()) return;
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

void ContourBuilder::line_to(Point end) { add(end, PointKind::on_curve); }

void ContourBuilder::quadratic_to(Point control, Point end) {
  add(control, PointKind::quadratic);
  line_to(end);
}

void ContourBuilder::cubic_to(Point first, Point second, Point end) {
  add(first, PointKind::cubic);
  add(second, PointKind::cubic);
  line_to(end);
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
