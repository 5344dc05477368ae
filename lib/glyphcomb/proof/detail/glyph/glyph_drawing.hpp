// The layers in which a glyph is drawn, at any scale: on its page, in an inset, or in a line of text.
#pragma once

#include "glyphcomb/outline/joins.hpp"
#include "glyphcomb/page/detail/label_placer.hpp"
#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {

struct Node {
  Join join;
  std::size_t contour = 0;
  Mark mark = Mark::corner;
  Vec2 away;  ///< From the ink, in font space.
  /// Whether it is not exactly G1, but within what rounding to the grid explains.
  bool rounded = false;
};

/// How curvature becomes the length of a tooth.
struct CombScale {
  double em = 1000;
  double height = 0;  ///< Compressed: the tooth at 4 per em.
  double gain = 0;    ///< Linear: length per unit of curvature.
  double longest = 0;
  bool coloured = false;

  [[nodiscard]] bool linear() const { return height == 0; }
  [[nodiscard]] double length(double curvature) const;
  [[nodiscard]] Colour colour(double curvature) const;
  [[nodiscard]] bool too_tight(const Curvature& curvature) const;
};

/// A glyph with all that is drawn of it, in font space.
class GlyphDrawing {
 public:
  /// Without a location it is at that of the source.
  GlyphDrawing(const Document& document, Glyph drawn, const Location& at = {});

  void draw_fill(Canvas& canvas, const Affine& to_page) const;
  void draw_outline(Canvas& canvas, const Affine& to_page, LabelPlacer* placer) const;
  /// Draws the handles, and adds the off-curve points to `marks`.
  void draw_handles(Canvas& canvas, const Affine& to_page, LabelPlacer& placer, MarkSet& marks) const;
  /// `spacing` is that of the teeth on the page. Places too tight for teeth are left empty.
  void draw_comb(Canvas& canvas, const Affine& to_page, const CombScale& scale, double spacing) const;
  struct Start {
    std::size_t contour;
    Point flag;  ///< On the page, as is `inward`.
    Vec2 inward;
  };
  /// A flag on the ink's side of each contour's start. The names come later, so that they can give way.
  std::vector<Start> draw_starts(Canvas& canvas, const Affine& to_page, LabelPlacer& placer,
                                 const std::set<std::size_t>& only = {}) const;
  void name_contours(std::span<const Start> starts, LabelPlacer& placer) const;
  /// With `classes`, G2 and C1 joins are told from other smooth ones.
  void mark_nodes(const Box& frame, const Affine& to_page, bool classes, MarkSet& marks) const;
  /// A number that finds no room is left out.
  void number_nodes(const Box& frame, const Affine& to_page, LabelPlacer& placer) const;

  /// Whether, at `scale` points a unit, marks and numbers would hide the shape.
  [[nodiscard]] bool crowded(double scale) const;
  /// The control box, and the comb's reach.
  [[nodiscard]] Box extent() const;

  Glyph glyph;
  Location location;
  VerticalMetrics metrics;  ///< Of its master.
  std::vector<std::vector<ContourSegment>> parts;
  std::vector<std::size_t> first_points;
  std::vector<Node> nodes;
  CombScale comb;
  struct TightPlace {
    Point position;
    double radius;
  };
  std::vector<TightPlace> tight_places;  ///< The tightest first.

 private:
  void find_nodes();
  void survey_curvature();

  const Document& document_;
  Box comb_box_;
  double outward_ = 1;  ///< Times the left normal, it points away from the ink.
};

/// Of the point with that number, counted through the glyph; absent where it has fewer.
[[nodiscard]] std::optional<Point> stored_position(const Glyph& glyph, std::size_t number);

/// The baseline, the font's heights and the advance, as far as they lie in the frame. Labels come later, from
/// `label_metrics`, so that they can give way.
void draw_metrics(Canvas& canvas, const Affine& to_page, const VerticalMetrics& metrics, double advance);
void label_metrics(const Box& frame, const Affine& to_page, const VerticalMetrics& metrics, LabelPlacer& placer);

/// A bar of a round length in the lower left corner, where that is free.
void draw_scale_bar(Canvas& canvas, LabelPlacer& placer, double scale, bool upright = false);

}  // namespace glyphcomb::detail
