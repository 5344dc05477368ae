// Makes layers of paint of the shapes of one drawing, and at the end its ink of those that are left.
#pragma once

#include "glyphcomb/formats/svg/detail/layers.hpp"
#include "glyphcomb/formats/svg/detail/painting.hpp"
#include "glyphcomb/formats/svg/detail/path_parser.hpp"

namespace glyphcomb::detail {

/// What holds at one element of the walk through a drawing.
struct PaintState {
  Affine to_font;
  Vec2 viewport;
  StyleProperties style;
  bool clipping = false;  ///< Within a clip path, where geometry counts and paint does not.
  bool measured = false;  ///< Within an element whose bounding box a clip path or mask may ask for.
};

class ShapePainter {
 public:
  /// All must outlive it.
  ShapePainter(SvgDocument& document, const XmlElement& drawing, const PaintingFrame& frame, const SvgOptions& options)
      : document_(document), drawing_(drawing), frame_(frame), options_(options) {}

  /// The fill and the stroke in the order that they are painted; none for an element that is no shape.
  [[nodiscard]] PaintLayers layers_of(const XmlElement& element, const PaintState& state);

  /// For paint that a renderer shows and the glyph lacks.
  void leave_out(const XmlElement& element, std::string cause, std::string detail = {});
  /// The same, where the omission has been reported.
  void note_lost_paint() { paints_more_ = true; }

  /// In font units: the geometry of all shapes that were `measured`.
  [[nodiscard]] std::vector<Contour>& measured_shapes() { return shapes_; }

  [[nodiscard]] Painting finish(PaintLayers layers);

 private:
  [[nodiscard]] bool in_sprite() const { return &drawing_ != &document_.root(); }
  void note_unpainted(const XmlElement& element, const PaintState& state, const SvgShape& shape);
  void note_missing_paint(const XmlElement& element);
  std::vector<Contour> filled(const XmlElement& element, const PaintState& state, std::vector<Contour> contours);
  SvgShape path_to_stroke(const XmlElement& element, const PaintState& state, SvgShape shape, double tolerance);
  std::vector<Contour> outlined(const XmlElement& element, const PaintState& state, SvgShape shape);
  void unite_strokes();
  void note_lines(const PaintLayer& layer);
  void find_lines();

  SvgDocument& document_;
  const XmlElement& drawing_;
  const PaintingFrame& frame_;
  const SvgOptions& options_;
  std::vector<Contour> shapes_;
  const XmlElement* unpainted_ = nullptr;  ///< A shape with no fill, of which nothing says whether it has a stroke.
  bool paints_more_ = false;               ///< Than its layers hold.
  std::vector<std::tuple<double, double, long>> point_lines_;  ///< Each point that was read, with its line.
  Painting result_;
};

}  // namespace glyphcomb::detail
