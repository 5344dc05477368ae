#include "glyphcomb/norms/detail/letter.hpp"

#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

// In thousandths of the em.
/// A shorter line is the blunted tip of an apex or a spur. The stem of a hairline weight is a little wider.
constexpr double shortest_flat = 12;
/// Farther from the extreme, flats are crossbars and arms, which have heights of their own.
constexpr double reach_of_flats = 60;
/// How far beside a line the ink is looked for.
constexpr double probe_step = 0.2;

LetterEdge edge_of(const Letter& letter, bool at_top, double mille) {
  const double outward = at_top ? 1 : -1;
  const double extreme = at_top ? letter.box.max.y : letter.box.min.y;
  LetterEdge edge;
  Point farthest{0, -outward * std::numeric_limits<double>::infinity()};
  for (std::size_t contour = 0; contour < letter.glyph.contours.size(); ++contour) {
    for (const ContourSegment& part : segments(letter.glyph.contours[contour])) {
      const Segment& curve = part.curve;
      if (outward * (curve.start().y - farthest.y) > 0) farthest = curve.start();
      const double length = std::abs(curve.end().x - curve.start().x);
      if (!curve.is_line() || curve.start().y != curve.end().y || length < shortest_flat * mille ||
          std::abs(curve.start().y - extreme) > reach_of_flats * mille)
        continue;
      const Point middle = midpoint(curve.start(), curve.end());
      const Vec2 step{0, outward * probe_step * mille};
      if (letter.silhouette.covers(middle - step) && !letter.silhouette.covers(middle + step))
        edge.flats.push_back({{contour, part.point, middle}, length});
    }
  }
  edge.extreme = spot_near(letter.glyph, {farthest.x, extreme});
  return edge;
}

}  // namespace

Letter::Letter(const Character& drawn_as, Glyph drawing, double mille)
    : character(&drawn_as), glyph(std::move(drawing)), box(tight_box(glyph.contours)), silhouette(glyph.contours) {
  top = edge_of(*this, true, mille);
  bottom = edge_of(*this, false, mille);
}

std::vector<const Letter*> Alphabet::those(std::u32string_view shapes) const {
  std::vector<const Letter*> found;
  std::ranges::copy_if(letters, std::back_inserter(found),
                       [&](const Letter* letter) { return letter->is_one_of(shapes); });
  return found;
}

}  // namespace glyphcomb::detail
