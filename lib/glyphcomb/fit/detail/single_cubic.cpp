// Each round finds the place on the cubic that is nearest to each point, and then moves the two control points so that
// the squares of the distances along the normals are least. Moves along the curve count for little, which lets the
// parameter change freely and takes far fewer rounds than least squares on whole distances.
#include "glyphcomb/fit/detail/single_cubic.hpp"

#include "glyphcomb/fit/detail/normal_equations.hpp"

namespace glyphcomb::detail {
namespace {

/// A fit that is possible has nearly always been found by then.
constexpr int most_cubic_rounds = 16;
/// What a miss along the curve weighs, beside one across it. It starts high, while the places are still guesses, and
/// falls by this factor in each round down to the least.
constexpr double weight_decay = 0.1;
constexpr double least_weight_along = 1e-4;
/// Holds a handle to its tangent, and is small enough to leave the equations well conditioned.
constexpr double tangent_weight = 1e6;
/// Where the points leave a control point free, it stays.
constexpr double idle_damping = 1e-6;
/// Handles stay within these shares of the points' length. Beyond them a cubic gets a sharp end or a loop.
constexpr Interval handle_lengths{0.02, 0.9};

class SingleCubicSolver {
 public:
  SingleCubicSolver(std::span<const Point> points, std::optional<Vec2> start_tangent, std::optional<Vec2> end_tangent)
      : points_(points), places_(points.size()), directions_{start_tangent, end_tangent} {
    for (std::size_t i = 1; i < points.size(); ++i) places_[i] = length_ += distance(points[i - 1], points[i]);
    for (double& place : places_) place = length_ > 0 ? place / length_ : 0;
    if (end_tangent) directions_[1] = -*end_tangent;
    const Vec2 third = (points.back() - points.front()) / 3;
    const auto first_guess = [&](std::size_t end, Vec2 along_chord) {
      return directions_[end] ? length_ / 3 * *directions_[end] : along_chord;
    };
    curve_ = {points.front(), points.front() + first_guess(0, third), points.back() + first_guess(1, -third),
              points.back()};
  }

  CubicThrough solve(double good_enough) {
    CubicThrough best{curve_, std::numeric_limits<double>::infinity()};
    double weight_along = 1;
    for (int round = 0; round < most_cubic_rounds && best.error > good_enough; ++round) {
      move_controls(weight_along);
      if (const double error = move_places(); error < best.error) best = {curve_, error};
      weight_along = std::max(weight_along * weight_decay, least_weight_along);
    }
    return best;
  }

 private:
  /// Returns the largest distance that is left.
  double move_places() {
    const auto velocity = derivative(curve_);
    double largest = 0;
    for (std::size_t i = 1; i + 1 < points_.size(); ++i) {
      for (int step = 0; step < 2; ++step) {
        const Vec2 heading = evaluate(velocity, places_[i]);
        if (heading == Vec2{}) break;
        const double move = dot(points_[i] - evaluate(curve_, places_[i]), heading) / squared_norm(heading);
        places_[i] = std::clamp(places_[i] + move, 0.0, 1.0);
      }
      largest = std::max(largest, squared_norm(points_[i] - evaluate(curve_, places_[i])));
    }
    return std::sqrt(largest);
  }

  void move_controls(double weight_along) {
    const auto velocity = derivative(curve_);
    NormalEquations equations(2);
    for (std::size_t i = 1; i + 1 < points_.size(); ++i) {
      const double t = places_[i];
      const std::array shares{3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t)};
      const Vec2 normal = perpendicular(normalized(evaluate(velocity, t)));
      const Vec2 miss = points_[i] - evaluate(curve_, t);
      for (const std::size_t a : {0U, 1U}) {
        equations.add_right_side(a, shares[a] * (dot(miss, normal) * normal + weight_along * miss));
        for (std::size_t b = a; b < 2; ++b) {
          const double both = shares[a] * shares[b];
          equations.add_block(a, b, both * (normal.x * normal.x + weight_along), both * normal.x * normal.y,
                              both * (normal.y * normal.y + weight_along));
        }
      }
    }
    for (const std::size_t end : {0U, 1U}) {
      if (directions_[end]) equations.hold(end, perpendicular(*directions_[end]), 0, tangent_weight);
    }
    equations.solve(idle_damping);
    for (const std::size_t end : {0U, 1U}) {
      const Point node = curve_.points[3 * end];
      const Vec2 handle = curve_.points[1 + end] + equations.step(end) - node;
      const Vec2 direction = directions_[end].value_or(normalized(handle));
      const double size =
          std::clamp(dot(handle, direction), handle_lengths.from * length_, handle_lengths.to * length_);
      curve_.points[1 + end] = node + size * direction;
    }
  }

  std::span<const Point> points_;
  std::vector<double> places_;                     ///< On the cubic, for each point.
  std::array<std::optional<Vec2>, 2> directions_;  ///< Of the handles, from their nodes.
  double length_ = 0;
  Cubic curve_;
};

}  // namespace

CubicThrough cubic_through(std::span<const Point> points, std::optional<Vec2> start_tangent,
                           std::optional<Vec2> end_tangent, double good_enough) {
  return SingleCubicSolver(points, start_tangent, end_tangent).solve(good_enough);
}

}  // namespace glyphcomb::detail
