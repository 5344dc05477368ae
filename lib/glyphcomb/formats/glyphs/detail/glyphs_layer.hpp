// One layer of a glyph in a Glyphs file, as it is stored.
#pragma once

#include <map>

#include "glyphcomb/formats/glyphs/detail/openstep.hpp"
#include "glyphcomb/variation/drawing.hpp"

namespace glyphcomb::detail {

/// A corner or a cap component: an open path from another glyph that is fitted onto a node.
struct PathAttachment {
  bool is_cap = false;
  std::string glyph;
  std::size_t contour = 0;
  std::size_t point = 0;
  unsigned options = 0;
  Vec2 scale{1, 1};
  std::size_t line = 0;
};

/// The paths and components of a layer. In Glyphs 3 they share one list.
struct LayerShapes {
  LayerShapes(PlistValue layer, int format);

  std::vector<PlistValue> paths;  ///< Without those that have no nodes.
  /// For each of them, the index by which a hint names it.
  std::vector<std::size_t> path_numbers;
  std::vector<PlistValue> components;
  std::vector<std::size_t> paths_before;  ///< For each component.
};

struct GlyphsLayer {
  StoredDrawing drawing;
  std::vector<PathAttachment> attachments;
  std::vector<std::map<std::string, double>> smart_values;  ///< For each component.
  bool has_unapplied_effects = false;                       ///< Strokes, masks, brushes and segment components.
  std::size_t loose_attachment_line = 0;                    ///< Of a corner or cap whose node has gone; else 0.
};

/// A damaged layer has an `error` in its drawing.
[[nodiscard]] GlyphsLayer read_glyphs_layer(PlistValue layer, int format);

/// A node as it is spelled: "l", "c", "q" or "o", and whether it is smooth.
struct GlyphsNode {
  Point position;
  char type = 'l';
  bool smooth = false;

  friend bool operator==(const GlyphsNode&, const GlyphsNode&) = default;
};

[[nodiscard]] GlyphsNode read_glyphs_node(PlistValue node);
[[nodiscard]] bool is_closed_path(PlistValue path);
[[nodiscard]] Affine glyphs_transform(PlistValue component);

/// A closed path is stored with its start node last, so its point numbers are one higher than its node numbers.
[[nodiscard]] constexpr std::size_t point_of_node(std::size_t node, std::size_t count, bool closed) {
  return closed ? (node + 1) % count : node;
}

}  // namespace glyphcomb::detail
