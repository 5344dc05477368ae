// What the pages of one proof share, and the functions that lay each kind out.
#pragma once

#include "glyphcomb/page/detail/sheet.hpp"

namespace glyphcomb::detail {

/// A finding as it shows in one glyph.
struct GlyphFinding {
  const Finding* finding;
  const Occurrence* place;
};

struct Document {
  Document(const GlyphSource& glyphs, const Selection& chosen, const ProofOptions& settings, Paper paper,
           const LabelFont& font, const Observer& observer);

  [[nodiscard]] const SourceInfo& info() const { return source.info(); }
  [[nodiscard]] bool shows(Layer layer) const { return !options.hidden_layers.contains(layer); }
  [[nodiscard]] bool has_page(GlyphId id) const { return std::ranges::binary_search(paged, id); }
  /// Worst first.
  [[nodiscard]] std::span<const GlyphFinding> findings_in(GlyphId id) const;
  /// Absent for a damaged glyph, which the check has already reported.
  [[nodiscard]] std::optional<Glyph> load(GlyphId id) const;

  const GlyphSource& source;
  const Selection& selection;
  const ProofOptions& options;
  std::set<Section> sections;
  Sheet sheet;
  CheckResult result;
  std::vector<GlyphFinding> findings_by_glyph;
  std::vector<GlyphId> paged;  ///< The glyphs that get a page.
  /// The em that combs and views are scaled by. For a lone drawing far from its nominal em, it follows the drawing.
  double em;
  double comb_height = 0;  ///< The length of a compressed tooth at a curvature of 4 per em, in font units.
};

[[nodiscard]] std::string page_name(GlyphId id);

[[nodiscard]] Page cover_page(const Document& document);
[[nodiscard]] std::size_t findings_page_count(const Document& document);
[[nodiscard]] Page findings_page(const Document& document, std::size_t index);
[[nodiscard]] std::size_t contact_page_count(const Document& document);
[[nodiscard]] Page contact_page(const Document& document, std::size_t index);
[[nodiscard]] std::vector<Page> text_pages(const Document& document);
/// The glyph's own page, and those that take what did not fit on it.
[[nodiscard]] std::vector<Page> glyph_pages(const Document& document, GlyphId id);
/// There is none for a glyph that does not vary, nor in a whole font for one whose findings are all at its default.
[[nodiscard]] std::optional<Page> variation_page(const Document& document, GlyphId id);

}  // namespace glyphcomb::detail
