// Which findings to mend first.
#pragma once

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// Errors before warnings, and then by how much a reader would meet the fault.
void sort_by_urgency(std::vector<const Finding*>& findings);

/// The first `count` errors and warnings in that order, with each check only once for a glyph.
[[nodiscard]] std::vector<const Finding*> most_urgent(std::vector<const Finding*> findings, std::size_t count);

}  // namespace glyphcomb::detail
