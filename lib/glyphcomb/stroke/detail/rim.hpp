// The edge of a stroke or offset, before its overlaps are removed.
//
// The right side of a path and the path itself enclose what the normals sweep, wound counter-clockwise. So all parts
// add up under the non-zero rule, and none cancels another. But in a tight bend the normals cross at the centres of
// curvature, and beyond those they sweep backwards. There the side follows the centres, and what lies beyond them, the
// fan, gets a contour of its own.
#pragma once

#include "glyphcomb/stroke/detail/budget.hpp"
#include "glyphcomb/stroke/detail/legs.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb::detail {

class RimBuilder {
 public:
  /// A place on a leg.
  struct Station {
    double t = 0;
    Point point;
    Vec2 tangent;
  };

  /// `distance` is positive.
  RimBuilder(double distance, LineJoin join, double miter_limit, ErrorBudget budget);

  /// A point of a fan has a nearer point on the path, and is covered from there, unless that is an end or a corner
  /// which is not round. Only then need the side be given `with_fans`.
  void add_side(std::span<const Leg> legs, bool closed, bool with_fans);
  /// From the right of `end` to its left.
  void add_cap(Point end, Vec2 tangent, LineCap cap);
  /// Makes a contour of the sides and caps that were added since the last.
  void close();
  /// Two caps, as a contour of their own.
  void add_dot(Point centre, Vec2 tangent, LineCap cap);

  [[nodiscard]] Outlined finish();

 private:
  void offset_leg(const Leg& leg, bool with_fans);
  void follow_centres(const Leg& leg, const Station& from, const Station& to, bool visible, int cuts);
  void join(const Leg& before, const Leg& after, Segment& leaving);
  void close_fan();
  void add_contour(std::span<const Segment> parts);

  double distance_;
  LineJoin join_;
  double miter_limit_;
  ErrorBudget budget_;
  /// Gaps between the parts stand for lines, and a part that is one point for a corner of those.
  std::vector<Segment> rim_;
  std::vector<Segment> leg_parts_;  ///< Of the leg that is about to be joined on.
  std::vector<Segment> fan_centres_;
  std::vector<Segment> fan_edge_;
  std::vector<Contour> contours_;
  double fit_error_ = 0;
  double join_error_ = 0;
  double crumb_error_ = 0;
};

}  // namespace glyphcomb::detail
