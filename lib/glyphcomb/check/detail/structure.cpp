// Contours and points that are degenerate or needless.

#include "glyphcomb/check/detail/families.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

bool report_if_tiny(const ContourView& view) {
  const double side = view.context.threshold(Check::tiny_contour);
  // A sliver is on average a twentieth of the threshold wide.
  const double limit = std::max(side * side, side / 20 * view.box.diagonal());
  double area = 0;
  for (const ContourSegment& part : view.parts) area += swept_area(part.curve, view.parts.front().curve.start());
  if (std::abs(area) >= limit) return false;
  const double ink = Region({&view.contour, 1}).ink_area().value_or(limit);  // A bow tie has ink but no signed area.
  if (ink >= limit) return false;
  view.faults.add(Check::tiny_contour, true, ContourView::start_of(view.parts.front()), std::sqrt(ink),
                  "The contour encloses only {:.1f} square units. Delete it.", ink);
  return true;
}

void check_coincident_nodes(const ContourView& view) {
  const auto& points = view.contour.points;
  if (!view.context.wants(Check::coincident_nodes)) return;
  const auto repeats = [&](std::size_t i) { return points[i].position == points[(i + 1) % points.size()].position; };
  bool any = false;
  for (std::size_t i = 0; i < points.size(); ++i) any = any || repeats(i);
  if (!any) return;
  std::optional<Point> reported;
  for (const ContourSegment& part : segments(view.contour)) {
    if (!part.curve.is_point() || reported == part.curve.start()) continue;
    reported = part.curve.start();
    view.faults.add(Check::coincident_nodes, true, ContourView::start_of(part), 0,
                    "The next node lies on this one. Delete one of them.");
  }
}

/// Whether the outline turns back by over 120° across a segment, about half of that at each of its ends.
bool blunts_a_point(const ContourView& view, std::size_t index) {
  const std::size_t count = view.parts.size();
  const Vec2 own = view.parts[index].curve.end() - view.parts[index].curve.start();
  const double first = to_degrees(angle_between(view.parts[(index + count - 1) % count].curve.end_direction(), own));
  const double second = to_degrees(angle_between(own, view.parts[(index + 1) % count].curve.start_direction()));
  return std::abs(first + second) > 120 && first * second > 0 && std::min(std::abs(first), std::abs(second)) > 20;
}

void check_segments(const ContourView& view) {
  const double shortest = view.context.threshold(Check::short_segment);
  for (std::size_t i = 0; i < view.parts.size(); ++i) {
    const Segment& curve = view.parts[i].curve;
    if (!view.stands_alone(i)) continue;
    if (squared_norm(curve.end() - curve.start()) <= shortest * shortest && length(curve).value <= shortest) {
      const double size = length(curve).value;
      // Blunting a sharp tip or crotch is good practice, and a tiny ornament needs tiny segments.
      const bool meant = blunts_a_point(view, i) || 25 * size > view.box.diagonal();
      view.faults.add(Check::short_segment, !meant, ContourView::start_of(view.parts[i]), size,
                      "The segment that starts here is only {} long. Merge its two nodes.", units(size));
    } else if (!curve.is_line()) {
      const double handles = farthest_from_chord(curve.points(), curve.start(), curve.end());
      // A short curve is flat by its size alone, and may still be turning a corner.
      if (handles > view.context.threshold(Check::flat_curve) || 100 * handles > distance(curve.start(), curve.end()))
        continue;
      view.faults.add(Check::flat_curve, true, view.place_on(view.parts[i], 0.5), handles,
                      "The curve is straight. Make it a line.");
    }
  }
}

void check_collinear_nodes(const ContourView& view) {
  const double shortest = view.context.threshold(Check::short_segment);
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    if (!before.curve.is_line() || !after.curve.is_line()) return;
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (dot(in, out) <= 5 * std::abs(cross(in, out)) || std::min(norm(in), norm(out)) <= shortest) return;
    const Bend bend(in, out);
    if (bend.offset > view.context.threshold(Check::collinear_nodes)) return;
    view.faults.add(Check::collinear_nodes, true, ContourView::start_of(after), bend.offset,
                    "The node lies on a straight line and adds nothing. Delete it.");
  });
}

void check_grid(const ContourView& view) {
  // Only the default drawing of a variable font is stored as coordinates, and an icon has no grid yet.
  const SourceInfo& info = view.context.source.info();
  if (!info.axes.empty() || info.grid() != 1 || !view.context.wants(Check::fractional_coordinate)) return;
  std::size_t count = 0;
  std::size_t worst = 0;
  double size = 0;
  for (std::size_t i = 0; i < view.contour.points.size(); ++i) {
    const Point p = view.contour.points[i].position;
    const auto whole = [](double value) { return static_cast<double>(static_cast<std::int64_t>(value)) == value; };
    if (whole(p.x) && whole(p.y)) continue;
    const double miss = distance(p, {std::round(p.x), std::round(p.y)});
    if (miss < 0.002) continue;  // Drift in 16.16 numbers.
    ++count;
    if (miss > size) std::tie(size, worst) = std::pair(miss, i);
  }
  if (count == 0) return;
  view.faults.add(Check::fractional_coordinate, true, {worst, view.contour.points[worst].position}, size,
                  "{} of the contour's points lie off the integer grid, this one by {}. Round them, or TrueType will.",
                  count, units(size));
}

}  // namespace

bool check_structure(const ContourView& view) {
  const Contour& contour = view.contour;
  if (view.parts.empty()) {
    const bool single = contour.points.size() == 1;
    view.faults.add(single ? Check::stray_point : Check::tiny_contour, true, {0, contour.points.front().position}, 0,
                    "The contour is {} and draws nothing. Delete it.", single ? "a single point" : "all in one place");
    return false;
  }
  if (!contour.closed) {
    const double gap = distance(contour.points.front().position, contour.points.back().position);
    view.faults.add(Check::open_contour, true, {contour.points.size() - 1, contour.points.back().position}, gap,
                    "The contour ends here, {} from its start, and is not closed. Close it.", units(gap));
  } else if (report_if_tiny(view)) {
    return false;
  }
  check_coincident_nodes(view);
  check_segments(view);
  check_collinear_nodes(view);
  check_grid(view);
  return true;
}

}  // namespace glyphcomb::detail
