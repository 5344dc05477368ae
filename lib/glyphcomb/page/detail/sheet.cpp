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

std::span<const KeyEntry> key_entries() {
  static constexpr std::array<KeyEntry, 10> entries{{
      {Mark::corner, false, "corner", "The direction changes (G0)."},
      {Mark::smooth, false, "G1", "The direction is continuous, or would be but for rounding to the grid."},
      {Mark::curvature, false, "G2", "The curvature is continuous too."},
      {Mark::smooth, true, "C1", "The speed is continuous too: the handles match in length."},
      {Mark::kink, false, "kink", "Nearly smooth, but bent by more than rounding explains."},
      {Mark::off_curve, false, "off-curve", "A control point, at the end of its handle."},
      {Mark::implied, false, "implied", "On the curve, half-way between two quadratic control points."},
      {Mark::inflection, false, "inflection", "The curve changes from one way of bending to the other."},
      {Mark::tight, false, "tight", "A radius under 0.02 em: too tight for teeth, and shown in an inset."},
      {Mark::fault, false, "finding", "A warning or an error, numbered as in the list beside it."},
  }};
  return entries;
}

void draw_key_mark(Canvas& canvas, const KeyEntry& entry, Point centre) {
  MarkSet marks;
  marks.add(entry.mark, centre);
  if (entry.ticked) marks.add_tick(centre, {0, 1});
  canvas.draw(std::move(marks));
}

void Sheet::add_key(Page& page) const {
  Canvas key = canvas("key", {{margin, size_.y - 33}, {size_.x - margin - 60, size_.y - 15}});
  const double y = size_.y - 24;
  double x = margin;
  MarkSet marks;
  for (const KeyEntry& entry : key_entries()) {
    marks.add(entry.mark, {x + reach_of(entry.mark) + 1, y});
    if (entry.ticked) marks.add_tick({x + reach_of(entry.mark) + 1, y}, {0, 1});
    x = key.write(entry.name, type::small_aside, {x + 2 * reach_of(entry.mark) + 5, y + 2.2}).max.x + 12;
  }
  key.draw(std::move(marks));
  key.add_to(page);
}

std::function<void(Page)> Sheet::numbered(const PageSink& sink) const {
  return [this, &sink, number = std::size_t{0}](Page page) mutable {
    Canvas folio = canvas("folio", {{size_.x - margin - 55, size_.y - 33}, {size_.x - margin, size_.y - 15}});
    folio.write(std::to_string(++number), type::aside, {size_.x - margin, size_.y - 21.8}, Align::right);
    folio.add_to(page);
    sink(page);
  };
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
