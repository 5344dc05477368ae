// interpolation-intersection: a stretch of outline that pokes out, sinks in or crosses over between the masters, and in
// neither of them. No master shows it, so no one looks for it.
//
// The drawing between is cut at its crossings. A stretch is new where the ink lies on another side of it than it does,
// at the same place on the same segment, in both masters.

#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/check/detail/places.hpp"

namespace glyphcomb::detail {
namespace {

/// A shallower poke is lost in the edge. Ink that runs into other ink has to go deeper before the join looks wrong.
constexpr double least_visible_poke = 4;
constexpr double least_visible_sinking = 12;

bool is_new_stretch(const Between& between, std::size_t index, double mille) {
  const Stretch& stretch = between.drawing.region().stretches()[index];
  const int side = static_cast<int>(stretch.winding_left != 0) - static_cast<int>(stretch.winding_right != 0);
  const auto differs_at = [&](std::size_t segment, double t) {
    const auto in = [&](const Drawing& master) {
      const Segment& curve = master.parts[stretch.contour][segment].curve;
      return !curve.is_point() && master.side_at(stretch.contour, segment, t, step_beside_an_edge * mille) != side;
    };
    return in(between.first) && in(between.second);
  };
  const auto& parts = between.drawing.parts[stretch.contour];
  if (stretch.middle.segment >= parts.size() || !differs_at(stretch.middle.segment, stretch.middle.t)) return false;
  // An old stretch that has only slid along its curves still has the old side somewhere.
  return std::ranges::all_of(between.drawing.region().curves_of(index), [&](const Segment& piece) {
    return std::ranges::all_of(std::array{0.05, 0.5, 0.95}, [&](double t) {
      const Point point = evaluate(piece, t);
      const auto own = std::ranges::min_element(
          parts, {}, [&](const ContourSegment& part) { return nearest_point(part.curve, point).distance; });
      return differs_at(static_cast<std::size_t>(own - parts.begin()), nearest_point(own->curve, point).t);
    });
  });
}

/// The point that is farthest from the line between the stretch's ends, and how far.
std::pair<double, Point> deepest_point(const std::vector<Segment>& pieces) {
  constexpr int steps = 8;
  std::pair<double, Point> deepest;
  for (const Segment& piece : pieces) {
    for (int step = 1; step <= steps; ++step) {
      const Point point = evaluate(piece, static_cast<double>(step) / steps);
      const double own = farthest_from_chord<Point>({&point, 1}, pieces.front().start(), pieces.back().end());
      if (own > deepest.first) deepest = {own, point};
    }
  }
  return deepest;
}

}  // namespace

std::optional<Fault> deepest_new_crossing(const CheckContext& context, const Between& between) {
  const Region& region = between.drawing.region();
  std::optional<Fault> worst;  // Both sides of a crossing are new; the deeper stands for it.
  for (std::size_t i = 0; i < region.stretches().size() && !region.contacts().empty(); ++i) {
    const Stretch& stretch = region.stretches()[i];
    if (stretch.shared || !is_new_stretch(between, i, context.mille)) continue;
    const auto [depth, place] = deepest_point(region.curves_of(i));
    if (worst && depth <= worst->size) continue;
    const bool pokes = stretch.bounds_ink(FillRule::nonzero);
    const bool shows = depth >= (pokes ? least_visible_poke : least_visible_sinking) * context.mille;
    worst = Fault{Check::interpolation_intersection,
                  shows ? Grade::warning : Grade::info,
                  stretch.contour,
                  nearest_node(between.drawing.glyph.contours[stretch.contour], place),
                  place,
                  depth};
    // Rounded deltas alone can move an edge by a unit.
    if (depth <= std::max(context.source.info().grid(), context.threshold(Check::interpolation_intersection))) continue;
    worst->message = fmt::format(
        "The contour {} by {} between the masters, though in neither of them. "
        "Move it clear in both, or add a master.",
        pokes ? "pokes out" : "runs into other ink", units(depth));
  }
  return worst;
}

}  // namespace glyphcomb::detail
