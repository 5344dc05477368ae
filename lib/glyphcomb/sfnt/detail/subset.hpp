// Cuts a font down to some glyphs and all that they need.
#pragma once

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

struct Subset {
  Renewal renewal;
  std::vector<std::size_t> glyphs;  ///< For each glyph of the subset, its id in the source.
  CharacterMap characters;          ///< With the new ids.
  /// False where hb-subset has changed what a charstring draws. Version 6 cuts one off after 10,000 operators, and
  /// reports success.
  bool outlines_intact = true;
};

/// Subsets the tables as they stand in `account`, which may be those of an instance of `font`. The subset sets any
/// text made of its characters as they do. `outlines` are those that it will have.
[[nodiscard]] Subset subset_of(const Font& font, const TableAccount& account, const Selection& selection,
                               FontOutlines outlines);

}  // namespace glyphcomb::detail
