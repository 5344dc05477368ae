// The tables that hold outlines, and those that depend on them.
#pragma once

#include "glyphcomb/font/detail/font_hints.hpp"
#include "glyphcomb/font/detail/postscript_info.hpp"
#include "glyphcomb/outline/source.hpp"
#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Each entry has an even size.
void write_glyf_and_loca(Tables& tables, std::span<const std::string_view> entries);
/// Writes `glyf`, `loca` and `maxp`. With `hinted`, what `maxp` allows the hints stays.
void write_truetype_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool hinted);

/// Puts the glyphs' names in `post`, if there is room for them.
void write_glyph_names(Tables& tables, std::span<const CompiledGlyph> glyphs);
void remove_glyph_names(Tables& tables);

/// What a CFF table says beside its outlines.
struct CffHeading {
  std::string font_name;
  PostScriptInfo stated;
  bool has_glyph_names = true;
  std::vector<std::size_t> cids;  ///< Of each glyph, where `stated` has a character collection.
  PrivateDicts privates;          ///< Only a font with a character collection can have several.
};

/// Writes `CFF ` and `maxp`. Without names, or with too many, it is CID-keyed.
void write_cff_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, const CffHeading& heading);

/// Zones and stems: at the default, and then their deltas in each region. All layers have the same entries.
struct VaryingPrivateDict {
  std::vector<VariationRegion> regions;
  std::vector<CffOperands> layers{{}};
};

/// Writes `CFF2` and `maxp`. Returns the names of the glyphs that are too long for HarfBuzz 6.
[[nodiscard]] std::vector<std::string> write_cff2_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs,
                                                           const VaryingPrivateDict& zones, std::size_t axis_count);
/// Writes the short `maxp` that goes with both.
void write_charstring_profile(Tables& tables, std::size_t glyph_count);

/// Writes `hmtx`, with the extremes in `hhea` and the box in `head`.
void write_horizontal_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs);
/// Sets xAvgCharWidth in `OS/2`.
void write_average_width(Tables& tables, std::span<const CompiledGlyph> glyphs);

struct VerticalMetric {
  int advance = 0;
  int origin = 0;  ///< The height at which the advance starts.
};

/// Of the `count` glyphs of a font that has `vhea` and `vmtx`. `top_of` gives the top of a glyph's old outline.
[[nodiscard]] std::vector<VerticalMetric> stored_vertical_metrics(const Tables& tables, std::size_t count,
                                                                  const std::function<double(std::size_t)>& top_of);
/// Writes `vmtx` with the extremes in `vhea`, and `VORG` for CFF.
void write_vertical_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs,
                            std::span<const VerticalMetric> vertical, FontOutlines outlines);

/// The union of the glyphs' bounds; at the origin where there is no ink.
[[nodiscard]] Box font_bounds(std::span<const CompiledGlyph> glyphs);

/// Names that PostScript allows, each once, starting with ".notdef".
[[nodiscard]] std::vector<std::string> storable_names(std::span<const CompiledGlyph> glyphs);

}  // namespace glyphcomb::detail
