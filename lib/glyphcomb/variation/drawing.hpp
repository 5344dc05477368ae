// A glyph as one master stores it, and the mixing of such drawings.
#pragma once

#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb {

struct StoredDrawing {
  std::size_t master = 0;  ///< Among `SourceInfo::masters`.
  /// With only its own contours. A component's `first_contour` counts those that are stored before it, and its
  /// `contour_count` is 0.
  Glyph glyph;
  std::string error;              ///< Why it could not be read, with the file and the line; else empty.
  bool has_named_points = false;  ///< Whether a point has a name or an identifier, by which others may refer to it.

  // Where it stands in a text source. The lists may be empty.
  std::string file;
  std::size_t line = 0;
  std::vector<std::vector<std::size_t>> point_lines;
  std::vector<std::size_t> component_lines;
  std::vector<std::size_t> anchor_lines;

  /// Each gives `line` where no better one is known.
  [[nodiscard]] std::size_t line_of_point(std::size_t contour, std::size_t point) const;
  [[nodiscard]] std::size_t line_of_component(std::size_t index) const;
  [[nodiscard]] std::size_t line_of_anchor(std::size_t index) const;
};

/// Something in one drawing that another has no counterpart for.
struct Mismatch {
  enum class Kind : std::uint8_t { contour, component, anchor };
  Kind kind = Kind::contour;
  /// Of the drawing's own contour, component or anchor. Absent where the drawing lacks it.
  std::optional<std::size_t> index;
  std::size_t point = 0;  ///< Within the contour.
  /// The parts of "`subject` `own` in Bold, but `other` in Light": "Segment 2 of contour 0", "is a line", "a curve".
  std::string subject;
  std::string own;
  std::string other;
};

/// The first mismatch of each contour, the first of the components, and each of the anchors. Only those of contours
/// and components keep the two drawings from being interpolated.
[[nodiscard]] std::vector<Mismatch> mismatches(const Glyph& drawing, const Glyph& reference);
[[nodiscard]] bool can_interpolate(const Glyph& a, const Glyph& b);

/// The weighted sum of drawings that can be interpolated. Names, flags, and the anchors that not all of them have are
/// those of the first.
[[nodiscard]] Glyph mixed(std::span<const Glyph* const> drawings, std::span<const double> weights);

}  // namespace glyphcomb
