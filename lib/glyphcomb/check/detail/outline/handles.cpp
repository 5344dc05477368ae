// cusp, crossed-handles and zero-handle: handles that are too long, point the wrong way, or are missing.
//
// A cusp is found on the curve itself, where its speed is least. The others are read from the control polygon.

#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// The curve must head opposite ways this far before and after a cusp, as a share of its parameter.
constexpr double reach_of_a_cusp = 0.15;
/// A smaller hook or pinch is lost in the edge.
constexpr double smallest_visible_hook = 5;
/// Handles that cross by a little only square the curve off. From this share of the shorter one, they pinch it.
constexpr double least_pinching_share = 0.25;
/// A handle points backwards from about 120° off its chord, and doubles back from about 174°. As cotangents.
constexpr double backwards = 0.6;
constexpr double straight_back = 10;

Grade grade_of_hook(const ContourView& view, double size) {
  return size >= smallest_visible_hook * view.context.mille ? Grade::warning : Grade::tidy;
}

bool check_cusp(const ContourView& view, const ContourSegment& part) {
  const Cubic curve = to_cubic(part.curve);
  const auto velocity = derivative(curve);
  if (keeps_direction(velocity)) return false;
  const double tightest = view.context.threshold(Check::cusp);
  return std::ranges::any_of(length_extrema(velocity), [&](double t) {
    const Jet<Point> here = jet(curve, t);
    const double size = std::min(distance(here.point, curve.points[0]), distance(here.point, curve.points[3]));
    const bool reverses = dot(here.point - evaluate(curve, std::max(t - reach_of_a_cusp, 0.0)),
                              evaluate(curve, std::min(t + reach_of_a_cusp, 1.0)) - here.point) < 0;
    if (size <= tightest / 2 || !reverses || (here.regular && std::abs(here.curvature.value) * tightest < 1))
      return false;
    return view.faults.add(Check::cusp, grade_of_hook(view, size), view.place_on(part, t), size,
                           "The curve doubles back on itself, {} from a node. Shorten its handles.",
                           units(size)) != nullptr;
  });
}

void check_zero_handles(const ContourView& view, const ContourSegment& part) {
  const auto p = part.curve.points();
  for (const bool at_start : {true, false}) {
    if (at_start ? p[0] != p[1] : p.back() != p[p.size() - 2]) continue;
    const double bend = farthest_from_chord(
        std::span<const Point>(std::array{evaluate(part.curve, at_start ? 2.0 / 3 : 1.0 / 3)}), p.front(), p.back());
    if (bend <= view.context.threshold(Check::zero_handle)) continue;
    view.faults.add(Check::zero_handle, Grade::tidy, view.place_on(part, at_start ? 0 : 1), bend,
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
      const bool pinches = size >= least_pinching_share * std::min(norm(first), norm(second));
      view.faults.add(Check::crossed_handles, pinches ? grade_of_hook(view, size) : Grade::tidy,
                      view.place_on(part, 0.5), size, "The handles cross by {}, which pinches the curve. Shorten them.",
                      units(size));
      return;
    }
  }
  for (const bool at_start : {true, false}) {
    const Vec2 handle = at_start ? first : second;
    const double behind = -dot(handle, at_start ? chord : -chord);
    const double aside = std::abs(cross(handle, chord));
    if (behind <= backwards * aside || norm(handle) <= least) continue;
    // A wide loop or a teardrop has such a handle too, but keeps turning one way.
    if (behind <= straight_back * aside && cross(first, p[2] - p[1]) * cross(p[2] - p[1], -second) > 0) continue;
    view.faults.add(Check::crossed_handles, grade_of_hook(view, norm(handle)), view.place_on(part, at_start ? 0 : 1),
                    norm(handle), "A handle of {} points away from its curve. Turn it round.", units(norm(handle)));
  }
}

}  // namespace

bool check_handles(const ContourView& view, const ContourSegment& curve) {
  const bool has_cusp = check_cusp(view, curve);
  if (curve.curve.degree() == 3) {
    check_crossed_handles(view, curve);
    if (!has_cusp) check_zero_handles(view, curve);
  }
  return has_cusp;
}

}  // namespace glyphcomb::detail
