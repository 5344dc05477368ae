// A glyph in the form that a font stores.
#pragma once

#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/stem_hints.hpp"
#include "glyphcomb/font/detail/varying_glyph.hpp"
#include "glyphcomb/sfnt/detail/gvar_table.hpp"

namespace glyphcomb::detail {

enum class FontOutlines : std::uint8_t { truetype, cff };

/// What a glyph of a variable font has beside its default.
struct CompiledVariations {
  MetricVariations metrics;
  PackedTuples tuples;                   ///< For TrueType.
  std::vector<VariationRegion> regions;  ///< Those that its CFF2 charstring blends.
};

struct CompiledGlyph {
  std::string name;
  std::vector<char32_t> unicodes;
  int advance = 0;
  Box bounds;        ///< In whole units: of all points for TrueType, and of the curves for CFF.
  std::string data;  ///< A `glyf` entry, or a Type 2 charstring without its width and `endchar`.
  std::size_t points = 0;
  std::size_t contours = 0;
  std::vector<GlyphId> components;
  std::optional<double> vertical_advance;
  std::optional<double> vertical_origin;
  std::shared_ptr<const CompiledVariations> variations;
};

/// For either kind of outline.
struct KeptHints {
  GlyphHints instructions;
  StemHints stems;
};

/// Whether contours cross, touch along a stretch, or lie in the ink of others. TrueType has a flag for that.
[[nodiscard]] bool has_overlaps(std::span<const Contour> contours);

/// For TrueType the glyph must be quadratic and on the grid; its components are kept if it has any, and must then be
/// all of it, with whole offsets, 2.14 scales and the ids of the new font. `hints` must be for the same points.
/// For CFF it must be cubic. Contours are stored in the direction that they have. Throws `InputError` for what the
/// format cannot hold. By default, `overlaps` is found from the contours.
[[nodiscard]] CompiledGlyph compile_glyph(const Glyph& glyph, FontOutlines outlines, const KeptHints& hints = {},
                                          std::optional<bool> overlaps = {});

}  // namespace glyphcomb::detail
