#include "glyphcomb/proof/detail/review/norm_pages.hpp"

#include <fmt/format.h>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"

namespace glyphcomb::detail {
namespace {

// In points.
constexpr double row_title_width = 104;
constexpr double longest_bar = 9;
constexpr double figures_height = 8;
/// A difference of this share of the em gets the longest bar. It is a large overshoot; larger ones are cut.
constexpr double difference_of_the_longest_bar = 0.016;

struct NormHeading {
  std::string_view title;
  std::string_view help;
};

NormHeading heading_of(NormKind kind) {
  if (kind == NormKind::heights)
    return {"Heights",
            "flat letters, then round and pointed ones; bars show how far each is from the line, up to 0.016 em"};
  if (kind == NormKind::stems)
    return {"Stems", "a letter stands once for each stroke; bars show how far it is from the usual width"};
  return {"Marks",
          "under each: the height of the mark's near edge, and how far it is to the right of the letter's centre"};
}

void draw_bar(Canvas& canvas, const NormRow::Item& item, double em, Point foot) {
  const double share = (*item.value - *item.usual) / (difference_of_the_longest_bar * em);
  const double height = longest_bar * std::clamp(share, -1.0, 1.0);
  Box bar{foot - Vec2{3, 0}, foot + Vec2{3, 0}};
  bar.include(foot - Vec2{0, height});
  if (height != 0) canvas.fill(PagePath().add_box(bar), item.is_outlier ? palette::finding : palette::comb);
}

void add_norm_row(Page& page, const Document& document, const NormRow& row, const Box& frame) {
  Canvas canvas = document.sheet.canvas("norm", frame);
  canvas.rule({frame.min.x, frame.max.y}, frame.max);
  Point at = frame.min + Vec2{0, 14};
  at.y = canvas.write_lines(row.title, type::heading, at, row_title_width - 4, 2);
  at.y = canvas.write_lines(row.detail, type::aside, at, row_title_width - 4, 1);
  if (document.varies()) canvas.write_lines(document.name_of(row.location), type::aside, at, row_title_width - 4, 2);

  const bool is_of_marks = row.kind == NormKind::marks;
  const Grid cells{{frame.min + Vec2{row_title_width, 0}, frame.max}, letters_in_a_row};
  const double bottom = frame.max.y - 3 - figures_height - (is_of_marks ? figures_height : 2 * longest_bar);
  std::vector<Glyph> glyphs;
  Box all{{0, 0}, {0, 0}};
  double widest = 0;
  for (const NormRow::Item& item : row.items) {
    const Box box = control_box(glyphs.emplace_back(document.load(item.id, row.location).value_or(Glyph{})).contours);
    all.include(box);
    widest = std::max(widest, box.width());
  }
  const Box view{{0, all.min.y}, {widest, all.max.y}};
  const Affine base = fitted(view, {{0, frame.min.y + 3}, {cells.cell(0).width() - 1, bottom - 1}}, 32 / document.em);
  const double bar_line = bottom + longest_bar;
  if (!is_of_marks) canvas.rule({cells.area.min.x, bar_line}, {cells.cell(glyphs.size() - 1).max.x, bar_line});
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const NormRow::Item& item = row.items[i];
    const Box cell = cells.cell(i);
    const double middle = cell.center().x;
    if (item.is_outlier) canvas.fill(PagePath().add_box(cell.inflated(-0.5)), palette::finding_fill);
    Affine to_page = base;
    to_page.dx = middle - base.xx * control_box(glyphs[i].contours).center().x;
    canvas.fill(PagePath().add_contours(glyphs[i].contours, to_page),
                item.is_outlier ? palette::finding : palette::text);
    page.links.push_back({cell, page_name(item.id)});
    if (const double y = base(Point{0, item.usual.value_or(0)}).y;
        item.usual && row.kind != NormKind::stems && y > frame.min.y && y < frame.max.y)
      canvas.rule({cell.min.x, y}, {cell.max.x, y}, {palette::comb, 0.3});
    if (!item.value) continue;
    const TextStyle style = item.is_outlier ? TextStyle{6, palette::finding, true} : type::small_aside;
    const auto write = [&](const std::string& text, double y) {
      canvas.write(text, style, {middle, y}, Align::centre, cell.width() - 1);
    };
    if (is_of_marks) {
      write(rounded_text(*item.value, 0), frame.max.y - 4 - figures_height);
      write(rounded_text(item.offset, 0), frame.max.y - 4);
    } else {
      draw_bar(canvas, item, document.em, {middle, bar_line});
      write(measure_text(*item.value), frame.max.y - 4);
    }
  }
  canvas.add_to(page);
}

}  // namespace

Page norm_page(const Document& document, const NormPage& rows) {
  const NormHeading heading = heading_of(rows.front().kind);
  Page page = document.sheet.page(heading.title, heading.help);
  page.section = "Norms";
  page.bookmark = heading.title;
  const Grid grid{document.sheet.body(), 1, rows_on_a_page};
  for (std::size_t i = 0; i < rows.size(); ++i) add_norm_row(page, document, rows[i], grid.cell(i));
  Canvas foot = document.sheet.canvas("foot", document.sheet.foot());
  foot.write(fmt::format("Figures are in font units. {}A brown letter on a tinted ground has a finding, and is shown "
                         "against its own peers.",
                         rows.front().kind == NormKind::stems ? "" : "The blue line is at the usual height. "),
             type::small_aside, {foot.frame().min.x, foot.frame().center().y + 2.2});
  foot.add_to(page);
  return page;
}

}  // namespace glyphcomb::detail
