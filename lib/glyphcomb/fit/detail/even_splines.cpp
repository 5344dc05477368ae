#include "glyphcomb/fit/detail/even_splines.hpp"

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {
namespace {

struct EvenSpline {
  std::vector<Point> controls;
  double error = 0;
};

Cubic equal_part(const Cubic& curve, std::size_t index, std::size_t count) {
  const auto share = [&](std::size_t i) { return static_cast<double>(i) / static_cast<double>(count); };
  return subrange(curve, share(index), share(index + 1));
}

/// No two points of equal parameter are farther apart than some pair of control points.
double parametric_distance(const Cubic& a, const Cubic& b) {
  constexpr std::size_t parts = 8;  // Brings the bound within a few percent of the distance.
  double farthest = 0;
  for (std::size_t part = 0; part < parts; ++part) {
    const Cubic first = equal_part(a, part, parts);
    const Cubic second = equal_part(b, part, parts);
    for (std::size_t i = 0; i < 4; ++i)
      farthest = std::max(farthest, distance(first.points.at(i), second.points.at(i)));
  }
  return farthest;
}

/// `count` is at least 2. The first and the last control keep the end tangents, and the others go over between them.
EvenSpline even_spline(const Cubic& curve, std::size_t count, bool round) {
  const auto placed = [&](Point point) { return round ? on_grid(point) : point; };
  const auto towards = [](Point from, Point to, double share) { return from + share * (to - from); };
  EvenSpline spline;
  for (std::size_t i = 0; i < count; ++i) {
    const auto p = equal_part(curve, i, count).points;
    const double share = static_cast<double>(i) / static_cast<double>(count - 1);
    spline.controls.push_back(placed(towards(towards(p[0], p[1], 1.5), towards(p[3], p[2], 1.5), share)));
  }
  Point start = placed(curve.points[0]);
  for (std::size_t i = 0; i < count; ++i) {
    const Point control = spline.controls[i];
    const Point end = i + 1 < count ? towards(control, spline.controls[i + 1], 0.5) : placed(curve.points[3]);
    const Cubic elevated{start, towards(start, control, 2.0 / 3), towards(end, control, 2.0 / 3), end};
    spline.error = std::max(spline.error, parametric_distance(elevated, equal_part(curve, i, count)));
    start = end;
  }
  return spline;
}

/// For the cubic whose first handle is point `handle`. Where no count holds the tolerance, the closest is taken.
std::vector<EvenSpline> splines_at(std::span<const std::span<const Contour>> masters, std::size_t handle,
                                   const FitOptions& options) {
  constexpr std::size_t most_controls =
      32;  // The error falls with the cube of the count: this is 4,096 times less than at 2.
  std::vector<EvenSpline> best;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t count = 2; count <= most_controls && least > options.tolerance; ++count) {
    std::vector<EvenSpline> splines;
    for (const auto master : masters) {
      const auto& points = master.front().points;
      const auto at = [&](std::size_t step) {
        return points[(handle + points.size() - 1 + step) % points.size()].position;
      };
      splines.push_back(even_spline(Cubic{at(0), at(1), at(2), at(3)}, count, options.round));
    }
    const double error = std::ranges::max_element(splines, {}, &EvenSpline::error)->error;
    if (best.empty() || error < least) std::tie(best, least) = std::pair(std::move(splines), error);
  }
  return best;
}

}  // namespace

std::vector<Fit> even_splines(std::span<const std::span<const Contour>> masters, const FitOptions& options) {
  const Contour& first = masters.front().front();
  const std::size_t size = first.points.size();
  std::vector<Fit> fits(masters.size(), Fit{{Contour{{}, first.closed}}});
  for (std::size_t i = 0; i < size; ++i) {
    const bool is_cubic = first.points[i].kind == PointKind::cubic;
    if (is_cubic && !first.points[(i + size - 1) % size].on_curve())
      continue;  // The second handle goes with the first.
    const std::vector<EvenSpline> splines = is_cubic ? splines_at(masters, i, options) : std::vector<EvenSpline>{};
    for (std::size_t m = 0; m < masters.size(); ++m) {
      StoredPoint point = masters[m].front().points[i];
      std::vector<StoredPoint>& points = fits[m].contours.front().points;
      if (is_cubic) {
        for (const Point control : splines[m].controls) points.push_back({control, PointKind::quadratic});
        note_error(fits[m], splines[m].error, point.position);
      } else {
        const Point exact = std::exchange(point.position, options.round ? on_grid(point.position) : point.position);
        points.push_back(point);
        note_error(fits[m], distance(exact, point.position), exact);
      }
    }
  }
  return fits;
}

}  // namespace glyphcomb::detail
