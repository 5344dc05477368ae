// Single plane curves of any degree, with or without weights.

#include "bridge.hpp"

namespace glyphcomb::python {
namespace {

/// Each curve has weights, which for a polynomial one are all 1.
RationalCurve curve_of(const std::vector<Pair>& pairs, std::vector<double> weights) {
  if (pairs.size() > limits::curve_degree + 1)
    throw UsageError("a curve can have " + strings::counted(limits::curve_degree + 1, "point") + " at most");
  std::vector<Point> points;
  std::ranges::transform(pairs, std::back_inserter(points), point_of);
  std::ranges::for_each(weights, in_range);
  return {std::move(points), std::move(weights)};
}

std::vector<Pair> pairs_of(std::span<const Point> points) {
  std::vector<Pair> pairs;
  pairs.reserve(points.size());
  for (const Point point : points) pairs.push_back(pair_of(point));
  return pairs;
}

double checked_tolerance(double tolerance) {
  if (!(in_range(tolerance) > 0)) throw UsageError("the tolerance must be above 0");
  return tolerance;
}

double area_of(const RationalCurve& curve) {
  constexpr double share_of_square = 1e-12;  // Where there is no closed form, nearly all that a double holds.
  if (std::ranges::count(curve.weights, curve.weights.front()) == std::ssize(curve.weights))
    return signed_area(Curve(curve.points));
  const double size = control_box(curve).diagonal();
  return signed_area(curve, share_of_square * std::max(size * size, 1e-100)).value;
}

std::vector<std::tuple<std::string_view, Pair, double, double>> meetings_of(const std::vector<Intersection>& found) {
  std::vector<std::tuple<std::string_view, Pair, double, double>> all;
  all.reserve(found.size());
  for (const Intersection& meeting : found)
    all.emplace_back(name_of(meeting.kind), pair_of(meeting.point), meeting.first, meeting.second);
  return all;
}

template <class Numbers>
std::vector<double> listed(const Numbers& numbers) {
  return {numbers.begin(), numbers.end()};
}

}  // namespace

void add_curves(py::module_& module) {
  using Self = const RationalCurve&;
  py::class_<RationalCurve>(module, "Curve")
      .def(py::init(&curve_of))
      .def("points", [](Self curve) { return pairs_of(curve.points); })
      .def("weights", [](Self curve) { return curve.weights; })
      .def("evaluate", [](Self curve, double t) { return pair_of(evaluate(curve, in_range(t))); })
      .def("tangent", [](Self curve, double t) { return pair_of(jet(curve, in_range(t)).tangent); })
      .def("derivative", [](Self curve, double t) { return pair_of(jet(curve, in_range(t)).derivatives[0]); })
      .def("curvature", [](Self curve, double t) { return value_of(curvature(curve, in_range(t))); })
      .def("subrange", [](Self curve, double from, double to) { return subrange(curve, in_range(from), in_range(to)); })
      .def("elevate",
           [](Self curve, std::size_t by) {
             if (by > limits::curve_degree || curve.degree() + by > limits::curve_degree)
               throw UsageError("a curve's degree can be " + std::to_string(limits::curve_degree) + " at most");
             return elevate(curve, by);
           })
      .def("length", [](Self curve, double tolerance) { return length(curve, checked_tolerance(tolerance)).value; })
      .def("parameter_at_length", [](Self curve, double along) { return parameter_at_length(curve, in_range(along)); })
      .def("area", area_of)
      .def("bounds", [](Self curve) { return sides_of(tight_box(curve)); })
      .def("extrema", [](Self curve, bool of_y) { return listed(extrema(curve, of_y ? 1 : 0)); })
      .def("inflections", [](Self curve) { return listed(inflections(curve)); })
      .def("cusps", [](Self curve) { return listed(cusps(curve)); })
      .def("curvature_extrema", [](Self curve) { return listed(curvature_extrema(curve)); })
      .def("nearest", [](Self curve, Pair target) { return nearest_point(curve, point_of(target)).t; })
      .def(
          "intersections",
          [](Self curve, Self other) { return meetings_of(without_lock([&] { return intersections(curve, other); })); })
      .def("self_intersections",
           [](Self curve) { return meetings_of(without_lock([&] { return self_intersections(curve); })); })
      .def("distance",
           [](Self curve, Self other, double tolerance) {
             return without_lock([&] { return hausdorff_distance(curve, other, checked_tolerance(tolerance)).upper; });
           })
      .def("continuity",
           [](Self curve, Self next, const py::kwargs& keywords) {
             return continuity_of(continuity(curve, next, continuity_tolerance_of(Keywords(keywords))));
           })
      .def("comb", [](Self curve, std::size_t steps, double longest) {
        return teeth_of(comb(curve, checked_steps(steps), in_range(longest)));
      });
  module.def("circular_arcs", [](Pair centre, double radius, double start, double sweep) {
    if (!(std::abs(sweep) <= 2 * std::numbers::pi)) throw UsageError("an arc sweeps a whole turn at most");
    return conic_arcs(circular_arc(point_of(centre), in_range(radius), in_range(start), sweep));
  });
}

}  // namespace glyphcomb::python
