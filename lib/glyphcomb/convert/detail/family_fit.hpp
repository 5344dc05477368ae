// Gives the drawings of a family other curves, so that its masters stay compatible and its components stay.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/formats/ufo/detail/glif_editor.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// For each glyph, one entry for each of its drawings. It is absent where neither the drawing nor a base has changed.
using FamilyEdits = std::vector<std::vector<std::optional<GlifEdit>>>;

/// `chosen` says of each glyph whether it is written. One that cannot be read goes to the observer and gets no edit.
[[nodiscard]] FamilyEdits refit_family(const Family& family, const std::vector<bool>& chosen,
                                       const ConvertOptions& options, const Observer& observer,
                                       ConversionReport& report);

}  // namespace glyphcomb::detail
