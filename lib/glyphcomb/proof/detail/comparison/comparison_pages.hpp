// Lays out the pages of a comparison.
#pragma once

#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/page/detail/book.hpp"

namespace glyphcomb::detail {

struct ComparisonPageOptions {
  Paper paper = Paper::a4;
  bool list = true;  ///< Without it, the first page is that of the largest change.
};

/// All arguments but the options must outlive it.
[[nodiscard]] Book comparison_book(const GlyphSource& before, const GlyphSource& after, const Comparison& comparison,
                                   const ComparisonPageOptions& options, const LabelFont& font);

}  // namespace glyphcomb::detail
