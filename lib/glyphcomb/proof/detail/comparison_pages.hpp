// Lays out the pages of a comparison.
#pragma once

#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/proof/proof.hpp"

namespace glyphcomb::detail {

struct ComparisonPageOptions {
  Paper paper = Paper::a4;
  bool list = true;  ///< Without it, the first page is that of the largest change.
};

void lay_out_comparison(const GlyphSource& before, const GlyphSource& after, const Comparison& comparison,
                        const ComparisonPageOptions& options, const LabelFont& font, const PageSink& sink,
                        const Observer& observer = {});

}  // namespace glyphcomb::detail
