#include "glyphcomb/page/detail/sheet.hpp"

namespace glyphcomb::detail {

Sheet::Sheet(const LabelFont& font, Paper paper, std::string subject)
    : font_(font), size_(paper == Paper::a4 ? Vec2{841.89, 595.276} : Vec2{792, 612}), subject_(std::move(subject)) {}

Page Sheet::page(std::string_view title, std::string_view subtitle) const {
  Page result{size_};
  Canvas header = canvas("header", {{margin, 22}, {size_.x - margin, 52}});
  const double right =
      header.write(subject_, {8, palette::muted}, {size_.x - margin, 42}, Align::right, 270).min.x - 14;
  const double after = header.write(title, type::title, {margin, 42}, Align::left, 300).max.x + 12;
  header.write(subtitle, {8, palette::muted}, {after, 42}, Align::left, right - after);
  header.rule({margin, 50}, {size_.x - margin, 50}, {palette::text, 0.6});
  header.add_to(result);
  return result;
}

void add_folio(Page& page, const LabelFont& font, std::size_t number) {
  const Point corner = Point{} + page.size - Vec2{Sheet::margin, 15};
  Canvas folio(font, "folio", {corner - Vec2{29, 18}, corner});
  folio.write(std::to_string(number), type::aside, corner - Vec2{0, 6.8}, Align::right);
  folio.add_to(page);
}

void add_stamp(Page& page, std::shared_ptr<const Stamp> stamp) {
  Panel panel{stamp->drawing.name, stamp->drawing.frame};
  panel.imprints.push_back({std::move(stamp), {Point{}}});
  page.panels.push_back(std::move(panel));
}

Box Grid::cell(std::size_t index) const {
  const std::size_t row = index / columns;
  const Vec2 step{(area.width() + gap.x) / static_cast<double>(columns),
                  (area.height() + gap.y) / static_cast<double>(rows)};
  return box_at(area.min.x + static_cast<double>(index % columns) * step.x,
                area.min.y + static_cast<double>(row) * step.y, step.x - gap.x, step.y - gap.y);
}

void write_row(Canvas& canvas, std::span<const Column> columns, std::span<const std::string> cells,
               const TextStyle& style, Point origin) {
  constexpr double padding = 5;
  for (std::size_t i = 0; i < cells.size(); origin.x += columns[i++].width) {
    const double room = columns[i].width - padding;
    canvas.write(cells[i], style, origin + Vec2{columns[i].align == Align::right ? room : 0, 0}, columns[i].align,
                 room);
  }
}

void write_headings(Canvas& canvas, std::span<const Column> columns, Point origin, double size) {
  std::vector<std::string> headings;
  double width = -5;
  for (const Column& column : columns) {
    headings.emplace_back(column.heading);
    width += column.width;
  }
  write_row(canvas, columns, headings, {size, palette::muted}, origin);
  canvas.rule(origin + Vec2{0, 3}, {std::min(origin.x + width, canvas.frame().max.x), origin.y + 3});
}

}  // namespace glyphcomb::detail
