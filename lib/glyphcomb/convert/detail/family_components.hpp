// Finds composites in a design source, where a glyph must be made of the same others in every master.
#pragma once

#include "glyphcomb/convert/detail/component_finder.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// Among the `chosen` glyphs that have no components and whose points have no names.
[[nodiscard]] FoundComponents find_family_components(const Family& family, const std::vector<bool>& chosen);

/// `parts` are among those found.
[[nodiscard]] std::vector<Component> components_in_master(const Family& family, std::span<const VaryingComponent> parts,
                                                          std::size_t master);

}  // namespace glyphcomb::detail
