// The zones and stem widths of a CFF private dictionary.
#pragma once

#include <functional>

#include "glyphcomb/font/detail/font_hints.hpp"

namespace glyphcomb::detail {

/// From the keys of a UFO's fontinfo.plist.
[[nodiscard]] CffOperands private_operands(const Properties& stated);

/// Takes off the fractions that a blend leaves in zones and stems.
void round_private_dict(CffOperands& dict);

/// Adds the zones and the stems that `dict` lacks. `measured` is called only if it lacks any.
void complete_private_dict(CffOperands& dict, const std::function<const CffOperands&()>& measured);

/// Keeps only the dictionaries that `glyphs` use, and numbers those glyphs from 0. With `only_one`, the most used stays
/// for all.
[[nodiscard]] PrivateDicts private_dicts_for(const PrivateDicts& all, std::span<const std::optional<GlyphId>> glyphs,
                                             bool only_one);

}  // namespace glyphcomb::detail
