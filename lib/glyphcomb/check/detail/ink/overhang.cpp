// outside-advance: ink far outside the glyph's advance, where it runs into its neighbours.
//
// The font's own overhangs, as of f and j, set the scale. Marks, joining scripts and signs that reach their neighbours
// by design are not judged.

#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// How many times the font's usual overhang a glyph may have.
constexpr double times_the_usual_overhang = 2;
/// A hook or a tail may reach far with little ink. A glyph is astray where this share of its width is outside.
constexpr double least_share_outside = 0.45;

}  // namespace

void check_overhang(Ink& ink) {
  const Glyph& glyph = ink.glyph;
  const Norms& norms = ink.standard.norms;
  const double least =
      std::max(ink.context.threshold(Check::outside_advance), times_the_usual_overhang * norms.overhang);
  const Box rough = control_box(glyph.contours);
  if (rough.empty() || std::max(-rough.min.x, rough.max.x - glyph.advance) <= least) return;
  const double overhang = overhang_of(glyph, slope_of(norms.slant)).value_or(0);
  const Box box = tight_box(glyph.contours);
  if (overhang <= least) return;
  const bool on_right = box.max.x - glyph.advance > -box.min.x;
  const Spot spot = spot_near(glyph, {on_right ? box.max.x : box.min.x, box.center().y});
  const Point place = glyph.contours[spot.contour].points[spot.point].position;
  const bool astray = overhang >= least_share_outside * box.width();
  ink.on(spot.contour)
      .add(Check::outside_advance, astray ? Grade::warning : Grade::info, {spot.point, place}, overhang,
           "The ink runs from {} to {}, in an advance of {}; the font's other characters overhang by up to {}. "
           "Move the glyph, or widen it.",
           measure_text(box.min.x), measure_text(box.max.x), measure_text(glyph.advance), units(norms.overhang));
}

}  // namespace glyphcomb::detail
