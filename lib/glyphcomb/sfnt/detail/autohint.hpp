// Hints TrueType outlines through libttfautohint, where glyphcomb was built with it.
#pragma once

#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

/// Throws `UsageError` in a build without the library, and says how to get one with it.
void require_autohinter();

/// The tables that hinting changes or adds. Any hints that the font had are replaced.
[[nodiscard]] Renewal autohinted(const Tables& tables);

}  // namespace glyphcomb::detail
