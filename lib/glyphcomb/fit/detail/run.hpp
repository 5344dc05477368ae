// A run of source curves between two nodes that stay, and the spline that is to stand in for it.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// Halves round up, so that a shape rounds alike wherever it stands.
[[nodiscard]] inline Point on_grid(Point p) {
  // Without SSE4, std::floor is slow. Adding 1.5 × 2^52 leaves no fraction, and rounds halves to even.
  const auto rounded = [](double value) {
    const double nearest = (value + 0x1.8p52) - 0x1.8p52;
    return value - nearest == 0.5 ? nearest + 1 : nearest;
  };
  return {rounded(p.x), rounded(p.y)};
}

/// Raises the fit's error to `size`, if it is less.
inline void note_error(Fit& fit, double size, Point place) {
  if (size > fit.error) std::tie(fit.error, fit.worst) = std::pair(size, place);
}

/// What the handle at one end of a spline must keep to.
struct EndRule {
  Vec2 direction;           ///< Of length 1, from the node into the curve; zero for any direction.
  double slack = 0;         ///< The tangent of the angle by which the handle may miss that.
  std::optional<Vec2> pin;  ///< The one handle allowed.

  [[nodiscard]] bool allows(Vec2 handle) const {
    if (pin) return handle == *pin;
    if (direction == Vec2{}) return true;
    const double ahead = dot(handle, direction);
    return ahead > 0 && std::abs(cross(direction, handle)) <= (slack + 1e-12) * ahead;
  }
};

/// A curve of a run in the power basis, which is the quickest to evaluate. Places are those of the run.
struct PowerCubic {
  PowerCubic() = default;
  PowerCubic(const Cubic& curve, double first_place) : start(curve.points[0]), offset(first_place) {
    const auto& p = curve.points;
    terms = {3 * (p[1] - p[0]), 3 * ((p[2] - p[1]) - (p[1] - p[0])), (p[3] - p[0]) - 3 * (p[2] - p[1])};
  }

  [[nodiscard]] Point at(double place) const {
    const double t = place - offset;
    return start + t * (terms[0] + t * (terms[1] + t * terms[2]));
  }
  [[nodiscard]] Vec2 velocity(double place) const {
    const double t = place - offset;
    return terms[0] + t * (2 * terms[1] + t * (3 * terms[2]));
  }
  /// One of Newton's steps toward the place whose normal passes through `target`. It is kept short, for the speed may
  /// all but vanish at a handle of no length.
  [[nodiscard]] double closer(Point target, double place, double last_place) const {
    const auto within = [](double value, double least, double most) {
      const double raised = value > least ? value : least;  // Unlike std::clamp, this leaves no NaN, and vectorises.
      return raised < most ? raised : most;
    };
    const Vec2 tangent = velocity(place);
    return within(place + within(dot(target - at(place), tangent) / (squared_norm(tangent) + 1e-300), -0.2, 0.2), 0,
                  last_place);
  }

  Point start;
  std::array<Vec2, 3> terms;
  double offset = 0;
};

/// It refers to its curves, and does not own them.
struct Run {
  /// A place on the run is a number from 0 to `curves.size()`.
  std::span<const Cubic> curves;
  std::array<Point, 2> ends;  ///< Of the result, so rounded where there is a grid.
  std::array<EndRule, 2> rules;
  std::span<const PowerCubic> powers;  ///< The same curves. Only a run that is being fitted has them.

  [[nodiscard]] double last_place() const { return static_cast<double>(static_cast<int>(curves.size())); }
  [[nodiscard]] std::size_t index_at(double place) const {
    return std::min(static_cast<std::size_t>(static_cast<int>(place)), curves.size() - 1);
  }
  [[nodiscard]] Point at(double place) const { return powers[index_at(place)].at(place); }
};

/// The most off-curve points that one spline may have.
inline constexpr std::size_t most_controls = 16;

/// A line (no controls), a quadratic spline with implied points between its controls, or one cubic (two controls).
struct Spline {
  bool cubic = false;
  std::size_t count = 0;
  std::array<Point, most_controls + 2> points{};  ///< The start, `count` controls, the end.

  [[nodiscard]] std::size_t piece_count() const { return cubic || count == 0 ? 1 : count; }
  [[nodiscard]] Cubic piece(std::size_t index) const;
  [[nodiscard]] std::span<const Point> controls() const { return std::span(points).subspan(1, count); }
  /// From the start (0) or the end (1) to the next point.
  [[nodiscard]] Vec2 handle(std::size_t end) const {
    return end == 0 ? points[1] - points[0] : points[count] - points[count + 1];
  }
};

struct SplineFit {
  Spline spline;
  double error = std::numeric_limits<double>::infinity();
  Point worst;
};

/// An upper bound on the two-sided distance, refined until it is within `goal` or cannot be. `places` are where the
/// spline's pieces begin on the run, about, and the run's end.
[[nodiscard]] SplineFit bound_error(const Run& run, const Spline& spline, std::span<const double> places, double goal);

}  // namespace glyphcomb::detail
