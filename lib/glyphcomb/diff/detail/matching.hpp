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

/// Whether both vary, and neither stands at a chosen location.
[[nodiscard]] bool compares_masters(const SourceInfo& before, const SourceInfo& after);
/// The same axes, with the masters in the same places.
[[nodiscard]] bool have_the_same_design_space(const SourceInfo& before, const SourceInfo& after);

/// The first source's own location, and then the masters that the glyph has in either. Masters match by name, and else
/// by their values on axes of the same tags. Where one source lacks an axis or does not reach as far, it stands as near
/// as it can, as it would in an application.
[[nodiscard]] std::vector<ComparedMaster> masters_to_compare(const GlyphSource& before, GlyphId a,
                                                             const GlyphSource& after, GlyphId b);

}  // namespace glyphcomb::detail
