// The pages of `glyphcomb diff`: a linked summary, a page for each large change, and a grid of the small ones.
#pragma once

#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/proof/picture.hpp"

namespace glyphcomb {

/// An SVG or PNG for which no page is chosen shows the largest change.
PagesWritten write_comparison_pages(Sink& sink, const GlyphSource& before, const GlyphSource& after,
                                    const Comparison& comparison, const PictureOptions& picture = {},
                                    const Observer& observer = {});

}  // namespace glyphcomb
