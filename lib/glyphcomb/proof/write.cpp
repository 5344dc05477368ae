// Joins each kind of layout to the painter.

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/proof/comparison.hpp"
#include "glyphcomb/proof/detail/change_pages.hpp"
#include "glyphcomb/proof/detail/comparison_pages.hpp"
#include "glyphcomb/proof/detail/figure_page.hpp"
#include "glyphcomb/page/detail/painter.hpp"
#include "glyphcomb/proof/detail/proof_pages.hpp"

namespace glyphcomb {
namespace {

/// Ends the layout once the page that is wanted has been seen.
struct EnoughPages : std::exception {};

template <class LayOut>
PagesWritten write_pages(Sink& sink, const PictureOptions& picture, std::string title, const LayOut& lay_out) {
  if (picture.page == 0U) throw UsageError("pages count from 1");
  const detail::LabelFont font(picture.label_font);
  detail::Painter painter(sink, font, picture, std::move(title));
  const std::size_t only = picture.page.value_or(picture.format == PictureFormat::pdf ? 0 : 1);
  std::size_t seen = 0;
  try {
    lay_out(font, [&](const detail::Page& page) {
      ++seen;
      if (only == 0) return painter.paint(page);
      if (seen > only) throw EnoughPages();
      if (seen < only) return;
      detail::Page alone = page;
      alone.links.clear();  // Their targets are not there.
      painter.paint(alone);
    });
  } catch (const EnoughPages&) {
    // `seen` has passed `only`, which says so.
  }
  if (seen == 0) throw UsageError("the chosen sections have no pages for this input");
  if (seen < only) throw UsageError(fmt::format("there is no page {}, only {}", only, detail::counted(seen, "page")));
  painter.finish();
  return only == 0 ? PagesWritten{seen} : PagesWritten{1, seen > only};
}

}  // namespace

PagesWritten write_proof(Sink& sink, const GlyphSource& source, const Selection& selection, const ProofOptions& options,
                         const PictureOptions& picture, const Observer& observer) {
  return write_pages(sink, picture, source.info().title(), [&](const auto& font, const detail::PageSink& take) {
    detail::lay_out_proof(source, selection, options, picture.paper, font, take, observer);
  });
}

PagesWritten write_comparison_pages(Sink& sink, const GlyphSource& before, const GlyphSource& after,
                                    const Comparison& comparison, const PictureOptions& picture,
                                    const Observer& observer) {
  const bool list = picture.format == PictureFormat::pdf || picture.page;
  return write_pages(
      sink, picture, "Changes in " + after.info().title(), [&](const auto& font, const detail::PageSink& take) {
        detail::lay_out_comparison(before, after, comparison, {picture.paper, list}, font, take, observer);
      });
}

PagesWritten write_change_pages(Sink& sink, const SourceInfo& info, std::span<const PicturedChange> changes,
                                const PictureOptions& picture) {
  return write_pages(sink, picture, "Fixes in " + info.title(), [&](const auto& font, const detail::PageSink& take) {
    detail::lay_out_changes(info, changes, picture.paper, font, take);
  });
}

PagesWritten write_curve_figure(Sink& sink, const CurveChain& chain, const FigureOptions& options,
                                const PictureOptions& picture) {
  return write_pages(sink, picture, "Bézier curve", [&](const auto& font, const detail::PageSink& take) {
    take(detail::curve_figure(chain, options, font));
  });
}

}  // namespace glyphcomb
