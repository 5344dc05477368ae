#include "glyphcomb/fit/detail/pose.hpp"

namespace glyphcomb::detail {

Pose::Pose(const Run& run) {
  std::array<double, 6> least{std::numeric_limits<double>::infinity()};
  for (const bool backward : {false, true}) {
    const Point origin = run.ends[backward ? 1 : 0];
    const auto& p = (backward ? run.curves.back() : run.curves.front()).points;
    const std::array v{run.ends[backward ? 0 : 1] - origin, p[backward ? 2 : 1] - origin, p[backward ? 1 : 2] - origin};
    // On each axis, the first coordinate that is not zero must be negative.
    const auto sign = [](double first, double second, double third) {
      const double leading = first != 0 ? first : second;
      return (leading != 0 ? leading : third) > 0 ? -1.0 : 1.0;
    };
    const Vec2 signs{sign(v[0].x, v[1].x, v[2].x), sign(v[0].y, v[1].y, v[2].y)};
    const std::array xs{signs.x * v[0].x, signs.x * v[1].x, signs.x * v[2].x};
    const std::array ys{signs.y * v[0].y, signs.y * v[1].y, signs.y * v[2].y};
    const bool swapped = std::ranges::lexicographical_compare(ys, xs);
    const auto& first = swapped ? ys : xs;
    const auto& second = swapped ? xs : ys;
    const std::array key{first[0], second[0], first[1], second[1], first[2], second[2]};
    if (!std::ranges::lexicographical_compare(key, least)) continue;
    least = key;
    origin_ = origin;
    signs_ = swapped ? Vec2{signs.y, signs.x} : signs;
    swapped_ = swapped;
    backward_ = backward;
  }
}

Run Pose::applied(const Run& run, std::vector<Cubic>& curves) const {
  curves.resize(run.curves.size());
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const auto& points = run.curves[backward_ ? curves.size() - 1 - i : i].points;
    for (std::size_t k = 0; k < 4; ++k) curves[i].points[k] = posed(points[backward_ ? 3 - k : k]);
  }
  Run result{curves};
  for (const std::size_t end : {0U, 1U}) {
    const std::size_t own = backward_ ? 1 - end : end;
    result.ends[end] = posed(run.ends[own]);
    result.rules[end] = {turned(run.rules[own].direction), run.rules[own].slack};
    if (const auto& pin = run.rules[own].pin) result.rules[end].pin = turned(*pin);
  }
  return result;
}

void Pose::undo(SplineFit& fit, const Run& run) const {
  const auto points = std::span(fit.spline.points).first(fit.spline.count + 2);
  for (Point& point : points) point = restored(point);
  if (backward_) std::ranges::reverse(points);
  fit.worst = restored(fit.worst);
  // Without a grid the shift back rounds. The nodes must stay exactly in place, and a handle on an axis exactly on it.
  points.front() = run.ends[0];
  points.back() = run.ends[1];
  for (std::size_t end = 0; end < 2 && fit.spline.count > 0; ++end) {
    const EndRule& rule = run.rules[end];
    if (rule.slack != 0 || !is_on_axis(rule.direction)) continue;
    const std::size_t across = rule.direction.x == 0 ? 0 : 1;
    coordinate(points[fit.spline.beside(end)], across) = coordinate(run.ends[end], across);
  }
}

}  // namespace glyphcomb::detail
