// What a static instance of a variable font is called.
#pragma once

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/source_info.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Makes `name`, STAT and the style bits in `tables` those of `info.location`. `face` is the variable font.
///
/// The style is that of the named instance there, or else is put together from STAT, with coordinates such as
/// "wght550" for what that leaves unnamed. Different locations get different names.
void name_instance(Tables& tables, const SourceInfo& info, hb_face_t* face);

}  // namespace glyphcomb::detail
