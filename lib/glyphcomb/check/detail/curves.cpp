// Faults inside one curve.

#include "glyphcomb/check/detail/families.hpp"

namespace glyphcomb::detail {
namespace {

/// Whether it was reported: a cusp explains whatever else is wrong with the curve.
bool check_cusp(const ContourView& view, const ContourSegment& part) {
  const Cubic curve = to_cubic(part.curve);
  const auto velocity = derivative(curve);
  if (keeps_direction(velocity)) return false;
  const double tightest = view.context.threshold(Check::cusp);
  return std::ranges::any_of(length_extrema(velocity), [&](double t) {
    const Jet<Point> here = jet(curve, t);
    const double size = std::min(distance(here.point, curve.points[0]), distance(here.point, curve.points[3]));
    const bool reverses = dot(here.point - evaluate(curve, std::max(t - 0.15, 0.0)),
                              evaluate(curve, std::min(t + 0.15, 1.0)) - here.point) < 0;
    if (size <= tightest / 2 || !reverses || (here.regular && std::abs(here.curvature.value) * tightest < 1))
      return false;
    view.faults.add(Check::cusp, true, view.place_on(part, t), size,
                    "The curve doubles back on itself, {} from a node. Shorten its handles.", units(size));
    return true;
  });
}

void check_zero_handles(const ContourView& view, const ContourSegment& part) {
  const auto p = part.curve.points();
  for (const bool at_start : {true, false}) {
    if (at_start ? p[0] != p[1] : p.back() != p[p.size() - 2]) continue;
    const double bend = farthest_from_chord(
        std::span<const Point>(std::array{evaluate(part.curve, at_start ? 2.0 / 3 : 1.0 / 3)}), p.front(), p.back());
    if (bend <= view.context.threshold(Check::zero_handle)) continue;
    view.faults.add(Check::zero_handle, true, view.place_on(part, at_start ? 0 : 1), bend,
                    "The handle lies on its node, so the curve {} with a sudden turn. Pull the handle out.",
                    at_start ? "starts" : "ends");
  }
}

void check_crossed_handles(const ContourView& view, const ContourSegment& part) {
  const auto p = part.curve.points();
  const Vec2 first = p[1] - p[0];
  const Vec2 second = p[2] - p[3];
  const Vec2 chord = p[3] - p[0];
  const double least = std::max(view.context.threshold(Check::crossed_handles), view.context.source.info().grid());
  if (const double turn = cross(first, second); turn != 0) {
    const double along_first = cross(chord, second) / turn;
    const double along_second = cross(chord, first) / turn;
    if (along_first > 0 && along_first < 1 && along_second > 0 && along_second < 1) {
      const double size = std::min((1 - along_first) * norm(first), (1 - along_second) * norm(second));
      if (size <= least) return;
      return view.faults.add(Check::crossed_handles, true, view.place_on(part, 0.5), size,
                             "The handles cross by {}, which pinches the curve. Shorten them.", units(size));
    }
  }
  for (const bool at_start : {true, false}) {
    const Vec2 handle = at_start ? first : second;
    const double ahead = dot(handle, at_start ? chord : -chord);
    if (ahead >= -0.6 * std::abs(cross(handle, chord)) || norm(handle) <= least) continue;  // Within 120° of the chord.
    // A wide loop or a teardrop has such a handle too, but keeps turning one way.
    const bool doubles_back = -ahead > 10 * std::abs(cross(handle, chord));
    if (!doubles_back && cross(first, p[2] - p[1]) * cross(p[2] - p[1], -second) > 0) continue;
    view.faults.add(Check::crossed_handles, true, view.place_on(part, at_start ? 0 : 1), norm(handle),
                    "A handle of {} points away from its curve. Turn it round.", units(norm(handle)));
  }
}

void check_inflections(const ContourView& view, const ContourSegment& part) {
  if (!view.context.wants(Check::inflection)) return;
  for (const double t : inflections(part.curve)) {
    const Jet<Point> here = jet(part.curve, t);
    const auto swing = [&](Point end) { return std::abs(cross(here.tangent, end - here.point)); };
    const double size = std::min(swing(part.curve.start()), swing(part.curve.end()));
    if (size <= view.context.threshold(Check::inflection)) continue;
    view.faults.add(Check::inflection, true, view.place_on(part, t), size,
                    "The curve changes its bend here, by {}. Add a node if that is meant.", units(size));
  }
}

void check_extrema(const ContourView& view, const ContourSegment& part) {
  const Segment& curve = part.curve;
  Box ends{curve.start(), curve.start()};
  ends.include(curve.end());
  if (ends.contains(control_box(curve))) return;
  const double mille = view.context.mille;
  for (const std::size_t axis : {0U, 1U}) {
    for (const double t : extrema(curve, axis)) {
      const Point point = evaluate(curve, t);
      const double value = coordinate(point, axis);
      const double size = std::max(coordinate(ends.min, axis) - value, value - coordinate(ends.max, axis));
      if (size <= view.context.threshold(Check::missing_extremum)) continue;
      // What matters is an extreme of the whole contour, which hinting and spacing go by. Rounded ends of slanted
      // strokes, dots, and the sides of italics are better left without.
      const bool outermost =
          std::min(value - coordinate(view.box.min, axis), coordinate(view.box.max, axis) - value) < mille;
      const bool large = ends.diagonal() > 100 * mille && view.box.diagonal() > 250 * mille;
      const bool slanted = axis == 0 && view.context.source.info().italic_angle != 0;
      view.faults.add(Check::missing_extremum, outermost && large && !slanted, view.place_on(part, t, axis), size,
                      "The curve bulges {} past its nodes. Add a node at its {} extreme.", units(size),
                      axis == 0 ? "horizontal" : "vertical");
    }
  }
}

}  // namespace

void check_curves(const ContourView& view) {
  for (const ContourSegment& part : view.parts) {
    if (part.curve.is_line()) continue;
    const bool cusp = check_cusp(view, part);
    if (part.curve.degree() == 3) check_crossed_handles(view, part);
    if (cusp && view.context.wants(Check::cusp)) continue;
    check_extrema(view, part);
    if (part.curve.degree() == 3) {
      check_zero_handles(view, part);
      check_inflections(view, part);
    }
  }
}

}  // namespace glyphcomb::detail
