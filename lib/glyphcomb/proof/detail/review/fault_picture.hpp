// The picture of a finding. It is one of three: the glyph beside the place enlarged; the glyph in a row of its peers,
// above the place; or the masters side by side.
#pragma once

#include "glyphcomb/proof/detail/review/close_up.hpp"

namespace glyphcomb::detail {

void add_fault_picture(Page& page, const FaultSubject& subject, const Box& frame);

}  // namespace glyphcomb::detail
