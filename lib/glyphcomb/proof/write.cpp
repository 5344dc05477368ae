// Joins each kind of layout to the painter.

#include "glyphcomb/proof/comparison.hpp"
#include "glyphcomb/proof/detail/comparison/change_pages.hpp"
#include "glyphcomb/proof/detail/comparison/comparison_pages.hpp"
#include "glyphcomb/proof/detail/figure_page.hpp"
#include "glyphcomb/proof/detail/plan.hpp"

namespace glyphcomb {

PagesWritten write_proof(Sink& sink, const GlyphSource& source, const Selection& selection, const ProofOptions& options,
                         const PictureOptions& picture, const Observer& observer) {
  const detail::LabelFont font(picture.label_font);
  return write_book(sink, proof_book(source, selection, options, picture.paper, font, observer), font, picture,
                    observer);
}

PagesWritten write_comparison_pages(Sink& sink, const GlyphSource& before, const GlyphSource& after,
                                    const Comparison& comparison, const PictureOptions& picture,
                                    const Observer& observer) {
  const detail::LabelFont font(picture.label_font);
  const bool list = picture.format == PictureFormat::pdf || picture.page;
  return write_book(sink, comparison_book(before, after, comparison, {picture.paper, list}, font), font, picture,
                    observer);
}

PagesWritten write_change_pages(Sink& sink, const SourceInfo& info, std::span<const PicturedChange> changes,
                                const PictureOptions& picture) {
  const detail::LabelFont font(picture.label_font);
  return write_book(sink, book_of_fixes(info, changes, picture.paper, font), font, picture);
}

PagesWritten write_curve_figure(Sink& sink, const CurveChain& chain, const FigureOptions& options,
                                const PictureOptions& picture) {
  const detail::LabelFont font(picture.label_font);
  const detail::PageJob figure = detail::one_page([&] { return curve_figure(chain, options, font); });
  return detail::write_book(sink, {"Bézier curve", {figure}, false}, font, picture);
}

}  // namespace glyphcomb
