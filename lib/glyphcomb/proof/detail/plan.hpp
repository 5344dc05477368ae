// Which pages a proof has, in which order, and what is left out where they are limited.
#pragma once

#include "glyphcomb/page/detail/book.hpp"
#include "glyphcomb/proof/proof.hpp"

namespace glyphcomb::detail {

/// Checks the glyphs. All arguments but the observer must outlive the book.
[[nodiscard]] Book proof_book(const GlyphSource& source, const Selection& selection, const ProofOptions& options,
                              Paper paper, const LabelFont& font, const Observer& observer = {});

}  // namespace glyphcomb::detail
