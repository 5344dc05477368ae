// The error bound.
//
// Cut the spline and the run into equally many parts, in order, and match each pair linearly. Every point of either
// then has a partner on the other, no farther away than the largest control vector of the pair's difference curve.
// That holds for any cuts; cutting at feet of perpendiculars only makes it tight.

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {
namespace {

class BoundSearch {
 public:
  BoundSearch(const Run& run, double goal, SplineFit& result) : run_(run), goal_(goal), result_(result) {}

  void bound(const Cubic& piece, Interval places, int halvings_left) {
    const double low = std::min(places.from, places.to);
    if (const double node = std::floor(low) + 1; node < std::max(places.from, places.to)) {
      const auto parts = split(piece, nearest_point(piece, run_.at(node)).t);
      bound(parts.first, {places.from, node}, halvings_left);
      return bound(parts.second, {node, places.to}, halvings_left);
    }
    const std::size_t index = run_.index_at(low);
    const auto base = static_cast<double>(index);
    const Cubic stretch = subrange(run_.curves[index], places.from - base, places.to - base);
    const double upper = difference_bound(piece, stretch);
    // Halving cannot bring the bound below the gaps at the ends, which a piece shares with its neighbours.
    const double least =
        std::max(distance(piece.points[0], stretch.points[0]), distance(piece.points[3], stretch.points[3]));
    if (upper <= goal_ || upper <= 1.002 * least || halvings_left == 0) {
      if (upper > result_.error) std::tie(result_.error, result_.worst) = std::pair(upper, evaluate(stretch, 0.5));
      return;
    }
    const auto halves = split(piece, 0.5);
    const double middle = run_.foot(halves.second.points[0], places.at(0.5), 2).place;
    bound(halves.first, {places.from, middle}, halvings_left - 1);
    bound(halves.second, {middle, places.to}, halvings_left - 1);
  }

 private:
  const Run& run_;
  double goal_;
  SplineFit& result_;
};

}  // namespace

Run::Foot Run::foot(Point target, double guess, int steps) const {
  Foot result{guess, {}, {}};
  for (int step = 0;; ++step) {
    const std::size_t index = index_at(result.place);
    const auto parts = split(curves[index], result.place - static_cast<double>(index));
    result.point = parts.second.points[0];
    result.tangent = 3 * (parts.second.points[1] - parts.first.points[2]);
    const double speed = squared_norm(result.tangent);
    if (step == steps || speed == 0) return result;
    // Short steps, for the speed may all but vanish at a handle of no length.
    result.place = std::clamp(result.place + std::clamp(dot(target - result.point, result.tangent) / speed, -0.2, 0.2),
                              0.0, last_place());
  }
}

Cubic Spline::piece(std::size_t index) const {
  if (count == 0) return elevate(elevate(Line{points[0], points[1]}));
  if (cubic) return {points[0], points[1], points[2], points[3]};
  const Point control = points[index + 1];
  return elevate(Quadratic{index == 0 ? points[0] : midpoint(points[index], control), control,
                           index + 1 == count ? points[count + 1] : midpoint(control, points[index + 2])});
}

SplineFit bound_error(const Run& run, const Spline& spline, std::span<const double> places, double goal) {
  SplineFit result{spline, 0, run.ends[0]};
  BoundSearch search(run, goal, result);
  for (std::size_t i = 0; i < spline.piece_count(); ++i) search.bound(spline.piece(i), {places[i], places[i + 1]}, 7);
  return result;
}

}  // namespace glyphcomb::detail
