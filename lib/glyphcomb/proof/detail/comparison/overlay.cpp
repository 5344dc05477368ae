#include "glyphcomb/proof/detail/comparison/overlay.hpp"

#include "glyphcomb/diff/detail/scaling.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {

Overlay::Overlay(const GlyphSource& first, const GlyphSource& second, const GlyphChange& changed, double tolerance)
    : change(changed),
      em(first.info().units_per_em),
      before(glyph_in_em(first, change.before, change.master.location, em)),
      after(glyph_in_em(second, change.after, change.master.location_after, em)),
      is_seen(change.visible_distance > tolerance || change.distance <= tolerance) {
  if (is_seen) {
    std::tie(gap, from, to) = std::tie(change.visible_distance, change.visible_before, change.visible_after);
  } else if (before.contours != after.contours) {  // The change's own points may be those of another master.
    const auto bounds = hausdorff_distance(curves(before.contours), curves(after.contours), 1e-5 * em);
    std::tie(gap, from, to) = std::tie(bounds.lower, bounds.on_first, bounds.on_second);
  }
}

Box Overlay::extent() const {
  Box box = control_box(before.contours);
  box.include(control_box(after.contours));
  box.include(Box{{0, 0}, {std::max({before.advance, after.advance, 0.0}), 0}});
  return box;
}

Box Overlay::close_up() const {
  constexpr double gaps_across = 10;       // Fewer, and one cannot tell what part of the glyph it is.
  constexpr double narrowest_view = 0.01;  // In ems.
  const Point centre = midpoint(from, to);
  const double width = std::min(gaps_across * gap, std::max(2 * gap, em / 2));
  return Box{centre, centre}.inflated(std::max(width, narrowest_view * em) / 2);
}

void Overlay::draw(Canvas& canvas, const Affine& to_page, bool with_nodes) const {
  canvas.fill(PagePath().add_contours(before.contours, to_page), palette::fill, before_stroke);
  canvas.stroke(PagePath().add_contours(after.contours, to_page), after_stroke);
  MarkSet marks;
  for (const auto& [glyph, mark] : {std::pair{&before, Mark::corner}, {&after, Mark::inflection}}) {
    for (const Contour& contour : glyph->contours) {
      for (const StoredPoint& point : contour.points) {
        if (with_nodes && point.on_curve() && canvas.frame().contains(to_page(point.position)))
          marks.add(mark, to_page(point.position));
      }
    }
  }
  if (has_place()) {
    canvas.rule(to_page(from), to_page(to), {palette::finding, 1});
    if (!with_nodes) marks.add(Mark::fault, to_page(midpoint(from, to)));
  }
  canvas.draw(std::move(marks));
}

void Overlay::draw_deviation(Canvas& canvas, const Affine& to_page, double gain) const {
  PagePath teeth;
  PagePath tips;
  const std::vector<Segment> target = curves(is_seen ? remove_overlaps(after.contours).contours : after.contours);
  std::vector<Box> boxes;
  boxes.reserve(target.size());
  for (const Segment& curve : target) boxes.push_back(control_box(curve));
  const BoxTree tree(boxes);
  for (const Segment& curve : curves(is_seen ? remove_overlaps(before.contours).contours : before.contours)) {
    const auto steps = static_cast<std::size_t>(std::clamp(length(curve, 1e-3).value * to_page.xx / 2.2, 1.0, 1000.0));
    std::vector<Point> line;
    for (const Tooth<Point>& tooth : comb_teeth(curve, steps)) {
      Nearest<Point> foot{0, tooth.base, std::numeric_limits<double>::infinity()};
      tree.search_near(tooth.base, foot.distance, [&](std::size_t i) {
        if (const auto own = nearest_point(target[i], tooth.base); own.distance < foot.distance) foot = own;
        return foot.distance;
      });
      line.push_back(to_page(tooth.base + gain * (foot.point - tooth.base)));
      if (gain * foot.distance * to_page.xx > 0.3) teeth.add_line(to_page(tooth.base), line.back());
    }
    if (gain > 1) tips.add_thinned_polyline(line, 0.05);
  }
  canvas.stroke(std::move(teeth), {palette::comb, 0.35});
  canvas.stroke(std::move(tips), {palette::comb, 0.55});
  if (gain == 1) canvas.stroke(PagePath().add_contours(after.contours, to_page), after_stroke);
}

}  // namespace glyphcomb::detail
