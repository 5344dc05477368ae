// What `gvar` does to TrueType points.
#pragma once

#include <mutex>
#include <set>

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb::detail {

/// FreeType rounds varied points to whole units, and HarfBuzz gives only a drawing, whose start point differs between
/// its versions. So HarfBuzz is shown a copy of the font in which every point is on the curve: it then draws the
/// stored points, in their stored order.
class TrueTypeVariations {
 public:
  explicit TrueTypeVariations(hb_face_t* tables) : tables_(tables) {}

  /// Moves the flattened default `contours` of a glyph to where they lie at `coordinates`.
  void move_points(GlyphId id, const Coordinates& coordinates, std::vector<Contour>& contours);

  /// The peak of each of the glyph's own variation tuples.
  [[nodiscard]] std::set<Coordinates> peaks(GlyphId id) const;

 private:
  void open_polygon_face();

  hb_face_t* tables_;
  std::once_flag opened_;
  std::string polygon_glyf_;
  HbFace polygon_face_;
};

}  // namespace glyphcomb::detail
