// The order of the pages in a proof.
#pragma once

#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/proof/proof.hpp"

namespace glyphcomb::detail {

/// Checks the glyphs, lays out their pages on all cores, and streams them to `sink`.
void lay_out_proof(const GlyphSource& source, const Selection& selection, const ProofOptions& options, Paper paper,
                   const LabelFont& font, const PageSink& sink, const Observer& observer = {});

}  // namespace glyphcomb::detail
