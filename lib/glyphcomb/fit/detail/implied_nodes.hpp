// A node whose handles are equal and opposite is implied, and TrueType need not store it.
#pragma once

#include "glyphcomb/fit/detail/link_fitter.hpp"

namespace glyphcomb::detail {

/// Whether the node between two links of quadratics is implied in every master.
[[nodiscard]] bool is_implied(const Link& before, const Link& after);

/// Makes the node implied, if the links of one master hold the tolerance so with the controls that they have.
void even_out_handles(Link& before, Link& after, LinkFitter& fitter);

}  // namespace glyphcomb::detail
