// What a glyph needs beside its curves on its way into a UFO.
#pragma once

#include <functional>
#include <map>

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/outline/joins.hpp"

namespace glyphcomb::detail {

class UfoGlyphs {
 public:
  /// `options` must outlive this. Only `written` glyphs can be bases, so for single GLIF files there are none.
  UfoGlyphs(const GlyphSource& source, std::span<const GlyphId> written, const ConvertOptions& options);

  /// Gives the glyph its name in the UFO and its smooth flags. Its components stay where a UFO can hold them without
  /// changing the outline, and where they `turn_with_base`.
  void prepare(Glyph& glyph, const std::function<bool(const Component&)>& turn_with_base) const;

 private:
  [[nodiscard]] bool can_hold(const Component& part) const;

  const ConvertOptions& options_;
  bool from_ufo_;
  bool fitted_;
  double grid_;
  std::map<GlyphId, std::string> names_;
};

/// As a UFO needs them: printable, and each once.
[[nodiscard]] std::map<GlyphId, std::string> unique_glyph_names(const GlyphSource& source,
                                                                std::span<const GlyphId> glyphs);

}  // namespace glyphcomb::detail
