// The shaped line, with combs, advances and the places of marks.

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"
#include "glyphcomb/proof/detail/glyph/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr double least_em = 125;  // In points: below this, combs are too small to read.
constexpr double captions_height = 42;

struct SetGlyph {
  PlacedGlyph place;
  std::shared_ptr<const GlyphDrawing> drawing;
  std::string name;

  [[nodiscard]] Box extent() const {
    Box box = drawing->extent();
    if (!box.empty()) box = {box.min + (place.origin - Point{}), box.max + (place.origin - Point{})};
    box.include(place.pen);
    box.include(place.pen + place.advance);
    box.include(place.origin);
    return box;
  }
};

using Row = std::span<const SetGlyph>;

Box extent_of(Row row) {
  Box box;
  for (const SetGlyph& glyph : row) box.include(glyph.extent());
  return box;
}

/// Breaks between clusters, and after a space where there is one. Rows come in reading order.
std::vector<Row> break_into_rows(Row line, double longest, bool vertical) {
  std::vector<Row> rows;
  const auto size = [&](Row row) { return vertical ? extent_of(row).height() : extent_of(row).width(); };
  const bool backward = line.front().place.cluster > line.back().place.cluster;
  while (!line.empty()) {
    const auto taken = [&](std::size_t count) { return backward ? line.last(count) : line.first(count); };
    const auto at = [&](std::size_t i) -> const SetGlyph& { return line[backward ? line.size() - 1 - i : i]; };
    std::size_t count = 0;
    std::size_t after_space = 0;
    for (std::size_t i = 1; i <= line.size() && (count == 0 || size(taken(i)) <= longest); ++i) {
      if (i == line.size() || at(i).place.cluster != at(i - 1).place.cluster) count = i;
      if (count == i && (i == line.size() || at(i - 1).drawing->glyph.contours.empty())) after_space = i;
    }
    if (after_space > 0) count = after_space;
    rows.push_back(taken(count));
    line = backward ? line.first(line.size() - count) : line.subspan(count);
  }
  return rows;
}

void label_glyph(LabelPlacer& placer, const SetGlyph& glyph, const Affine& to_page, const Box& area, bool vertical) {
  const PlacedGlyph& place = glyph.place;
  const Vec2 offset = place.origin - place.pen;
  const bool is_mark = place.advance == Vec2{};
  std::string value = is_mark ? fmt::format("{:+g}, {:+g}", offset.x, offset.y) : rounded_text(norm(place.advance), 1);
  const double kerning = place.advance.x - glyph.drawing->glyph.advance;
  if (!is_mark && !vertical && kerning != 0) value += fmt::format(" ({:+g})", kerning);
  const std::string& name = glyph.name;
  const Point middle = to_page(is_mark ? glyph.extent().center() : place.pen + place.advance / 2);
  if (is_mark) {
    const Box ink = glyph.drawing->extent();
    const Point centre = to_page(ink.center() + (place.origin - Point{}));
    const Vec2 away{0, centre.y < to_page(place.pen).y ? -1.0 : 1.0};
    const double gap = ink.height() * to_page.xx / 2 + 2;
    if (!placer.place(name + "  " + value, {6, palette::deep_blue}, centre, away, gap))
      placer.place(value, {6, palette::deep_blue}, centre, away, gap);
    return;
  }
  for (const double drop : {10.0, 27.0}) {
    const Point at = vertical ? Point{area.max.x + 4, middle.y} : Point{middle.x, area.max.y + drop};
    if (!placer.place_at(name, type::small, at, vertical ? Align::left : Align::centre)) continue;
    placer.place_at(value, type::small_aside, at + Vec2{0, 8}, vertical ? Align::left : Align::centre);
    return;
  }
}

void add_row(Page& page, const Document& document, Row row, const Box& frame, const Box& area, const Affine& to_page,
             bool vertical) {
  Canvas canvas = document.sheet.canvas("text", frame);
  LabelPlacer placer(canvas);
  PagePath guides;
  PagePath attachments;
  if (!vertical) guides.add_line({area.min.x, to_page(Point{}).y}, {area.max.x, to_page(Point{}).y});
  for (const SetGlyph& glyph : row) {
    for (const Point pen : {to_page(glyph.place.pen), to_page(glyph.place.pen + glyph.place.advance)}) {
      if (vertical) {
        guides.add_line({area.min.x, pen.y}, {area.max.x, pen.y});
      } else {
        guides.add_line({pen.x, area.min.y}, {pen.x, area.max.y + 3});
      }
    }
    if (glyph.place.advance == Vec2{})
      attachments.add_line(to_page(glyph.place.pen), to_page(glyph.place.origin))
          .add_circle(to_page(glyph.place.origin), 1.3);
  }
  const auto placed = [&](const SetGlyph& glyph) {
    return to_page * Affine::translation(glyph.place.origin - Point{});
  };
  for (const SetGlyph& glyph : row) glyph.drawing->draw_fill(canvas, placed(glyph));
  if (document.shows(Layer::metrics)) canvas.stroke(std::move(guides), {palette::rule, 0.35});
  for (const SetGlyph& glyph : row) glyph.drawing->draw_comb(canvas, placed(glyph), glyph.drawing->comb, 1.3);
  for (const SetGlyph& glyph : row) glyph.drawing->draw_outline(canvas, placed(glyph), &placer);
  canvas.stroke(std::move(attachments), {palette::deep_blue, 0.4, 1});
  for (const SetGlyph& glyph : row) {
    label_glyph(placer, glyph, to_page, area, vertical);
    const Box box = glyph.extent();
    Box on_page;
    for (const Point corner : {box.min, box.max}) on_page.include(to_page(corner));
    if (glyph.place.advance != Vec2{}) page.links.push_back({on_page, page_name(glyph.place.id)});
  }
  canvas.add_to(page);
}

}  // namespace

std::vector<Page> text_pages(const Document& document) {
  std::map<GlyphId, std::shared_ptr<const GlyphDrawing>> drawings;
  std::vector<SetGlyph> line;
  for (const PlacedGlyph& place : document.selection.line) {
    auto& drawing = drawings[place.id];
    if (!drawing) drawing = std::make_shared<const GlyphDrawing>(document, document.load(place.id).value_or(Glyph{}));
    line.push_back({place, drawing, shown_name(document.info(), drawing->glyph)});
  }
  const bool vertical = std::ranges::any_of(line, [](const SetGlyph& glyph) { return glyph.place.advance.y != 0; });
  const Box body = document.sheet.body();
  const Box whole = extent_of(line);
  // Along the line and across it.
  const auto oriented = [&](double x, double y) { return vertical ? Vec2{y, x} : Vec2{x, y}; };
  const Vec2 room = oriented(body.width(), body.height()) - Vec2{24, 0};
  const double across = std::max(oriented(whole.width(), whole.height()).y, 0.5 * document.em);
  const double margin = vertical ? 70 : captions_height + 14;

  // As large as one page allows; a text too long for that runs on at the least size.
  double scale = std::min(380 / document.em, (room.y - margin) / across);
  std::vector<Row> rows;
  const auto longest_row = [&] {
    double most = 0;
    for (const Row row : rows) most = std::max(most, oriented(extent_of(row).width(), extent_of(row).height()).x);
    return most;
  };
  for (;; scale *= 0.96) {
    rows = break_into_rows(line, room.x / scale, vertical);
    const bool whole_words = std::ranges::all_of(std::span(rows).first(rows.size() - 1), [](Row row) {
      return row.front().drawing->glyph.contours.empty() || row.back().drawing->glyph.contours.empty();
    });
    if ((whole_words && static_cast<double>(rows.size()) * (across * scale + margin) <= room.y) ||
        scale * document.em <= least_em)
      break;
  }
  if (longest_row() * scale > room.x) scale = room.x / longest_row();

  const double pitch = across * scale + margin;
  const auto per_page = std::max<std::size_t>(1, static_cast<std::size_t>(room.y / pitch));
  const double lead = (room.y - pitch * static_cast<double>(std::min(per_page, rows.size()))) / 2;
  std::vector<Page> pages;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i % per_page == 0)
      pages.push_back(
          document.sheet.page("Text", "Advances in font units, with kerning in brackets; marks with their offsets"));
    const double start = lead + pitch * static_cast<double>(i % per_page);
    const Box frame = vertical ? box_at(body.max.x - start - pitch, body.min.y, pitch, body.height())
                               : box_at(body.min.x, body.min.y + start, body.width(), pitch);
    const Box own = extent_of(rows[i]);
    const Box view = vertical ? Box{{whole.min.x, own.min.y}, {whole.max.x, own.max.y}}
                              : Box{{own.min.x, whole.min.y}, {own.max.x, whole.max.y}};
    const Affine to_page = fitted(view,
                                  {frame.min + Vec2{0, vertical ? 0.0 : 14},
                                   frame.max - (vertical ? Vec2{margin - 4, 0} : Vec2{0, captions_height})},
                                  scale);
    Box area;
    for (const Point corner : {view.min, view.max}) area.include(to_page(corner));
    add_row(pages.back(), document, rows[i], frame, area, to_page, vertical);
  }
  pages.front().name = "text";
  pages.front().section = "Text";
  return pages;
}

}  // namespace glyphcomb::detail
