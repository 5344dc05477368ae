#include "glyphcomb/proof/detail/proof_pages.hpp"

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {

void lay_out_proof(const GlyphSource& source, const Selection& selection, const ProofOptions& options, Paper paper,
                   const LabelFont& font, const PageSink& sink, const Observer& observer) {
  const Document document(source, selection, options, paper, font, observer);
  const auto wanted = [&](Section section) { return document.sections.contains(section); };

  // One list of jobs, so that progress runs once through the whole document.
  std::vector<std::function<std::vector<Page>()>> jobs;
  const auto add_job = [&](auto make_page) {
    jobs.emplace_back([make_page] {
      std::vector<Page> pages;
      pages.push_back(make_page());
      return pages;
    });
  };
  if (wanted(Section::cover)) add_job([&] { return cover_page(document); });
  for (std::size_t i = 0, count = findings_page_count(document); wanted(Section::findings) && i < count; ++i) {
    add_job([&, i] { return findings_page(document, i); });
  }
  for (std::size_t i = 0; wanted(Section::contact) && i < contact_page_count(document); ++i) {
    add_job([&, i] { return contact_page(document, i); });
  }
  if (wanted(Section::text) && !selection.line.empty()) jobs.emplace_back([&] { return text_pages(document); });
  const bool without_glyph_pages = !wanted(Section::glyphs) && (wanted(Section::variations) || wanted(Section::joins));
  for (const GlyphId id : without_glyph_pages ? selection.glyphs : document.paged) {
    jobs.emplace_back([&, id] {
      std::vector<Page> pages = glyph_pages(document, id);
      if (auto page = wanted(Section::variations) ? variation_page(document, id) : std::nullopt)
        pages.push_back(std::move(*page));
      return pages;
    });
  }

  auto emit = document.sheet.numbered(sink);
  map_in_order(
      jobs.size(), observer, [&](std::size_t i) { return jobs[i](); },
      [&](std::vector<Page> pages) {
        for (Page& page : pages) emit(std::move(page));
      },
      4);
}

}  // namespace glyphcomb::detail
