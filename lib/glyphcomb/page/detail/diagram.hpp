// Lines and labelled points in a curve's own coordinates, fitted to a frame with axes.
#pragma once

#include "glyphcomb/page/detail/canvas.hpp"

namespace glyphcomb::detail {

struct Diagram {
  struct Polyline {
    std::vector<Point3> points;
    Stroke stroke;
    bool arrow = false;
  };

  struct Spot {
    Point3 position;
    std::optional<Colour> colour;  ///< Without one there is only the label.
    bool hollow = false;
    std::string label;
    Vec3 away;
    bool coloured_label = false;
  };

  bool in_space = false;
  bool axes = true;
  bool same_scale = true;  ///< On both axes, so that shapes are true.
  std::vector<std::vector<Point>> areas;
  std::vector<Polyline> lines;
  std::vector<Spot> spots;

  /// Shades the convex hull of `points`, as it is seen.
  void add_hull(std::span<const Point3> points);
  /// Height over width.
  [[nodiscard]] double aspect() const;
  void draw(Page& page, const LabelFont& font, std::string_view title, const Box& frame) const;
};

}  // namespace glyphcomb::detail
