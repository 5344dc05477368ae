// glyphcomb's own outline JSON.
#pragma once

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// The glyphs in the order of the list. One that is malformed goes to the observer. Throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> read_outline_json(const InputFile& file, const Observer& observer = {});

}  // namespace glyphcomb
