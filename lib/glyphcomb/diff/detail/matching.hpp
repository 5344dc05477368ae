// Which glyphs of two sources belong together, and where they are compared.
#pragma once

#include "glyphcomb/diff/diff.hpp"

namespace glyphcomb::detail {

/// For each glyph of one source, its partner in the other.
using Partners = std::vector<std::optional<GlyphId>>;

[[nodiscard]] std::array<Partners, 2> match_glyphs(const GlyphSource& before, const GlyphSource& after);

/// Which glyphs of each source the query chooses.
[[nodiscard]] std::array<std::vector<bool>, 2> chosen_glyphs(const GlyphSource& before, const GlyphSource& after,
                                                             const GlyphQuery& query);

/// The sources' own locations first, and then the masters that the glyph has in either. Axes match by tag. Where one
/// source lacks an axis or does not reach as far, it stands as near as it can, as it would in an application.
[[nodiscard]] std::vector<ComparedMaster> masters_to_compare(const GlyphSource& before, GlyphId a,
                                                             const GlyphSource& after, GlyphId b);

}  // namespace glyphcomb::detail
