// Choosing glyphs by name, id, code point or text.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Lists in the syntax of the command line. The selection is their union; where all are absent it is every glyph.
struct GlyphQuery {
  std::optional<std::string> names;     ///< "a,b,*.sc"
  std::optional<std::string> ids;       ///< "3,10-20"
  std::optional<std::string> unicodes;  ///< "U+41-5A,e9"
  std::optional<std::string> text;
  ShapingOptions shaping;

  [[nodiscard]] bool selects_all() const { return !names && !ids && !unicodes && !text; }
};

struct Selection {
  std::vector<GlyphId> glyphs;    ///< Each once, in glyph order.
  std::vector<PlacedGlyph> line;  ///< The shaped text, where there was one.
  bool whole_source = false;      ///< Whether nothing was asked for by name, id, code point or text.
  std::u32string characters;      ///< Of the text, which a subset must map even where shaping replaced their glyphs.

  /// Throws `UsageError` unless `glyphs` are glyphs of the source in rising order, and there is one. All work on a
  /// selection calls it.
  void require_within(const GlyphSource& source) const;
};

/// Throws `UsageError` for a malformed list, and for a name, id, code point or pattern that matches nothing; a range
/// of code points may have gaps. A character of the text that the source lacks is a warning.
[[nodiscard]] Selection select(const GlyphSource& source, const GlyphQuery& query = {}, const Observer& observer = {});

}  // namespace glyphcomb
