// Every glyph small, with a badge for its faults.

#include <fmt/format.h>

#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t contact_columns = 14;
constexpr std::size_t contact_rows = 8;

/// A filled triangle for an error and a hollow one for a warning, with the number of both.
void draw_badge(Canvas& canvas, std::span<const GlyphFinding> findings, Point corner) {
  const auto count =
      std::ranges::count_if(findings, [](const GlyphFinding& f) { return f.finding->severity > Severity::info; });
  if (count == 0) return;
  const bool error = findings.front().finding->severity == Severity::error;
  const double left =
      canvas.write(std::to_string(count), {6, palette::finding, true}, corner + Vec2{-3, 8.5}, Align::right).min.x;
  const Point base{left - 2, corner.y + 8.5};
  canvas.fill(PagePath().add_polyline(std::array{base, base + Vec2{-6, 0}, base + Vec2{-3, -5.2}}).close(),
              error ? palette::finding : palette::white, Stroke{palette::finding, 0.7});
}

}  // namespace

std::size_t contact_page_count(const Document& document) {
  return (document.selection.glyphs.size() + contact_columns * contact_rows - 1) / (contact_columns * contact_rows);
}

Page contact_page(const Document& document, std::size_t index) {
  auto ids = std::span(document.selection.glyphs).subspan(index * contact_columns * contact_rows);
  ids = ids.first(std::min(ids.size(), contact_columns * contact_rows));
  Page page = document.sheet.page(
      "Contact sheet", fmt::format("glyphs {} to {}; a filled triangle marks errors, and a hollow one warnings",
                                   index_of(ids.front()), index_of(ids.back())));
  if (index == 0) {
    page.name = "contact";
    page.section = "Contact sheet";
  }
  const Box body = document.sheet.body();
  const Vec2 size{body.width() / contact_columns, body.height() / contact_rows};
  Canvas canvas = document.sheet.canvas("contact", body);
  PagePath grid;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const std::size_t row = i / contact_columns;
    const Box cell = box_at(body.min.x + static_cast<double>(i % contact_columns) * size.x,
                            body.min.y + static_cast<double>(row) * size.y, size.x, size.y);
    grid.add_box(cell);
    const auto glyph = document.load(ids[i]);
    if (!glyph) canvas.write("damaged", type::alert, cell.center(), Align::centre, size.x - 4);
    if (const Box ink = glyph ? control_box(glyph->contours) : Box{}; !ink.empty()) {
      // All on one baseline and at one size, except for those that would leave their cell.
      const Box view{{ink.min.x, std::min(ink.min.y, -0.3 * document.em)},
                     {ink.max.x, std::max(ink.max.y, 0.95 * document.em)}};
      canvas.fill(
          PagePath().add_contours(glyph->contours, fitted(view, {cell.min + Vec2{3, 5}, cell.max - Vec2{3, 11}})),
          palette::black);
    }
    canvas.write(glyph ? shown_name(document.info(), *glyph) : document.source.glyph_name(ids[i]),
                 {6, document.has_page(ids[i]) ? palette::deep_blue : palette::muted},
                 {cell.center().x, cell.max.y - 3.5}, Align::centre, size.x - 4);
    const auto findings = document.findings_in(ids[i]);
    draw_badge(canvas, findings, {cell.max.x, cell.min.y});
    // A glyph without a page leads to the one that it shares its worst fault with.
    const GlyphId target =
        document.has_page(ids[i]) || findings.empty() || findings.front().finding->severity == Severity::info
            ? ids[i]
            : findings.front().finding->glyph_id;
    if (document.has_page(target)) page.links.push_back({cell, page_name(target)});
  }
  canvas.stroke(std::move(grid), {palette::rule, 0.3});
  canvas.add_to(page);
  return page;
}

}  // namespace glyphcomb::detail
