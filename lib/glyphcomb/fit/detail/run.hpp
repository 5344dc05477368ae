// What the fitter works on. docs/fitting.md walks through one curve.
//
// Its words:
// - A run is one or more source segments in a row, between two nodes that stay.
// - A spline is what stands in for a run: a line, a row of quadratics, or one cubic.
// - A control is an off-curve point of a spline.
// - A place is a position on a run, as a number from 0 to its count of curves.
// - A foot is the place that is nearest to a point of the spline.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// Halves round up, so that a shape rounds alike wherever it stands.
[[nodiscard]] inline double on_grid(double value) {
  // Adding this leaves no bits for a fraction. Without SSE4, that is several times as fast as std::floor.
  constexpr double fraction_remover = 0x1.8p52;
  const double nearest_even = (value + fraction_remover) - fraction_remover;
  return value - nearest_even == 0.5 ? nearest_even + 1 : nearest_even;
}
[[nodiscard]] inline Point on_grid(Point p) { return {on_grid(p.x), on_grid(p.y)}; }
[[nodiscard]] inline Vec2 on_grid(Vec2 v) { return {on_grid(v.x), on_grid(v.y)}; }

[[nodiscard]] inline bool is_on_axis(Vec2 v) { return (v.x == 0) != (v.y == 0); }

/// Raises the fit's error to `size`, if it is less.
inline void note_error(Fit& fit, double size, Point place) {
  if (size > fit.error) std::tie(fit.error, fit.worst) = std::pair(size, place);
}

/// A source's join that turns by less than this, in degrees, was drawn smooth.
inline constexpr double smooth_join_degrees = 0.5;
/// Such a join may turn by so much in the result. It is a hair under the 1° that `fit_curves` promises.
inline constexpr double kink_degrees = 0.99;
/// At a corner a handle may turn by so much, and the corner looks the same.
inline constexpr double corner_slack_degrees = 8;
/// A node that turns by less, and by no more than rounding explains, was meant to be smooth.
inline constexpr double widest_droppable_degrees = 3;

/// The tangent of an angle of a few degrees, from the start of its series. It is a little too small.
[[nodiscard]] constexpr double slack_of(double degrees) {
  const double angle = to_radians(degrees);
  return angle + angle * angle * angle / 3;
}

/// What the handle at one end of a spline must keep to.
struct EndRule {
  Vec2 direction;           ///< Of length 1, from the node into the curve; zero for any direction.
  double slack = 0;         ///< The tangent of the angle by which the handle may miss that.
  std::optional<Vec2> pin;  ///< The one handle allowed.

  /// A handle on an axis marks an extremum, and gets no slack.
  [[nodiscard]] static EndRule along(Vec2 direction, double degrees) {
    return {normalized(direction), is_on_axis(direction) ? 0 : slack_of(degrees)};
  }

  /// Whether the slack is so small that it is all kept for rounding. At a corner, the fit may use it too.
  [[nodiscard]] bool is_tight() const {
    constexpr double widest_tight_slack = 0.05;  // About 3°.
    return direction != Vec2{} && slack <= widest_tight_slack;
  }

  [[nodiscard]] bool allows(Vec2 handle) const {
    constexpr double noise = 1e-12;  // Of normalising the direction.
    if (pin) return handle == *pin;
    if (direction == Vec2{}) return true;
    const double ahead = dot(handle, direction);
    return ahead > 0 && std::abs(cross(direction, handle)) <= (slack + noise) * ahead;
  }
};

/// For the start and the end.
using EndRules = std::array<EndRule, 2>;

/// It refers to its curves, and does not own them.
struct Run {
  std::span<const Cubic> curves;
  std::array<Point, 2> ends;  ///< Of the result, so rounded where there is a grid.
  EndRules rules;
};

/// The most controls that one spline may have. A curve that needs more is halved.
inline constexpr std::size_t most_controls = 16;

/// A line (no controls), a quadratic spline with implied points between its controls, or one cubic (two controls).
struct SplineForm {
  bool cubic = false;
  std::size_t count = 0;  ///< Of controls.

  [[nodiscard]] std::size_t piece_count() const { return cubic || count == 0 ? 1 : count; }
};

struct Spline : SplineForm {
  std::array<Point, most_controls + 2> points{};  ///< The start, `count` controls, the end.

  [[nodiscard]] Cubic piece(std::size_t index) const {
    if (count == 0) return elevate(elevate(Line{points[0], points[1]}));
    if (cubic) return {points[0], points[1], points[2], points[3]};
    const Point control = points[index + 1];
    return elevate(Quadratic{index == 0 ? points[0] : midpoint(points[index], control), control,
                             index + 1 == count ? points[count + 1] : midpoint(control, points[index + 2])});
  }
  [[nodiscard]] std::span<const Point> controls() const { return std::span(points).subspan(1, count); }
  /// The start (0) or the end (1).
  [[nodiscard]] Point node(std::size_t end) const { return points[end == 0 ? 0 : count + 1]; }
  /// The index of the point next to that node.
  [[nodiscard]] std::size_t beside(std::size_t end) const { return end == 0 ? 1 : count; }
  [[nodiscard]] Vec2 handle(std::size_t end) const { return points[beside(end)] - node(end); }
};

struct SplineFit {
  Spline spline;
  double error = std::numeric_limits<double>::infinity();  ///< Infinite where there is no spline.
  Point worst;
};

}  // namespace glyphcomb::detail
