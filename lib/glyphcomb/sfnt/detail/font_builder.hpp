// Makes a font file from a source, with its outlines kept or replaced.
#pragma once

#include <map>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

enum class FontContainer : std::uint8_t { sfnt, woff, woff2 };

/// Of a source that is an OpenType font, every table that does not depend on the outlines is kept byte for byte,
/// except the signature. Any other source gets new tables. Errors are `InputError` with the bare cause.
class FontBuilder {
 public:
  enum class Plan : std::uint8_t {
    repackage,
    redraw,    ///< The outlines must be replaced.
    instance,  ///< The same, and a variable font becomes a static one at the source's location.
  };

  /// A selection subsets the font. `source` must outlive the builder.
  FontBuilder(const GlyphSource& source, const Selection& selection, Plan plan);

  /// The OpenType font or collection that `source` is, or nothing.
  [[nodiscard]] static std::string_view sfnt_of(const GlyphSource& source) {
    const auto* const font = dynamic_cast<const Font*>(&source);
    return font == nullptr ? "" : font->sfnt_bytes();
  }

  /// For each glyph of the new font, its id in the source. A `.notdef` that the source lacks has none.
  [[nodiscard]] const std::vector<std::optional<GlyphId>>& glyphs() const { return glyphs_; }

  /// Takes one glyph for each of `glyphs()`.
  void replace_outlines(std::span<const CompiledGlyph> glyphs, FontOutlines outlines);

  /// What has been left out so far, for people.
  [[nodiscard]] const std::vector<std::string>& losses() const { return losses_; }
  void write(Sink& sink, FontContainer container) const;

 private:
  [[nodiscard]] Glyph old_glyph(std::size_t index) const;
  void drop_outline_tables();

  const GlyphSource& source_;
  SourceInfo info_;
  Tables tables_;
  std::vector<std::optional<GlyphId>> glyphs_;
  std::vector<std::string> losses_;
};

}  // namespace glyphcomb::detail
