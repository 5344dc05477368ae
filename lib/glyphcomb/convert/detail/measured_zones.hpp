// Zones and stems for a new CFF or CFF2 table whose source states none.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {

/// At the source's location, and for its outlines as `options` restyle them.
[[nodiscard]] CffOperands measured_zones(const GlyphSource& source, const ConvertOptions& options);

/// At the default and at the peak of each of `regions`. Those that a CFF2 source states stay.
[[nodiscard]] VaryingPrivateDict measured_zones(const Font& font, const std::vector<VariationRegion>& regions);

}  // namespace glyphcomb::detail
