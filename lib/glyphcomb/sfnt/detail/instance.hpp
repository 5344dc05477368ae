// Fixes a variable font at one location.
#pragma once

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

/// The layout, colour, control values, font-wide metrics and names at the font's location. The outlines and each
/// glyph's metrics must be replaced afterwards.
[[nodiscard]] Renewal instance_of(const Font& font, const Tables& tables);

/// Of the font's `glyphs` at its location.
[[nodiscard]] std::vector<VerticalMetric> vertical_metrics_at(const Font& font,
                                                              std::span<const std::optional<GlyphId>> glyphs);

}  // namespace glyphcomb::detail
