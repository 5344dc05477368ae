// A glyph at its masters, at the location of its worst fault, and that fault's size along each axis.

#include <fmt/format.h>

#include "glyphcomb/check/detail/trace.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/glyph_panels.hpp"

namespace glyphcomb::detail {
namespace {

/// The masters side by side show these best.
bool needs_all_masters(Check check) {
  return check >= Check::interpolation_kink && check <= Check::incompatible_components;
}

void add_masters(Page& page, const Document& document, GlyphId id, std::span<const Location> masters,
                 const GlyphFinding* worst, const Box& frame) {
  constexpr std::size_t most = 24;
  Canvas canvas = document.sheet.canvas("masters", frame);
  canvas.write(masters.size() > most ? fmt::format("Masters: the first {} of {}", most, masters.size()) : "Masters",
               type::heading, frame.min + Vec2{0, 8});
  masters = masters.first(std::min(masters.size(), most));
  std::vector<Glyph> drawn;
  Box view;
  for (const Location& at : masters)
    view.include(control_box(drawn.emplace_back(document.source.glyph(id, at)).contours));
  const auto count = static_cast<double>(masters.size());
  const double rows = std::clamp(std::round(std::sqrt(count * frame.height() / frame.width())), 1.0, count);
  const double columns = std::ceil(count / rows);
  const Vec2 size{frame.width() / columns, (frame.height() - 12) / rows};
  for (std::size_t i = 0; i < masters.size(); ++i) {
    const auto index = static_cast<double>(i);
    const Box cell = box_at(frame.min.x + std::fmod(index, columns) * size.x,
                            frame.min.y + 12 + std::floor(index / columns) * size.y, size.x, size.y);
    const Affine to_page = fitted(view, {cell.min + Vec2{8, 8}, cell.max - Vec2{8, 19}});
    canvas.fill(PagePath().add_contours(drawn[i].contours, to_page), palette::fill, Stroke{palette::black, 0.5});
    MarkSet marks;
    std::size_t number = 0;
    for (const Contour& contour : drawn[i].contours) {
      for (const StoredPoint& point : contour.points) {
        if (&point == contour.points.data()) marks.add(Mark::smooth, to_page(point.position));
        if (worst != nullptr && number++ == worst->place->point) marks.add(Mark::fault, to_page(point.position));
      }
    }
    canvas.draw(std::move(marks));
    canvas.write(document.info().describe(masters[i]), type::small_aside, {cell.center().x, cell.max.y - 4},
                 Align::centre, size.x - 4);
  }
  canvas.add_to(page);
}

void add_size_chart(Page& page, const Document& document, const Finding& finding, std::span<const Location> masters,
                    std::size_t axis_index, const Box& frame) {
  constexpr std::size_t steps = 64;
  const Axis& axis = document.info().axes[axis_index];
  const std::vector<double> sizes = size_along_axis(document.source, finding, axis_index, steps);
  if (sizes.empty() || axis.minimum == axis.maximum) return;
  Canvas canvas = document.sheet.canvas("chart", frame);
  LabelPlacer placer(canvas);
  placer.block(canvas.write(fmt::format("Size along {}, in units", axis.tag), type::heading, frame.min + Vec2{0, 8}));
  const Box area{frame.min + Vec2{24, 20}, frame.max - Vec2{14, 14}};
  const double top = round_step(std::max({*std::ranges::max_element(sizes), finding.size, 1e-3}));
  const auto place = [&](double value, double size) {
    return Point{interpolate(area.min.x, area.max.x, Interval{axis.minimum, axis.maximum}.fraction(value)),
                 area.max.y - area.height() * size / top};
  };
  for (const double size : {0.0, top / 2, top}) {
    canvas.rule(place(axis.minimum, size), place(axis.maximum, size));
    placer.place_at(fmt::format("{:g}", size), type::small_aside, place(axis.minimum, size) + Vec2{-3, 2},
                    Align::right);
  }
  PagePath graph;
  graph.move_to(place(axis.minimum, 0));
  for (std::size_t i = 0; i <= steps; ++i)
    graph.line_to(place(interpolate(axis.minimum, axis.maximum, static_cast<double>(i) / steps), sizes[i]));
  canvas.fill(std::move(graph.line_to(place(axis.maximum, 0))), Colour{0xF3E2D9}, Stroke{palette::finding, 0.7});
  const Point peak = place(finding.location[axis_index], finding.size);
  canvas.rule(peak, {peak.x, area.max.y}, {palette::finding, 0.4, 1.5});
  placer.place_at(rounded_text(finding.location[axis_index], 1), {6, palette::finding, true}, {peak.x, area.max.y + 10},
                  Align::centre);
  MarkSet marks;
  for (const Location& master : masters) {
    marks.add(Mark::corner, place(master[axis_index], 0));
    placer.place_at(rounded_text(master[axis_index], 1), type::small, place(master[axis_index], 0) + Vec2{0, 10},
                    Align::centre);
  }
  canvas.draw(std::move(marks));
  canvas.add_to(page);
}

void add_worst_location(Page& page, const Document& document, GlyphId id, const Finding& finding, Point position,
                        const Box& frame) {
  const GlyphDrawing drawing(document, document.source.glyph(id, finding.location));
  Canvas canvas = document.sheet.canvas("worst", frame);
  canvas.border();
  Point at = frame.min + Vec2{6, 12};
  canvas.write(fmt::format("{} at {}", info_of(finding.check).name, document.info().describe(finding.location)),
               type::alert, at);
  auto lines = canvas.wrap(finding.message, type::body, frame.width() - 12);
  lines.resize(std::min<std::size_t>(lines.size(), 4));
  for (const std::string& line : lines) canvas.write(line, type::body, {at.x, at.y += 9.5});
  const Affine to_page =
      fitted(control_box(drawing.glyph.contours), {{frame.min.x + 14, at.y + 16}, frame.max - Vec2{14, 134}});
  LabelPlacer placer(canvas);
  MarkSet marks;
  drawing.draw_fill(canvas, to_page);
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, nullptr);
  drawing.mark_nodes(frame, to_page, false, marks);
  marks.add(Mark::fault, to_page(position));
  canvas.draw(std::move(marks));
  canvas.add_to(page);
  const double width = std::clamp(30 * finding.size, 0.05 * document.em, 0.4 * document.em);
  add_inset(page, document, drawing, {"magnified", position, width, {}, true},
            box_at(frame.max.x - 114, frame.max.y - 122, 108, 120));
}

}  // namespace

std::optional<Page> variation_page(const Document& document, GlyphId id) {
  if (document.info().axes.empty() || document.info().location_chosen || !document.load(id)) return std::nullopt;
  const GlyphFinding* worst = nullptr;
  for (const GlyphFinding& entry : document.findings_in(id)) {
    const bool between = needs_all_masters(entry.finding->check);
    const bool elsewhere =
        entry.finding->severity > Severity::info && entry.finding->location != document.info().location;
    if (between || (elsewhere && worst == nullptr)) worst = &entry;
    if (between) break;
  }
  std::vector<Location> masters = document.source.masters(id);
  const bool needed =
      !document.selection.whole_source || (worst != nullptr && needs_all_masters(worst->finding->check));
  if (masters.empty() || !needed) return std::nullopt;
  std::ranges::sort(masters, [](const Location& a, const Location& b) {  // The first axis runs along the rows.
    return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
  });

  Page page = document.sheet.page(
      document.source.glyph_name(id),
      fmt::format("glyph {}, across the design space; a dot marks each contour's start", index_of(id)));
  document.sheet.add_key(page);
  Box rest = document.sheet.body();
  if (worst != nullptr) {
    const Finding& finding = *worst->finding;
    add_worst_location(page, document, id, finding, worst->place->position, {{rest.max.x - 300, rest.min.y}, rest.max});
    rest.max.x -= 312;
    if (!size_along_axis(document.source, finding, 0, 1).empty()) {
      const std::size_t charts = std::min<std::size_t>(document.info().axes.size(), 4);
      const double width = rest.width() / static_cast<double>(charts);
      rest.max.y -= 126;
      for (std::size_t axis = 0; axis < charts; ++axis) {
        add_size_chart(page, document, finding, masters, axis,
                       box_at(rest.min.x + width * static_cast<double>(axis), rest.max.y + 8, width, 118));
      }
    }
  }
  add_masters(page, document, id, masters, worst, rest);
  return page;
}

}  // namespace glyphcomb::detail
