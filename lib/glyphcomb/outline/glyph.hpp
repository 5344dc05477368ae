// A glyph: its contours as stored, and what identifies it.
#pragma once

#include <string>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

/// A glyph's place in its source, from 0.
enum class GlyphId : std::uint32_t {};

[[nodiscard]] constexpr std::uint32_t index_of(GlyphId id) { return static_cast<std::uint32_t>(id); }
[[nodiscard]] constexpr GlyphId glyph_id(std::size_t index) { return static_cast<GlyphId>(index); }

/// A use of another glyph. `transform` maps that glyph, as it loads, onto the contours that it became here.
struct Component {
  GlyphId base{};
  std::string name = {};
  Affine transform = {};
  std::size_t first_contour = 0;
  std::size_t contour_count = 0;
};

struct Anchor {
  std::string name = {};
  Point position = {};
};

/// Points are numbered from 0 through all contours, as TrueType numbers them.
struct Glyph {
  GlyphId id{};
  std::string name = {};
  std::vector<char32_t> unicodes = {};
  double advance = 0;
  /// In font units, y up, with every component flattened in its place. Direction and start points are as stored.
  std::vector<Contour> contours = {};
  /// In the order of their contours, and without cycles. Writers store them in place of those contours, so after a
  /// change to the contours clear them, or let a `GlyphList` drop those that no longer hold.
  std::vector<Component> components = {};
  std::vector<Anchor> anchors = {};  ///< Of a UFO.
  /// How far the contours may lie from what the source defines. Only SVG's arcs make it more than zero.
  double reading_error = 0;

  struct Record {
    GlyphId id{};
    Point origin;
  };
  /// What outline JSON says of the glyph's id in its font and its place in a line, kept to be written again.
  std::optional<Record> recorded = {};
  /// For vertical text, where a UFO states them: the advance, and the height at which it starts.
  std::optional<double> vertical_advance = {};
  std::optional<double> vertical_origin = {};
};

}  // namespace glyphcomb
