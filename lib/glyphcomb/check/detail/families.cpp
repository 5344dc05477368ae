#include "glyphcomb/check/detail/families.hpp"

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// A contour of a scaled, rotated or mirrored component, as it stands in the glyph that owns it.
struct Original {
  Contour contour;
  Affine transform;
};

/// One entry for each contour of `glyph`; absent where it was only moved.
std::vector<std::optional<Original>> originals_of(const GlyphSource& source, const Glyph& glyph,
                                                  const Location& location) {
  std::vector<std::optional<Original>> originals(glyph.contours.size());
  for (const Component& part : glyph.components) {
    const Glyph base = source.glyph(part.base, location);
    const auto inner = originals_of(source, base, location);
    for (std::size_t i = 0; i < std::min(part.contour_count, inner.size()); ++i) {
      if (inner[i]) {
        originals[part.first_contour + i] = {inner[i]->contour, part.transform * inner[i]->transform};
      } else if (!part.transform.is_translation()) {
        originals[part.first_contour + i] = {base.contours[i], part.transform};
      }
    }
  }
  return originals;
}

ContourView view_of(const CheckContext& context, const Contour& contour, bool ink_on_left, const FaultList& faults) {
  ContourView view{context, contour, segments(contour), {}, ink_on_left, faults};
  std::erase_if(view.parts, [](const ContourSegment& part) { return part.curve.is_point(); });
  for (const ContourSegment& part : view.parts) view.box.include(tight_box(part.curve));
  return view;
}

/// Whether the check judges the look of the edge, so that a place hidden under other ink has no such fault.
bool needs_to_be_seen(Check check) {
  constexpr std::array visible{Check::near_axis,       Check::near_metric, Check::kink,
                               Check::curvature_jump,  Check::inflection,  Check::spike,
                               Check::missing_extremum};
  return std::ranges::count(visible, check) > 0;
}

bool surrounded_by_ink(const Region& region, Point position, double reach) {
  for (int i = 0; i < 12; ++i) {
    if (region.winding_number(position + Affine::rotation(to_radians(30 * i + 7))(Vec2{reach, 0})) == 0) return false;
  }
  return true;
}

/// The side on which most ink lies, and for each contour whether it keeps to that.
std::vector<bool> ink_sides(const Glyph& glyph, const Region& region) {
  std::vector<bool> on_left(glyph.contours.size(), true);
  std::vector<bool> decided(glyph.contours.size());
  for (const Stretch& stretch : region.stretches()) {
    if (decided[stretch.contour]) continue;
    on_left[stretch.contour] = std::abs(stretch.winding_left) > std::abs(stretch.winding_right);
    decided[stretch.contour] = stretch.bounds_ink(FillRule::nonzero);
  }
  return on_left;
}

void check_contour(const CheckContext& context, const Glyph& glyph, std::size_t index,
                   const std::optional<Original>& original, bool ink_on_left, std::vector<Fault>& faults) {
  const Contour& placed = glyph.contours[index];
  const Contour& drawn = original ? original->contour : placed;
  const bool turned_over = original && (signed_area(drawn) < 0) != (signed_area(placed) < 0);
  const std::size_t first = faults.size();
  const ContourView view = view_of(context, drawn, ink_on_left != turned_over, {context, faults, index});
  if (check_structure(view)) {
    check_joins(view);
    check_curves(view);
    check_axes(view);
    if (!original) check_metrics(view, glyph);
  }
  if (faults.size() == first) return;
  const Fingerprint shape = Fingerprint().add(drawn);
  for (Fault& fault : std::span(faults).subspan(first)) {
    Fingerprint kinship =
        Fingerprint(shape).add(static_cast<std::uint64_t>(fault.check)).add(fault.point).add(fault.variant);
    if (fault.check == Check::near_metric) kinship.add(Vec2{0, fault.position.y});
    fault.kinship = kinship.value();
    if (!original) continue;
    fault.position = original->transform(fault.position);
    // Some formats reverse a mirrored component.
    const Point node = original->transform(drawn.points[fault.point].position);
    if (fault.point >= placed.points.size() || distance(placed.points[fault.point].position, node) > 0.1) {
      fault.point = nearest_node(placed, node);
    }
  }
}

}  // namespace

FaultList::Place ContourView::place_on(const ContourSegment& part, double t, std::size_t variant) const {
  const std::size_t end = (part.point + part.curve.degree() - (part.implied_start ? 1 : 0)) % contour.points.size();
  const bool take_end = contour.points[end].on_curve() && (t > 0.5 || part.implied_start);
  return {take_end ? end : part.point, evaluate(part.curve, t), 4 * variant + (take_end ? 1 : 0)};
}

std::vector<Fault> find_faults(const CheckContext& context, const Glyph& glyph, const Location& location) {
  std::vector<Fault> faults;
  const Region region(glyph.contours);
  if (region.too_tangled()) {
    throw LimitError(fmt::format("it passes the limit of {} crossings, or of {} pairs of segments near each other",
                                 grouped(limits::crossings), grouped(limits::close_pairs)));
  }
  const auto originals = originals_of(context.source, glyph, location);
  const std::vector<bool> ink_on_left = ink_sides(glyph, region);
  for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
    if (!glyph.contours[i].points.empty()) check_contour(context, glyph, i, originals[i], ink_on_left[i], faults);
  }
  if (!std::ranges::all_of(region.stretches(), [](const Stretch& s) { return s.bounds_ink(FillRule::nonzero); })) {
    std::erase_if(faults, [&](const Fault& fault) {
      return needs_to_be_seen(fault.check) && surrounded_by_ink(region, fault.position, 0.5 * context.mille);
    });
  }

  const std::size_t first = faults.size();
  check_ink(context, glyph, region, faults);
  check_storage(context, glyph, faults);
  for (Fault& fault : std::span(faults).subspan(first)) {
    const Contour& contour = glyph.contours[fault.contour];
    Fingerprint kinship = Fingerprint().add(contour).add(static_cast<std::uint64_t>(fault.check));
    fault.kinship = kinship.add(fault.position - contour.points.front().position).add(Vec2{fault.size, 0}).value();
  }
  return faults;
}

}  // namespace glyphcomb::detail
