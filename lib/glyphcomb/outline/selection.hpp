// Choosing glyphs by name, id, code point or text.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Lists in the syntax of the command line. The selection is their union; where all are absent it is every glyph that
/// is for export.
struct GlyphQuery {
  std::optional<std::string> names = {};     ///< "a,b,*.sc"
  std::optional<std::string> ids = {};       ///< "3,10-20"
  std::optional<std::string> unicodes = {};  ///< "U+41-5A,e9,U+4??"
  std::optional<std::string> text = {};
  ShapingOptions shaping = {};

  [[nodiscard]] bool selects_all() const { return !names && !ids && !unicodes && !text; }
};

struct Selection {
  std::vector<GlyphId> glyphs = {};    ///< Each once, in glyph order.
  std::vector<PlacedGlyph> line = {};  ///< The shaped text, where there was one.
  bool whole_source = false;           ///< Whether nothing was asked for by name, id, code point or text.
  /// Those of the text and the code points that were asked for. A subset sets them as the source does, also where
  /// shaping replaces their glyphs or makes them of others.
  std::u32string characters = {};

  /// Throws `UsageError` unless `glyphs` are glyphs of the source in rising order, and there is one. All work on a
  /// selection calls it.
  void require_within(const GlyphSource& source) const;
};

/// Throws `UsageError` for a malformed list, for a name, id or pattern that matches nothing, and where nothing at all
/// is selected. Code points and characters of the text that the source lacks are a warning; a range may have gaps.
[[nodiscard]] Selection select(const GlyphSource& source, const GlyphQuery& query = {}, const Observer& observer = {});

}  // namespace glyphcomb
