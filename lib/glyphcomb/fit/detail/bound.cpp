// The error bound.
//
// Cut the spline and the run into equally many parts, in order, and match each pair linearly. Every point of either
// then has a partner on the other, no farther away than the largest control vector of the pair's difference curve.
// That holds for any cuts; cutting at feet of perpendiculars only makes it tight.

#include "glyphcomb/fit/detail/lanes.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {
namespace {

/// A piece cut into eight even parts, each matched with the stretch between the feet of its ends.
struct Eighths {
  std::array<double, lane_count + 1> places;
  Lanes bounds;  ///< Squared. One holds only if its stretch lies in one curve.
};

template <class CurveAt>
Eighths match_eighths(const Cubic& piece, Interval range, int steps, double last_place, const CurveAt& curve_at) {
  static constexpr Lanes starts = each_lane([](std::size_t i) { return static_cast<double>(i) / 8; });
  const PowerCubic own(piece, 0);
  Lanes feet = each_lane([&](std::size_t i) { return range.from + starts[i] * range.length(); });
  for (int step = 0; step < steps; ++step)
    feet = each_lane([&](std::size_t i) { return curve_at(feet[i]).closer(own.at(starts[i]), feet[i], last_place); });
  Eighths result;
  std::ranges::copy(feet, result.places.begin());
  result.places.front() = range.from;
  result.places.back() = range.to;
  result.bounds = each_lane([&](std::size_t i) {
    const double from = result.places[i];
    const double to = result.places[i + 1];
    const PowerCubic& curve = curve_at((from + to) / 2);
    const Vec2 start = own.at(starts[i]) - curve.at(from);
    const Vec2 end = own.at(starts[i] + 0.125) - curve.at(to);
    const double third = (to - from) * (1.0 / 3);
    const auto larger = [](double a, double b) { return a > b ? a : b; };
    return larger(
        larger(squared_norm(start), squared_norm(end)),
        larger(squared_norm(start + (1.0 / 24) * own.velocity(starts[i]) - third * curve.velocity(from)),
               squared_norm(end - (1.0 / 24) * own.velocity(starts[i] + 0.125) + third * curve.velocity(to))));
  });
  return result;
}

GLYPHCOMB_WIDE Eighths eighths_of(const Cubic& piece, Interval range, int steps, const Run& run) {
  if (run.curves.size() > 1)
    return match_eighths(piece, range, steps, run.last_place(),
                         [&](double place) -> const PowerCubic& { return run.powers[run.index_at(place)]; });
  const PowerCubic only = run.powers.front();
  return match_eighths(piece, range, steps, 1, [&](double /*place*/) -> const PowerCubic& { return only; });
}

class BoundSearch {
 public:
  BoundSearch(const Run& run, double goal) : run_(run), goal_(goal * goal) {}

  /// Eighths are nearly always fine enough. The others are halved further.
  void bound(const Cubic& piece, Interval range) {
    Eighths eighths = eighths_of(piece, range, 2, run_);
    // Where the speeds differ much, the feet take more of Newton's steps, and no halving makes up for a bad one.
    if (largest_of(eighths.bounds) > goal_) eighths = eighths_of(piece, range, 6, run_);
    if (const double largest = largest_of(eighths.bounds); run_.curves.size() == 1 && largest <= goal_) {
      const auto i = static_cast<std::size_t>(std::ranges::find(eighths.bounds, largest) - eighths.bounds.begin());
      return note(largest, {eighths.places[i], eighths.places[i + 1]});
    }
    for (std::size_t i = 0; i < lane_count; ++i) {
      const Interval places{eighths.places[i], eighths.places[i + 1]};
      if (!(eighths.bounds[i] <= goal_) ||
          (run_.curves.size() > 1 && run_.index_at(places.from) != run_.index_at(places.to))) {
        bound(subrange(piece, static_cast<double>(i) / 8, static_cast<double>(i + 1) / 8), places, 4);
      } else {
        note(eighths.bounds[i], places);
      }
    }
  }

  [[nodiscard]] double error() const { return std::sqrt(largest_); }
  [[nodiscard]] Point worst() const { return run_.at(worst_place_); }

 private:
  void note(double square, Interval places) {
    worst_place_ = square > largest_ ? (places.from + places.to) / 2 : worst_place_;
    largest_ = std::max(largest_, square);
    goal_ = std::max(goal_, square);  // Nothing is gained by going below what has been reached elsewhere.
  }

  void bound(const Cubic& piece, Interval places, int halvings_left) {
    const double low = std::min(places.from, places.to);
    if (const double node = std::floor(low) + 1; node < std::max(places.from, places.to)) {
      const auto parts = split(piece, nearest_point(piece, run_.at(node)).t);
      bound(parts.first, {places.from, node}, halvings_left);
      return bound(parts.second, {node, places.to}, halvings_left);
    }
    const PowerCubic& curve = run_.powers[run_.index_at(low)];
    const double third = places.length() / 3;
    const auto& p = piece.points;
    const Vec2 start = p[0] - curve.at(places.from);
    const Vec2 end = p[3] - curve.at(places.to);
    // The squares of the control vectors.
    const double least = std::max(squared_norm(start), squared_norm(end));
    const double upper = std::max({least, squared_norm(start + (p[1] - p[0]) - third * curve.velocity(places.from)),
                                   squared_norm(end + (p[2] - p[3]) + third * curve.velocity(places.to))});
    // Halving cannot bring the bound below the gaps at the ends, which a piece shares with its neighbours.
    if (upper <= goal_ || upper <= 1.004 * least || halvings_left == 0) return note(upper, places);
    const std::array outer{midpoint(p[0], p[1]), midpoint(p[1], p[2]), midpoint(p[2], p[3])};
    const std::array inner{midpoint(outer[0], outer[1]), midpoint(outer[1], outer[2])};
    const Point centre = midpoint(inner[0], inner[1]);
    double middle = places.at(0.5);
    for (int step = 0; step < 2; ++step)
      middle = run_.powers[run_.index_at(middle)].closer(centre, middle, run_.last_place());
    bound({p[0], outer[0], inner[0], centre}, {places.from, middle}, halvings_left - 1);
    bound({centre, inner[1], outer[2], p[3]}, {middle, places.to}, halvings_left - 1);
  }

  const Run& run_;
  double goal_;         ///< Squared.
  double largest_ = 0;  ///< Squared.
  double worst_place_ = 0;
};

}  // namespace

Cubic Spline::piece(std::size_t index) const {
  if (count == 0) return elevate(elevate(Line{points[0], points[1]}));
  if (cubic) return {points[0], points[1], points[2], points[3]};
  const Point control = points[index + 1];
  return elevate(Quadratic{index == 0 ? points[0] : midpoint(points[index], control), control,
                           index + 1 == count ? points[count + 1] : midpoint(control, points[index + 2])});
}

SplineFit bound_error(const Run& run, const Spline& spline, std::span<const double> places, double goal) {
  BoundSearch search(run, goal);
  for (std::size_t i = 0; i < spline.piece_count(); ++i) search.bound(spline.piece(i), {places[i], places[i + 1]});
  return {spline, search.error(), search.worst()};
}

}  // namespace glyphcomb::detail
