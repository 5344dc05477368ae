// The kinds of page that are about one glyph or one line of text.
#pragma once

#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {

/// An empty page with the glyph's heading and the key.
[[nodiscard]] Page page_about(const Document& document, const Glyph& glyph, std::string_view suffix);

[[nodiscard]] std::vector<Page> text_pages(const Document& document);
/// The glyph's own page, and those that take what did not fit on it.
[[nodiscard]] std::vector<Page> glyph_pages(const Document& document, GlyphId id);
/// The glyph must be readable, here and below.
[[nodiscard]] std::vector<Page> join_pages(const Document& document, GlyphId id);
/// The glyph's worst fault among its masters, or else its worst away from the default; null where it has neither.
[[nodiscard]] const GlyphFinding* fault_of_variation(const Document& document, GlyphId id);
/// The glyph in all its masters, with combs, and with `fault` where that is not null.
[[nodiscard]] Page variation_page(const Document& document, GlyphId id, const GlyphFinding* fault);

}  // namespace glyphcomb::detail
