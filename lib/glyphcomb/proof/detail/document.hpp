// What the pages of one proof share: the source, its findings, and what the document is to hold.
#pragma once

#include "glyphcomb/page/detail/sheet.hpp"
#include "glyphcomb/proof/detail/review/causes.hpp"
#include "glyphcomb/proof/proof.hpp"
#include "glyphcomb/repair/detail/preview.hpp"

namespace glyphcomb::detail {

/// A finding as it shows in one glyph.
struct GlyphFinding {
  const Finding* finding;
  const Occurrence* place;
};

/// A line of the contents on page one.
struct ContentsEntry {
  std::string title;
  std::string target;    ///< The name of its first page; empty where it has none.
  std::size_t page = 0;  ///< The number of that; 0 where it is not known before the layout.
  std::string extent;    ///< "12 of 40 glyphs".
  std::string rest;      ///< The options that show what is left out; empty where nothing is.
};

/// It is filled in before any page is laid out.
struct Contents {
  std::vector<Cause> causes;
  std::vector<Card> cards;  ///< The findings that get a picture, in order.
  std::size_t first_card_page = 0;
  std::set<GlyphId> paged;     ///< The glyphs that get a page.
  bool one_page_each = false;  ///< Whether a glyph's page may not be continued.
  /// Where it may. A traced drawing can have thousands of findings.
  std::size_t most_pages_of_a_glyph = std::numeric_limits<std::size_t>::max();
  std::vector<ContentsEntry> entries;
};

struct Document {
  Document(const GlyphSource& glyphs, const Selection& chosen, const ProofOptions& settings, Paper paper,
           const LabelFont& font, const Observer& observer);

  [[nodiscard]] const SourceInfo& info() const { return source.info(); }
  [[nodiscard]] bool shows(Layer layer) const { return !options.hidden_layers.contains(layer); }
  [[nodiscard]] bool shows_details() const { return sections.contains(Section::details) && !contents.one_page_each; }
  [[nodiscard]] bool has_page(GlyphId id) const { return contents.paged.contains(id); }
  /// Whether the document goes through the design space, and not only one place in it.
  [[nodiscard]] bool varies() const { return !info().axes.empty() && !info().location_chosen; }
  /// Worst first.
  [[nodiscard]] std::span<const GlyphFinding> findings_in(GlyphId id) const;
  /// Absent for a damaged glyph, which the check has already reported.
  [[nodiscard]] std::optional<Glyph> load(GlyphId id) const { return load(id, info().location); }
  /// As the check saw it there. It is absent too where masters that do not match would have to be mixed.
  [[nodiscard]] std::optional<Glyph> load(GlyphId id, const Location& location) const;
  [[nodiscard]] const Location& location_of(const Finding& finding) const {
    return finding.location.empty() ? info().location : finding.location;
  }
  /// The name of the master there, or else the axes that are not at their default.
  [[nodiscard]] std::string name_of(const Location& location) const;
  /// Where the glyph was drawn, with the first axis changing fastest.
  [[nodiscard]] std::vector<Location> masters_of(GlyphId id) const;

  const GlyphSource& source;
  const Selection& selection;
  const ProofOptions& options;
  bool whole_font;  ///< A lone drawing is none.
  bool is_review;
  std::set<Section> sections;
  Sheet sheet;
  CheckResult result;
  std::vector<GlyphFinding> findings_by_glyph;
  RemedyPreview remedies;
  /// The em that combs and views are scaled by. For a lone drawing far from its nominal em, it follows the drawing.
  double em;
  double comb_height = 0;  ///< The length of a compressed tooth at a curvature of 4 per em, in font units.
  std::shared_ptr<const Stamp> glyph_key;
  std::shared_ptr<const Stamp> findings_key;
  Contents contents;
};

[[nodiscard]] std::string page_name(GlyphId id);

/// Whether it takes several masters to see the fault.
[[nodiscard]] bool lies_among_masters(Check check);

}  // namespace glyphcomb::detail
