// The tables that hold outlines, and those that depend on them.
#pragma once

#include "glyphcomb/outline/source.hpp"
#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Writes `glyf`, `loca`, `maxp`, `gasp` and the names in `post`.
void write_truetype_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool named);

/// Writes `CFF ` and `maxp`, and takes the names out of `post`. Without names, or with too many, it is CID-keyed.
void write_cff_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool named, const SourceInfo& info);

/// Writes `hmtx`, with the extremes in `hhea` and the box in `head`.
void write_horizontal_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs);

/// The height of each glyph's vertical origin; none without `vmtx`. `top_of` gives the top of its old outline.
[[nodiscard]] std::vector<int> vertical_origins(const Tables& tables, std::size_t count,
                                                const std::function<double(std::size_t)>& top_of);
/// Rewrites `vmtx` and `vhea` so that the origins stay, and `VORG` for CFF.
void write_vertical_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs, std::span<const int> origins,
                            FontOutlines outlines);

/// The union of the glyphs' bounds; at the origin where there is no ink.
[[nodiscard]] Box font_bounds(std::span<const CompiledGlyph> glyphs);

/// Names that PostScript allows, each once, starting with ".notdef".
[[nodiscard]] std::vector<std::string> storable_names(std::span<const CompiledGlyph> glyphs);
[[nodiscard]] std::string postscript_name_of(const SourceInfo& info);

}  // namespace glyphcomb::detail
