// Which faults `fix` can mend, and which of those it may mend unasked.
#pragma once

#include "glyphcomb/check/detail/context.hpp"

namespace glyphcomb::detail {

[[nodiscard]] Remedy remedy_of(const CheckContext& context, const Fault& fault);

}  // namespace glyphcomb::detail
