// A run of source curves between two nodes that stay, and the spline that is to stand in for it.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// Halves round up, so that a shape rounds alike wherever it stands.
[[nodiscard]] inline Point on_grid(Point p) { return {std::floor(p.x + 0.5), std::floor(p.y + 0.5)}; }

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

struct Run {
  /// A place on the run is a number from 0 to `curves.size()`.
  std::vector<Cubic> curves;
  std::array<Point, 2> ends;  ///< Of the result, so rounded where there is a grid.
  std::array<EndRule, 2> rules;

  [[nodiscard]] double last_place() const { return static_cast<double>(curves.size()); }
  [[nodiscard]] std::size_t index_at(double place) const {
    return std::min(static_cast<std::size_t>(place), curves.size() - 1);
  }
  [[nodiscard]] Point at(double place) const {
    return evaluate(curves[index_at(place)], place - static_cast<double>(index_at(place)));
  }

  struct Foot {
    double place;
    Point point;
    Vec2 tangent;  ///< Not of length 1.
  };
  /// A place near `guess` whose normal passes about through `target`: `steps` of Newton's method.
  [[nodiscard]] Foot foot(Point target, double guess, int steps) const;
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

/// The best spline of that form that was found, which keeps to the run's rules; its error is infinite if none did.
/// The search gives up early on a form that is hopeless, unless `persist`.
/// Mirrored, quarter-turned and reversed runs get the corresponding splines.
[[nodiscard]] SplineFit fit_run(const Run& run, bool cubic, std::size_t count, const FitOptions& options,
                                bool persist = false);

/// An upper bound on the two-sided distance, refined until it is within `goal` or cannot be. `places` are where the
/// spline's pieces begin on the run, about, and the run's end.
[[nodiscard]] SplineFit bound_error(const Run& run, const Spline& spline, std::span<const double> places, double goal);

}  // namespace glyphcomb::detail
