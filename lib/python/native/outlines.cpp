// Contours, and all that is done to a list of them.

#include "bridge.hpp"

namespace glyphcomb::python {
namespace {

/// As a point pen has it: x, y, the type of the segment that ends there or nothing, and the smooth flag.
using PenPoint = std::tuple<double, double, std::optional<std::string_view>, bool>;

/// Gives the off-curve points before the node at `end` their kind.
void set_kinds(Contour& contour, std::size_t end, std::string_view type) {
  const std::size_t size = contour.points.size();
  const auto before = [&](std::size_t steps) -> StoredPoint& { return contour.points[(end + size - steps) % size]; };
  std::size_t count = 0;
  while (!before(count + 1).on_curve()) ++count;
  if (type != "qcurve" && type != "curve" && type != "line" && type != "move")
    throw UsageError("'" + std::string(type) + "' is no type of segment");
  if (type == "move" && end != 0) throw UsageError("only the first point of a contour can be a move");
  if (type != "qcurve" && count > (type == "curve" ? 2U : 0U))
    throw UsageError("a " + std::string(type) + " cannot follow " + strings::counted(count, "off-curve point"));
  if (type == "curve" && count == 2) before(1).kind = before(2).kind = PointKind::cubic;
}

Contour contour_of(const std::vector<PenPoint>& points) {
  if (points.empty()) throw UsageError("a contour needs a point");
  Contour contour{{}, std::get<2>(points.front()) != "move"};
  contour.points.reserve(points.size());
  for (const auto& [x, y, type, smooth] : points)
    contour.points.push_back({point_of({x, y}), type ? PointKind::on_curve : PointKind::quadratic, smooth && type});
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (const auto& type = std::get<2>(points[i])) set_kinds(contour, i, *type);
  }
  return contour;
}

/// A list of `PenPoint`s. They share their strings, for to make one for each would double the time.
py::list pen_points(const Contour& contour) {
  const auto shared = [](const char* type) { return py::handle(PyUnicode_InternFromString(type)); };
  static const py::handle move = shared("move");
  static const py::handle line = shared("line");
  static const py::handle cubic = shared("curve");
  static const py::handle quadratic = shared("qcurve");
  py::list points(contour.points.size());
  for (std::size_t i = 0; i < contour.points.size(); ++i) {
    const StoredPoint& point = contour.points[i];
    const PointKind before = contour.points[(i == 0 ? contour.points.size() : i) - 1].kind;
    py::handle type = line;
    if (before != PointKind::on_curve) type = before == PointKind::cubic ? cubic : quadratic;
    if (i == 0 && !contour.closed) type = move;
    if (!point.on_curve()) type = Py_None;
    points[i] = py::make_tuple(point.position.x, point.position.y, type, point.smooth);
  }
  return points;
}

std::vector<std::vector<Pair>> segment_points(const Contour& contour) {
  std::vector<std::vector<Pair>> all;
  for (const Segment& segment : curves({&contour, 1})) {
    std::vector<Pair>& own = all.emplace_back();
    for (const Point point : segment.points()) own.push_back(pair_of(point));
  }
  return all;
}

Contour moved(const Contour& contour, const std::array<double, 6>& m) {
  Contour result = transformed(contour, Affine{m[0], m[1], m[2], m[3], m[4], m[5]});
  for (const StoredPoint& point : result.points) (void)point_of(pair_of(point.position));
  return result;
}

py::dict measures_of(const Contours& contours) {
  const auto [whole, ink_area] =
      without_lock([&] { return std::pair(measure(contours), Region(contours).ink_area()); });
  using py::arg;
  py::dict result(arg("area") = whole.area, arg("ink_area") = ink_area, arg("length") = whole.length,
                  arg("bounds") = sides_of(whole.bounds));
  if (whole.centroid) result["centroid"] = pair_of(*whole.centroid);
  if (const auto& c = whole.covariance) result["covariance"] = std::tuple(c->xx, c->xy, c->yy);
  return result;
}

py::list joins_of(const Contours& contours, const py::kwargs& keywords) {
  const ContinuityTolerance tolerance = continuity_tolerance_of(Keywords(keywords));
  py::list all;
  for (std::size_t index = 0, first_point = 0; index < contours.size();
       first_point += contours[index++].points.size()) {
    for (const Join& join : joins(contours[index], tolerance, first_point)) {
      const py::dict entry = continuity_of(join);
      entry["position"] = pair_of(join.position);
      entry["contour"] = index;
      entry["point"] = join.point;
      all.append(entry);
    }
  }
  return all;
}

auto combs_of(const Contours& contours, std::size_t steps, double longest) {
  std::vector<Comb<Point>> combs;
  for (const Segment& segment : curves(contours)) {
    if (!segment.is_line()) combs.push_back(comb_teeth(segment, checked_steps(steps)));
  }
  scale_combs(std::span(combs), in_range(longest));
  std::vector<decltype(teeth_of({}))> all;
  std::ranges::transform(combs, std::back_inserter(all), teeth_of);
  return all;
}

/// Contours with their error.
using Approximation = std::pair<Contours, double>;

double tolerance_of(const Keywords& keywords) {
  const auto tolerance = keywords.required<double>("tolerance");
  if (tolerance < 0) throw UsageError("a tolerance cannot be negative");
  return tolerance;
}

std::vector<Approximation> fitted(const std::vector<Contours>& masters, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const FitOptions options{keywords.required<CurveType>("curves"), tolerance_of(keywords),
                           keywords.required<bool>("round"), keywords.required<Effort>("effort"),
                           keywords.required<bool>("keep_nodes")};
  const std::vector<std::span<const Contour>> views(masters.begin(), masters.end());
  std::vector<Approximation> all;
  for (Fit& fit : without_lock([&] { return fit_for_interpolation(views, options); }))
    all.emplace_back(std::move(fit.contours), fit.error);
  return all;
}

Approximation approximation_of(Fit fit) { return {std::move(fit.contours), fit.error}; }

Approximation approximation_of(Outlined outlined) {
  if (outlined.overlaps_kept) throw Error("the result is too tangled for its overlaps to be removed");
  return {std::move(outlined.contours), outlined.error};
}

Approximation stroked(const Contours& contours, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  StrokeStyle style{keywords.required<double>("width"),
                    keywords.required<LineJoin>("join"),
                    keywords.required<LineCap>("cap"),
                    keywords.required<double>("miter_limit"),
                    keywords.required<std::vector<double>>("dashes"),
                    keywords.required<double>("dash_offset")};
  std::ranges::for_each(style.dashes, in_range);
  const double tolerance = tolerance_of(keywords);
  return approximation_of(without_lock([&] { return stroke(contours, style, tolerance); }));
}

Approximation grown(const Contours& contours, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const OffsetStyle style{keywords.required<LineJoin>("join"), keywords.required<double>("miter_limit"),
                          keywords.required<FillRule>("fill_rule")};
  const auto by = keywords.required<double>("distance");
  const double tolerance = tolerance_of(keywords);
  return approximation_of(without_lock([&] { return offset(contours, by, tolerance, style); }));
}

SimplifyOptions simplify_options_of(const Keywords& keywords) {
  return {tolerance_of(keywords), keywords.required<double>("corner_angle")};
}

/// Nothing where there is no overlap.
std::optional<Contours> without_overlaps(const Contours& contours, std::string_view rule) {
  const auto fill_rule = parse_name<FillRule>(rule);
  OverlapRemoval removal = without_lock([&] { return remove_overlaps(contours, fill_rule); });
  if (removal.outcome == OverlapRemoval::Outcome::failed) throw Error("the overlaps could not be resolved");
  if (removal.outcome == OverlapRemoval::Outcome::untouched) return std::nullopt;
  return std::move(removal.contours);
}

void add_boolean(py::module_& module, const char* name, BooleanOperation operation) {
  module.def(name, [operation](const Contours& first, const Contours& second, std::string_view rule) {
    const auto fill_rule = parse_name<FillRule>(rule);
    auto result = without_lock([&] { return combine(first, second, operation, fill_rule); });
    if (!result) throw Error("the shapes are too tangled to be combined");
    return std::move(*result);
  });
}

std::tuple<double, Pair, Pair> place_of(const PathPlace& place) {
  return {place.length, pair_of(place.point), pair_of(place.tangent)};
}

void add_paths(py::module_& module) {
  py::class_<MeasuredPath>(module, "Path")
      .def(py::init<const Contour&>())
      .def("length", [](const MeasuredPath& path) { return path.length().value; })
      .def("at", [](const MeasuredPath& path, double along) { return place_of(path.at(in_range(along))); })
      .def("nearest", [](const MeasuredPath& path, Pair target) { return place_of(path.nearest(point_of(target))); })
      .def("part",
           [](const MeasuredPath& path, double from, double to) { return path.part(in_range(from), in_range(to)); })
      .def("intersections", [](const MeasuredPath& path, const MeasuredPath& other) {
        std::vector<std::tuple<std::string_view, Pair, double, double>> all;
        for (const PathIntersection& meeting : without_lock([&] { return intersections(path, other); }))
          all.emplace_back(name_of(meeting.kind), pair_of(meeting.first.point), meeting.first.length,
                           meeting.second.length);
        return all;
      });
}

}  // namespace

void add_outlines(py::module_& module) {
  py::class_<Contour>(module, "Contour")
      .def(py::init(&contour_of))
      .def("points", pen_points)
      .def("segments", segment_points)
      .def("size", [](const Contour& contour) { return contour.points.size(); })
      .def("closed", [](const Contour& contour) { return contour.closed; })
      .def("equals", [](const Contour& contour, const Contour& other) { return contour == other; })
      .def("reversed", [](const Contour& contour) { return reversed(contour); })
      .def("transformed", moved)
      .def("with_smooth_nodes", [](Contour contour) {
        mark_smooth_nodes(contour);
        return contour;
      });
  add_paths(module);
  module.def("parse_path", [](std::string_view data) { return parse_path_data(data).contours; });
  module.def("path_data", [](const Contours& contours) { return to_path_data(contours); });
  module.def("measure", measures_of);
  module.def("joins", joins_of);
  module.def("combs", combs_of);
  module.def("fit", fitted);
  module.def("stroke", stroked);
  module.def("offset", grown);
  module.def("simplify", [](const Contours& contours, const py::kwargs& keywords) {
    const SimplifyOptions options = simplify_options_of(Keywords(keywords));
    return approximation_of(without_lock([&] { return simplify(contours, options); }));
  });
  module.def("fit_points", [](const std::vector<Pair>& pairs, bool closed, const py::kwargs& keywords) {
    const SimplifyOptions options = simplify_options_of(Keywords(keywords));
    std::vector<Point> points;
    std::ranges::transform(pairs, std::back_inserter(points), point_of);
    return approximation_of(without_lock([&] { return fit_points(points, closed, options); }));
  });
  module.def("remove_overlaps", without_overlaps);
  add_boolean(module, "union", BooleanOperation::unite);
  add_boolean(module, "intersection", BooleanOperation::intersect);
  add_boolean(module, "difference", BooleanOperation::subtract);
  add_boolean(module, "xor", BooleanOperation::exclusive_or);
  module.def("contains", [](const Contours& contours, Pair point, std::string_view rule) {
    return containment(contours, point_of(point), parse_name<FillRule>(rule)) != Containment::outside;
  });
  module.def("distance", [](const Contours& first, const Contours& second, double tolerance) {
    if (!(in_range(tolerance) > 0)) throw UsageError("the tolerance must be above 0");
    return without_lock([&] { return hausdorff_distance(curves(first), curves(second), tolerance).upper; });
  });
}

}  // namespace glyphcomb::python
