// Lays out the pages of a repair.
#pragma once

#include "glyphcomb/page/detail/book.hpp"
#include "glyphcomb/proof/changes.hpp"

namespace glyphcomb::detail {

/// The changes and the font must outlive it.
[[nodiscard]] Book book_of_fixes(const SourceInfo& info, std::span<const PicturedChange> changes, Paper paper,
                                 const LabelFont& font);

}  // namespace glyphcomb::detail
