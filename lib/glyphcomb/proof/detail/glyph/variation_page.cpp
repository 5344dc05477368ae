// A glyph in all its masters, with combs; and for a fault, its worst location and its size along each axis.

#include <fmt/format.h>

#include "glyphcomb/check/detail/trace.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_panels.hpp"
#include "glyphcomb/proof/detail/glyph/pages.hpp"

namespace glyphcomb::detail {
namespace {

/// With more, a master would be too small to judge.
constexpr std::size_t most_masters_on_a_page = 96;
/// In points an em. Under the first size a comb is a blur, and under the second the marks hide the shape.
constexpr double least_em_for_combs = 70;
constexpr double least_em_for_nodes = 150;
constexpr double master_caption_height = 12;
constexpr std::size_t most_charts = 4;
constexpr std::size_t chart_steps = 64;

/// The one in which `view` is largest.
Grid grid_for(std::size_t count, const Box& view, const Box& area) {
  Grid best{area, count, 1};
  const auto scale_in = [&](const Grid& grid) {
    const Box cell = grid.cell(0);
    return fitted(view, {cell.min, cell.max - Vec2{0, std::min(master_caption_height, cell.height())}}).xx;
  };
  for (std::size_t rows = 2; rows <= count; ++rows) {
    if (const Grid grid{area, groups_of(rows, count), rows}; scale_in(grid) > scale_in(best)) best = grid;
  }
  return best;
}

void add_masters(Page& page, const Document& document, GlyphId id, std::span<const Location> masters,
                 const GlyphFinding* fault, const Box& frame) {
  std::vector<std::pair<GlyphDrawing, std::string>> drawn;
  Box view;
  for (const Location& at : masters.first(std::min(masters.size(), most_masters_on_a_page))) {
    if (auto glyph = document.load(id, at))
      view.include(
          drawn.emplace_back(GlyphDrawing(document, std::move(*glyph), at), document.name_of(at)).first.extent());
  }
  Canvas heading = document.sheet.canvas("masters", frame);
  heading.write(
      drawn.size() < masters.size() ? fmt::format("{} of {} masters", drawn.size(), masters.size()) : "Masters",
      type::heading, frame.min + Vec2{0, 8});
  heading.add_to(page);
  if (drawn.empty()) return;
  const bool is_in_a_master = fault != nullptr && std::ranges::count(masters, fault->finding->location) > 0;
  const Grid grid = grid_for(drawn.size(), view, {frame.min + Vec2{0, 12}, frame.max});
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const auto& [drawing, name] = drawn[i];
    const Box cell = grid.cell(i);
    const double margin = std::min(12.0, cell.width() / 12);
    const Box picture = Box{cell.min, cell.max - Vec2{0, master_caption_height}}.inflated(-margin);
    const Box own = drawing.extent();  // All stand on one baseline, each in the middle of its cell.
    const Box column{{own.min.x, view.min.y}, {own.max.x, view.max.y}};
    const Affine to_page = fitted(own.empty() ? view : column, picture, fitted(view, picture).xx);
    const double em = to_page.xx * document.em;
    Canvas canvas = document.sheet.canvas("master", cell);
    canvas.clip();
    LabelPlacer placer(canvas);
    const double bottom = view.empty() ? cell.center().y : to_page(view.min).y;
    placer.block(canvas.write(name, type::body, {cell.center().x, std::min(bottom + margin + 8, cell.max.y - 3)},
                              Align::centre, cell.width() - 4));
    drawing.draw_fill(canvas, to_page);
    if (em >= least_em_for_combs) drawing.draw_comb(canvas, to_page, drawing.comb, 1.6);
    drawing.draw_outline(canvas, to_page, &placer);
    MarkSet marks;
    marks.halved = em < 2 * least_em_for_nodes;
    if (em >= least_em_for_nodes && document.shows(Layer::points)) drawing.mark_nodes(cell, to_page, false, marks);
    if (fault != nullptr) {
      drawing.name_contours(drawing.draw_starts(canvas, to_page, placer), placer);
      if (const auto place = stored_position(drawing.glyph, fault->place->point);
          place && !lies_outside_the_outline(fault->finding->check) &&
          (!is_in_a_master || drawing.location == fault->finding->location))
        marks.add(Mark::fault, to_page(*place));
    }
    canvas.draw(std::move(marks));
    canvas.add_to(page);
  }
}

void add_size_chart(Page& page, const Document& document, const Finding& finding, std::span<const Location> masters,
                    std::size_t axis_index, std::span<const double> sizes, const Box& frame) {
  const Axis& axis = document.info().axes[axis_index];
  Canvas canvas = document.sheet.canvas("chart", frame);
  LabelPlacer placer(canvas);
  placer.block(
      canvas.write(fmt::format("The fault along {}, in units", axis.tag), type::heading, frame.min + Vec2{0, 8}));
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
  for (std::size_t i = 0; i <= chart_steps; ++i)
    graph.line_to(place(interpolate(axis.minimum, axis.maximum, static_cast<double>(i) / chart_steps), sizes[i]));
  canvas.fill(std::move(graph.line_to(place(axis.maximum, 0))), palette::finding_fill, Stroke{palette::finding, 0.7});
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

/// Returns the height that they take, from the bottom of `area`.
double add_size_charts(Page& page, const Document& document, const Finding& finding, std::span<const Location> masters,
                       const Box& area) {
  constexpr double chart_height = 118;
  constexpr double least_relief = 0.05;  // As a share of the peak. Along an axis with less, the graph is flat.
  std::vector<std::pair<std::size_t, std::vector<double>>> charts;
  for (std::size_t axis = 0; axis < document.info().axes.size() && charts.size() < most_charts; ++axis) {
    std::vector<double> sizes = size_along_axis(document.source, finding, axis, chart_steps);
    if (sizes.empty()) continue;
    const auto [least, most] = std::ranges::minmax(sizes);
    if (most - least > least_relief * most) charts.emplace_back(axis, std::move(sizes));
  }
  const Grid grid{{{area.min.x, area.max.y - chart_height}, area.max}, charts.size()};
  for (std::size_t i = 0; i < charts.size(); ++i)
    add_size_chart(page, document, finding, masters, charts[i].first, charts[i].second, grid.cell(i));
  return charts.empty() ? 0 : chart_height + 8;
}

void add_worst_location(Page& page, const Document& document, const GlyphFinding& fault, const Box& frame) {
  constexpr double close_up_height = 170;
  const Finding& finding = *fault.finding;
  Canvas canvas = document.sheet.canvas("worst", frame);
  canvas.border();
  const Point at = frame.min + Vec2{6, 12};
  canvas.write(fmt::format("{} at {}", info_of(finding.check).name, document.name_of(finding.location)), type::alert,
               at);
  const double top = canvas.write_lines(finding.message, type::body, at + Vec2{0, 10}, frame.width() - 12, 4);
  const FaultSubject subject(document, fault);
  const bool has_place = subject.drawing() != nullptr && !subject.view().is_whole_glyph;
  if (const GlyphDrawing* const drawing = subject.drawing()) {
    const Affine to_page =
        fitted(control_box(drawing->glyph.contours),
               {{frame.min.x + 14, top + 8}, frame.max - Vec2{14, 14 + (has_place ? close_up_height : 0)}});
    LabelPlacer placer(canvas);
    placer.block(Box{frame.min, {frame.max.x, top - 6}});
    if (has_place) placer.block(Box{{frame.min.x, frame.max.y - close_up_height}, frame.max});
    MarkSet marks;
    marks.halved = drawing->crowded(to_page.xx);
    drawing->draw_fill(canvas, to_page);
    drawing->draw_handles(canvas, to_page, placer, marks);
    drawing->draw_outline(canvas, to_page, &placer);
    drawing->name_contours(drawing->draw_starts(canvas, to_page, placer), placer);
    drawing->mark_nodes(frame, to_page, false, marks);
    if (frame.contains(to_page(fault.place->position)) && !lies_outside_the_outline(finding.check))
      marks.add(Mark::fault, to_page(fault.place->position));
    canvas.draw(std::move(marks));
  }
  canvas.add_to(page);
  if (has_place) add_close_up(page, subject, {{frame.min.x, frame.max.y - close_up_height}, frame.max});
}

}  // namespace

const GlyphFinding* fault_of_variation(const Document& document, GlyphId id) {
  const GlyphFinding* elsewhere = nullptr;
  for (const GlyphFinding& entry : document.findings_in(id)) {
    if (entry.finding->severity == Severity::info && document.whole_font) break;
    if (lies_among_masters(entry.finding->check)) return &entry;
    if (elsewhere == nullptr && entry.finding->severity > Severity::info &&
        document.location_of(*entry.finding) != document.info().location)
      elsewhere = &entry;
  }
  return elsewhere;
}

Page variation_page(const Document& document, GlyphId id, const GlyphFinding* fault) {
  constexpr double width_of_the_worst = 280;
  const std::vector<Location> masters = document.masters_of(id);
  Page page = page_about(
      document, document.load(id).value_or(Glyph{id, document.source.glyph_name(id)}),
      fault != nullptr ? ", across the design space" : ", across the design space, to compare how its curves flow");
  Box rest = document.sheet.body();
  if (fault != nullptr) {
    add_worst_location(page, document, *fault, {{rest.max.x - width_of_the_worst, rest.min.y}, rest.max});
    rest.max.x -= width_of_the_worst + 12;
    rest.max.y -= add_size_charts(page, document, *fault->finding, masters, rest);
  }
  add_masters(page, document, id, masters, fault, rest);
  return page;
}

}  // namespace glyphcomb::detail
