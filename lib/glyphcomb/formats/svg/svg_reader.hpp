// SVG drawings as glyphs.
//
// A glyph is the union of what the drawing fills. One root user unit is one font unit, the lower left corner of the
// view box is the origin, and y is turned up; the view box's height is the em, and its width the advance.
// glyphcomb's own SVG states its metrics, and comes back exactly. What cannot be converted is named in a warning.
#pragma once

#include <memory>

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

struct SvgOptions {
  std::optional<double> units_per_em;  ///< Scales each drawing so that its em has this size.
  Distance arc_tolerance = Distance::em(1e-5);
};

/// One glyph for each file, named after it: `uni0041`, `u1F600`, `U+0041`, `a` and `A_` give code points too.
/// With several files, one that fails goes to the observer; a single one throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> read_svg(const InputFile& file, const SvgOptions& options = {},
                                                    const Observer& observer = {});
[[nodiscard]] std::unique_ptr<GlyphSource> read_svg_folder(const std::filesystem::path& folder,
                                                           const SvgOptions& options = {},
                                                           const Observer& observer = {});

}  // namespace glyphcomb
