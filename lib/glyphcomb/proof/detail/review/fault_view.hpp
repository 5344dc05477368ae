// What a picture must show for a fault to be seen: which part of the glyph, beside which line, and how much enlarged.
#pragma once

#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"

namespace glyphcomb::detail {

struct Magnification {
  double scale = 1;    ///< Points on the page for a font unit.
  double stretch = 1;  ///< A further factor across the fault.
};

/// All is in font space.
struct FaultView {
  /// A line through the whole picture.
  struct Reference {
    Point through;
    Vec2 direction;
    std::string label;
  };
  struct Dimension {
    Point from;
    Point to;
    std::string label;
  };

  /// It stretches by a round factor, where the deviation would otherwise be too small to see.
  [[nodiscard]] Magnification magnification_in(const Box& frame) const;
  [[nodiscard]] Affine to_page(const Box& frame, Magnification magnification) const;

  Point place;
  bool is_ringed = true;
  Box shown;  ///< It is never a mere point.
  bool is_whole_glyph = false;
  Vec2 across;           ///< The unit vector along which the place deviates; zero where there is none.
  double deviation = 0;  ///< By how much.
  Vec2 stretch_along;    ///< The way in which stretching moves points; usually `across`.
  /// A deviation that needs more than this factor to be seen is rounding noise.
  static constexpr double noise_stretch = 500;
  double greatest_stretch = noise_stretch;
  std::optional<Reference> reference;
  std::optional<Dimension> dimension;
  std::vector<Segment> at_fault;
  std::vector<Point> named;  ///< The points whose coordinates are written.
  std::string note;          ///< What no drawing can show.
  bool shows_points = true;
  bool shows_starts = false;
  std::set<std::size_t> flagged;  ///< The only contours whose starts are shown; empty for all.
  bool shows_comb = false;
  bool shows_advance = false;
  bool shows_first_peer = false;
  std::optional<Point> anchor;
};

/// The place of a finding by index, which is the same in every master that matches.
struct Locus {
  std::size_t contour = 0;
  std::size_t segment = 0;
  double t = 0;
  Vec2 aside;  ///< From the outline to a place that is not on it.
};

/// Absent where the finding has no place in a contour that is drawn.
[[nodiscard]] std::optional<Locus> locus_of(const GlyphFinding& entry, const GlyphDrawing& drawing);

/// `drawing` is the glyph at the finding's location or in a master that matches it; `mended` may be null.
[[nodiscard]] FaultView view_of_fault(const Document& document, const GlyphFinding& entry, const GlyphDrawing& drawing,
                                      const std::optional<Locus>& locus, const Glyph* mended);

}  // namespace glyphcomb::detail
