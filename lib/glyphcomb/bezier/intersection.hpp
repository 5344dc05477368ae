// Where curves meet each other, a line, or themselves.
//
// Curves meet where they come within `tolerance` of each other, and each connected place of contact is reported
// once. The least tolerance, and the default, is 1e-10 of the curves' size or 1e-13 of their coordinates, whichever
// is more. Crossings are accurate to rounding whatever the tolerance. Results are in the order of the first curve.
// Swapping two plane curves swaps the parameters, and changes neither the number of contacts nor their kinds.
#pragma once

#include "glyphcomb/bezier/detail/meeting_report.hpp"

namespace glyphcomb {
namespace detail {

template <class A, class B>
double meeting_tolerance(const A& a, const B& b, double wanted) {
  auto box = control_box(a);
  box.include(control_box(b));
  return std::max({wanted, 1e-10 * box.diagonal(), 1e-13 * std::max(magnitude(a), magnitude(b)),
                   std::numeric_limits<double>::min()});
}

/// Orders the types of curves: fixed degrees rising, then any degree, then rational.
template <class C>
inline constexpr std::pair<bool, std::size_t> type_rank{true, 0};
template <std::size_t N>
inline constexpr std::pair<bool, std::size_t> type_rank<Bezier<Point, N>>{false, N};

/// Orders the curves of one type by their control points, and then by their weights.
template <class C>
bool sorts_before(const C& a, const C& b) {
  if constexpr (is_rational<C>) {
    if (a.points == b.points) return a.weights < b.weights;
  }
  const auto by_coordinates = [](Point p, Point q) { return std::pair(p.x, p.y) < std::pair(q.x, q.y); };
  return std::ranges::lexicographical_compare(a.points, b.points, by_coordinates);
}

/// The intersections of `a` and `b`, from a search that takes `b` first.
template <class A, class B>
std::vector<Intersection> search_swapped(const A& a, const B& b, double tolerance) {
  std::vector<Intersection> found = MeetingReport<B, A>(b, a, tolerance).run();
  for (Intersection& x : found) {
    std::swap(x.first, x.second);
    std::swap(x.first_end, x.second_end);
    if (x.first_end < x.first) {
      std::swap(x.first, x.first_end);
      std::swap(x.second, x.second_end);
    }
    if (x.kind == Intersection::Kind::shared) x.point = evaluate(a, x.first);
  }
  sort_along_first(found);
  return found;
}

/// Parameters from 0 to 1 between which a curve is monotone on an axis, and so cannot meet itself.
template <class C>
std::vector<double> monotone_cuts(const C& curve, double tolerance) {
  // Extrema this close are one that both axes have. A part between them would be nothing but rounding.
  constexpr double least_part = 1e-9;
  std::array<bool, 2> use_axis{true, true};
  if (const std::vector<double> found = tips(curve, tolerance); found.size() == 1) {
    // An extremum across a tip may lie so near it that the sliver between them would pass for a retraced stretch.
    const double t = found.front();
    const Vec2 along = nearly_stops(heading(curve), t) ? axis_at_stop(curve, t) : derivatives(curve, t)[1];
    use_axis[std::abs(along.x) < std::abs(along.y) ? 0 : 1] = false;
  }
  std::vector<double> cuts{0, 1};
  for (const std::size_t axis : {0U, 1U}) {
    if (!use_axis[axis]) continue;
    for (const double t : extrema(curve, axis)) {
      if (std::ranges::none_of(cuts, [&](double cut) { return std::abs(cut - t) < least_part; })) cuts.push_back(t);
    }
  }
  std::ranges::sort(cuts);
  return cuts;
}

/// The view along a direction that no made-up example is likely to line up with.
inline Point oblique_view(Point3 p) { return {p.x + 0.3183098861837907 * p.z, p.y - 0.5772156649015329 * p.z}; }

/// Those meetings of the oblique views of two space curves at which the curves themselves meet.
template <class A, class B>
std::vector<Intersection3> confirmed_in_space(const A& a, const B& b, const std::vector<Intersection>& seen,
                                              double tolerance) {
  std::vector<Intersection3> result;
  for (const Intersection& x : seen) {
    const auto meet = [&](double s, double t) { return distance(evaluate(a, s), evaluate(b, t)) <= 4 * tolerance; };
    if (!meet(x.first, x.second) || !meet(x.first_end, x.second_end)) continue;
    result.push_back(
        {static_cast<Intersection3::Kind>(x.kind), evaluate(a, x.first), x.first, x.second, x.first_end, x.second_end});
  }
  return result;
}

}  // namespace detail

/// Where two plane curves meet; a `Line` is the segment between its points. Throws `PoleError` for a pole.
template <PlaneCurve A, PlaneCurve B>
[[nodiscard]] std::vector<Intersection> intersections(const A& a, const B& b, double tolerance = 0) {
  detail::require_no_pole(a);
  detail::require_no_pole(b);
  tolerance = detail::meeting_tolerance(a, b, tolerance);
  // At the edge of the tolerance, rounding decides whether two contacts are one. A pair is always searched in the
  // same order, so that the order of the arguments has no say in it.
  if constexpr (detail::type_rank<B> < detail::type_rank<A>) {
    return detail::search_swapped(a, b, tolerance);
  } else {
    if constexpr (std::same_as<A, B>) {
      if (detail::sorts_before(b, a)) return detail::search_swapped(a, b, tolerance);
    }
    return detail::MeetingReport<A, B>(a, b, tolerance).run();
  }
}

/// Where two space curves meet: the intersections of a projection, kept where the depths agree too.
template <SpaceCurve A, SpaceCurve B>
[[nodiscard]] std::vector<Intersection3> intersections(const A& a, const B& b, double tolerance = 0) {
  tolerance = detail::meeting_tolerance(a, b, tolerance);
  const auto seen =
      intersections(transformed(a, detail::oblique_view), transformed(b, detail::oblique_view), tolerance);
  return detail::confirmed_in_space(a, b, seen, tolerance);
}

/// Where a curve meets the endless line `origin + u * direction`; `second` is u. A zero direction meets nothing.
template <BezierCurve C>
[[nodiscard]] auto line_intersections(const C& curve, PointOf<C> origin, VectorOf<C> direction, double tolerance = 0) {
  if (direction == VectorOf<C>{}) return std::vector<BasicIntersection<PointOf<C>>>{};
  const auto box = tight_box(curve);
  const double middle = dot(box.center() - origin, direction) / squared_norm(direction);
  const double reach = (box.diagonal() > 0 ? box.diagonal() : 1) / norm(direction);
  const Interval range{middle - reach, middle + reach};
  const Bezier<PointOf<C>, 1> line{origin + range.from * direction, origin + range.to * direction};
  auto result = intersections(curve, line, tolerance);
  for (auto& meeting : result) {
    meeting.second = range.at(meeting.second);
    meeting.second_end = range.at(meeting.second_end);
  }
  return result;
}

/// Where a curve meets itself, with `first < second`: loops, ends that coincide, and stretches that it retraces.
/// A cusp alone is no intersection.
template <PlaneCurve C>
[[nodiscard]] std::vector<Intersection> self_intersections(const C& curve, double tolerance = 0) {
  std::vector<Intersection> result;
  if (stays_in_hull(curve) && detail::keeps_direction(detail::heading(curve))) return result;
  tolerance = detail::meeting_tolerance(curve, curve, tolerance);
  const std::vector<double> cuts = detail::monotone_cuts(curve, tolerance);
  const auto is_new_place = [&](const Intersection& x) {
    if (x.kind == Intersection::Kind::shared) return true;
    const auto same = [&](const Intersection& y) {
      return std::abs(x.first - y.first) + std::abs(x.second - y.second) < 1e-7;
    };
    return tight_box(subrange(curve, x.first, x.second)).diagonal() > 4 * tolerance &&
           std::ranges::none_of(result, same);
  };
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
    for (std::size_t j = i + 1; j + 1 < cuts.size(); ++j) {
      const Interval one{cuts[i], cuts[i + 1]};
      const Interval other{cuts[j], cuts[j + 1]};
      for (const Intersection& x :
           intersections(subrange(curve, one.from, one.to), subrange(curve, other.from, other.to), tolerance)) {
        const Intersection whole{
            x.kind, x.point, one.at(x.first), other.at(x.second), one.at(x.first_end), other.at(x.second_end)};
        if (is_new_place(whole)) result.push_back(whole);
      }
    }
  }
  std::ranges::sort(result, {}, &Intersection::first);
  return result;
}

template <SpaceCurve C>
[[nodiscard]] std::vector<Intersection3> self_intersections(const C& curve, double tolerance = 0) {
  tolerance = detail::meeting_tolerance(curve, curve, tolerance);
  const auto seen = self_intersections(transformed(curve, detail::oblique_view), tolerance);
  return detail::confirmed_in_space(curve, curve, seen, tolerance);
}

}  // namespace glyphcomb
