// The metadata block of a web font, from the woffMetadata keys of a UFO.
#pragma once

#include "glyphcomb/sfnt/detail/statements.hpp"

namespace glyphcomb::detail {

/// The XML; empty where the source states none.
[[nodiscard]] std::string stated_woff_metadata(Statements& stated);

}  // namespace glyphcomb::detail
