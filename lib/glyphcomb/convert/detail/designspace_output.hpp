// Any input with masters as a designspace with UFOs.
#pragma once

#include "glyphcomb/convert/convert.hpp"

namespace glyphcomb::detail {

/// `output` is the document, or the folder for one that is named after the source.
[[nodiscard]] ConversionReport convert_to_designspace(const GlyphSource& source, const Selection& selection,
                                                      const std::filesystem::path& output,
                                                      const ConvertOptions& options, const Observer& observer);

}  // namespace glyphcomb::detail
