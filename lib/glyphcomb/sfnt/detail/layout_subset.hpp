// Has hb-subset cut down the lookups of GSUB or GPOS, while the scripts and features stay the source's.
//
// hb-subset removes a script, language system or feature that has no lookup left. That changes how text is set: the
// script falls back to another one, and a shaper that misses `kern`, `mark` or the Arabic forms makes up its own.
// So it is shown the lookups under stand-in features, from which their new indices can be read afterwards.
#pragma once

#include "glyphcomb/sfnt/detail/layout_table.hpp"

namespace glyphcomb::detail {

/// The table to be subset. Errors of both functions are `InputError` with the bare cause.
[[nodiscard]] std::string with_stand_in_features(std::string_view source);

/// The subset's table, from what hb-subset made of the stand-in. That is empty where no lookup is left.
[[nodiscard]] std::string with_source_features(std::string_view source, std::string_view subset);

}  // namespace glyphcomb::detail
