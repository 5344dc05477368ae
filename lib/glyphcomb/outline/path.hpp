// A contour as a way that is travelled: lengths along it, places on it, and parts of it.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

struct PathPlace {
  std::size_t segment = 0;  ///< An index into `MeasuredPath::segments`.
  double t = 0;
  double length = 0;  ///< From the start of the path.
  Point point;
  Vec2 tangent;  ///< Of length 1, or zero where the whole path is one point.
};

/// Measures each segment once, so that many questions are cheap. A closed contour starts and ends at its first point
/// on the curve. One of a single point is a path of no length.
class MeasuredPath {
 public:
  /// All lengths are good to `tolerance`. Throws `ArgumentError` for a contour without points.
  explicit MeasuredPath(const Contour& contour, double tolerance = default_length_tolerance);

  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }
  [[nodiscard]] bool closed() const { return closed_; }
  [[nodiscard]] Estimate length() const { return {ends_.back(), error_}; }

  /// The place at that length from the start; beyond the ends, the end. At a corner the tangent is the one that
  /// leaves it.
  [[nodiscard]] PathPlace at(double length) const;
  /// The place at `t` of a segment. Throws `std::out_of_range` where there is no such segment.
  [[nodiscard]] PathPlace on_segment(std::size_t segment, double t) const;
  /// Of equally near places it returns one.
  [[nodiscard]] PathPlace nearest(Point target) const;

  /// The open contour between two lengths, made of the original curves. Where `to` is the smaller, it goes on through
  /// the start of a closed path, and backwards along an open one. Equal lengths give a line of no length.
  [[nodiscard]] Contour part(double from, double to) const;

 private:
  [[nodiscard]] double start_of(std::size_t segment) const { return segment == 0 ? 0 : ends_[segment - 1]; }
  void draw_part(double from, double to, ContourBuilder& builder) const;

  std::vector<Segment> segments_;
  std::vector<double> ends_;  ///< The length up to the end of each segment.
  double segment_tolerance_ = 0;
  double error_ = 0;
  bool closed_ = false;
};

struct PathIntersection {
  Intersection::Kind kind = Intersection::Kind::crossing;
  PathPlace first;
  PathPlace second;
  /// Where a shared stretch ends; otherwise as `first` and `second`.
  PathPlace first_end;
  PathPlace second_end;
};

/// Where two paths meet, in the order of `a`. A meeting at a node is listed once, and a stretch that is shared through
/// several segments as one. Curves within `tolerance` of each other meet; 0 stands for rounding.
[[nodiscard]] std::vector<PathIntersection> intersections(const MeasuredPath& a, const MeasuredPath& b,
                                                          double tolerance = 0);

}  // namespace glyphcomb
