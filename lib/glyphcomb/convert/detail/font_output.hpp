// Conversion to TTF, OTF, WOFF and WOFF2.
#pragma once

#include "glyphcomb/convert/convert.hpp"

namespace glyphcomb::detail {

ConversionReport convert_to_font(const GlyphSource& source, const Selection& selection,
                                 const std::filesystem::path& output, const ConvertOptions& options,
                                 const Observer& observer, std::span<const GlyphId> spelled = {});

}  // namespace glyphcomb::detail
