// A contour, in its two views: stored points, as a designer sees them in an editor, and segments, for geometry.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb {

enum class PointKind : std::uint8_t {
  on_curve,
  quadratic,  ///< Off the curve. Half-way between two of these in a row lies an implied point on it.
  cubic,      ///< Off the curve, one of a pair.
};

struct StoredPoint {
  Point position = {};
  PointKind kind = PointKind::on_curve;
  bool smooth = false;  ///< As marked in a UFO. It says what the designer meant, and no geometry depends on it.

  [[nodiscard]] constexpr bool on_curve() const { return kind == PointKind::on_curve; }
  friend constexpr bool operator==(const StoredPoint&, const StoredPoint&) = default;
};

/// A closed contour is cyclic: it does not repeat its first point, may start off the curve, and may have no point on
/// the curve at all. An open one starts and ends on the curve.
struct Contour {
  std::vector<StoredPoint> points = {};
  bool closed = true;

  friend bool operator==(const Contour&, const Contour&) = default;
};

/// The way that a format wants outer contours to run.
enum class OuterDirection : std::uint8_t { either, clockwise, counter_clockwise };

/// A segment with its place among the stored points of its contour.
struct ContourSegment {
  Segment curve;
  /// The index of the point it starts at or, where that is implied, of its off-curve point.
  std::uint32_t point = 0;
  bool implied_start = false;
};

/// The segments in drawing order, from the first on-curve point. Those of no length are kept, and a contour of one
/// point has none.
[[nodiscard]] std::vector<ContourSegment> segments(const Contour& contour);

/// The segments of all `contours`, as bare curves.
[[nodiscard]] std::vector<Segment> curves(std::span<const Contour> contours);

/// The same contour in the other direction. A closed one keeps its first point.
[[nodiscard]] Contour reversed(Contour contour);
[[nodiscard]] Contour transformed(Contour contour, const Affine& map);

[[nodiscard]] std::vector<Contour> transformed(std::vector<Contour> contours, const Affine& map);

[[nodiscard]] std::size_t point_count(std::span<const Contour> contours);

/// Whether two drawings have the same contours, with the same kinds of point in the same order.
[[nodiscard]] bool point_compatible(std::span<const Contour> a, std::span<const Contour> b);

/// Collects drawing commands into contours.
class ContourBuilder {
 public:
  /// Starts a contour; one in progress stays open.
  void move_to(Point point);
  /// Without a contour in progress, these start one at the current point.
  void line_to(Point end) { add(end, PointKind::on_curve); }
  void quadratic_to(Point control, Point end) {
    add(control, PointKind::quadratic);
    line_to(end);
  }
  void cubic_to(Point first, Point second, Point end) {
    add(first, PointKind::cubic);
    add(second, PointKind::cubic);
    line_to(end);
  }
  /// Draws `segment` from the current point, or from its own start where no contour is in progress.
  void append(const Segment& segment);

  /// Closes the contour. A last point within `snap` of the first, on each axis, is the first point itself.
  void close(double snap = 0);

  [[nodiscard]] Point current() const { return current_; }
  [[nodiscard]] bool drawing() const { return !points_.empty(); }
  /// Of the finished contours and the one in progress.
  [[nodiscard]] std::size_t point_count() const { return finished_points_ + points_.size(); }

  /// Hands over the contours and leaves the builder empty.
  [[nodiscard]] std::vector<Contour> finish();

 private:
  void add(const Point& point, PointKind kind) {
    if (points_.empty()) move_to(current_);
    StoredPoint& added = points_.emplace_back();
    added.position = current_ = point;
    added.kind = kind;
  }
  void end_contour(bool closed);

  std::vector<Contour> contours_;
  std::vector<StoredPoint> points_;
  Point current_;
  std::size_t finished_points_ = 0;
};

}  // namespace glyphcomb
