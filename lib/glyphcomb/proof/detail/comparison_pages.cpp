#include "glyphcomb/proof/detail/comparison_pages.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/detail/scaling.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/glyph_drawing.hpp"

namespace glyphcomb::detail {
namespace {

constexpr Stroke before_stroke{palette::black, 0.7};
constexpr Stroke after_stroke{palette::comb, 0.9, 1.8};

std::string short_name(const SourceInfo& info) {
  const std::string file = std::filesystem::path(info.file).filename().string();
  return info.location.empty() ? file : fmt::format("{} at {}", file, info.describe(info.location));
}

std::array<std::string, 4> change_cells(const GlyphChange& change) {
  return {describe_change(change.name, change.name_after),
          std::isfinite(change.distance) ? fmt::format("{:.2f}", change.distance) : "no outline",
          describe_change(rounded_text(change.advance_before, 1), rounded_text(change.advance_after, 1)),
          describe_change(std::to_string(change.points_before), std::to_string(change.points_after))};
}

void list_changes(const Sheet& sheet, const Comparison& comparison, const std::function<void(Page)>& emit) {
  constexpr std::array<Column, 4> columns{
      {{"glyph", 150}, {"distance", 48, Align::right}, {"advance", 84, Align::right}, {"points", 70, Align::right}}};
  const Box body = sheet.body();
  const auto rows = static_cast<std::size_t>((body.height() - 14) / row_height);
  const std::size_t total = comparison.changed.size() + comparison.added.size() + comparison.removed.size();
  for (std::size_t begin = 0; begin == 0 || begin < total; begin += 2 * rows) {
    Page page =
        sheet.page("Changes", fmt::format("{} changed, {} added, {} removed, {} the same within {:g} units",
                                          comparison.changed.size(), comparison.added.size(), comparison.removed.size(),
                                          comparison.unchanged, comparison.tolerance));
    if (begin == 0) {
      page.name = "changes";
      page.section = "Changes";
    }
    Canvas canvas = sheet.canvas("changes", body);
    if (total == 0) canvas.write("No differences.", {9, palette::text}, body.min + Vec2{0, 12});
    for (std::size_t i = begin; i < std::min(total, begin + 2 * rows); ++i) {
      const Point top = body.min + Vec2{i - begin < rows ? 0 : body.width() / 2 + 10, 7};
      if (i % rows == 0) write_headings(canvas, columns, top);
      const Point at = top + Vec2{0, 2 + row_height * static_cast<double>(i % rows + 1)};
      if (i < comparison.changed.size()) {
        write_row(canvas, columns, change_cells(comparison.changed[i]), type::body, at);
        page.links.push_back({box_at(at.x, at.y - 7.5, 347, 10), page_name(comparison.changed[i].before)});
        continue;
      }
      const std::size_t other = i - comparison.changed.size();
      const bool added = other < comparison.added.size();
      write_row(canvas, columns,
                std::array<std::string, 2>{
                    added ? comparison.added[other] : comparison.removed[other - comparison.added.size()],
                    added ? "added" : "removed"},
                type::aside, at);
    }
    canvas.add_to(page);
    emit(std::move(page));
  }
}

struct Overlay {
  const GlyphChange& change;
  Glyph before;
  Glyph after;

  [[nodiscard]] bool has_place() const { return change.distance > 0 && std::isfinite(change.distance); }

  void draw(Canvas& canvas, const Affine& to_page, bool with_nodes) const {
    canvas.fill(PagePath().add_contours(before.contours, to_page), palette::fill, before_stroke);
    canvas.stroke(PagePath().add_contours(after.contours, to_page), after_stroke);
    MarkSet marks;
    for (const auto& [glyph, mark] : {std::pair{&before, Mark::corner}, {&after, Mark::inflection}}) {
      for (const Contour& contour : glyph->contours) {
        for (const StoredPoint& point : contour.points) {
          if (with_nodes && point.on_curve() && canvas.frame().contains(to_page(point.position)))
            marks.add(mark, to_page(point.position));
        }
      }
    }
    if (has_place()) {
      canvas.rule(to_page(change.on_before), to_page(change.on_after), {palette::finding, 1});
      marks.add(Mark::fault, to_page(midpoint(change.on_before, change.on_after)));
    }
    canvas.draw(std::move(marks));
  }

  /// Teeth from the first outline toward the second, `gain` times as long as the gap.
  void draw_deviation(Canvas& canvas, const Affine& to_page, double gain) const {
    PagePath teeth;
    PagePath tips;
    const std::vector<Segment> target = curves(after.contours);
    std::vector<Box> boxes;
    boxes.reserve(target.size());
    for (const Segment& curve : target) boxes.push_back(control_box(curve));
    const BoxTree tree(boxes);
    for (const Segment& curve : curves(before.contours)) {
      const auto steps =
          static_cast<std::size_t>(std::clamp(length(curve, 1e-3).value * to_page.xx / 2.2, 1.0, 1000.0));
      std::vector<Point> line;
      for (const Tooth<Point>& tooth : comb_teeth(curve, steps)) {
        Nearest<Point> foot{0, tooth.base, std::numeric_limits<double>::infinity()};
        tree.search_near(tooth.base, foot.distance, [&](std::size_t i) {
          if (const auto own = nearest_point(target[i], tooth.base); own.distance < foot.distance) foot = own;
          return foot.distance;
        });
        line.push_back(to_page(tooth.base + gain * (foot.point - tooth.base)));
        if (gain * foot.distance * to_page.xx > 0.3) teeth.add_line(to_page(tooth.base), line.back());
      }
      if (gain > 1) tips.add_polyline(line);
    }
    canvas.stroke(std::move(teeth), {palette::comb, 0.35});
    canvas.stroke(std::move(tips), {palette::comb, 0.55});
    if (gain == 1) canvas.stroke(PagePath().add_contours(after.contours, to_page), after_stroke);
  }
};

void add_change_sidebar(Page& page, const Sheet& sheet, const Overlay& overlay, const std::array<std::string, 2>& names,
                        double em, const Box& frame) {
  const GlyphChange& change = overlay.change;
  Canvas canvas = sheet.canvas("sidebar", frame);
  Point at = frame.min + Vec2{0, 8};
  for (const std::size_t side : {0U, 1U}) {
    canvas.rule(at + Vec2{1, -2.5}, at + Vec2{18, -2.5}, side == 0 ? before_stroke : after_stroke);
    canvas.write(fmt::format("{}  {}", "AB"[side], names[side]), type::body, at + Vec2{24, 0});
    at.y += 11;
  }
  const auto cells = change_cells(change);
  at.y += 6;
  for (const auto& [name, value] : {std::pair{"distance", cells[1]},
                                    {"at", overlay.has_place() ? describe(change.on_before) : "-"},
                                    {"advance", cells[2]},
                                    {"points", cells[3]},
                                    {"contours", describe_change(std::to_string(overlay.before.contours.size()),
                                                                 std::to_string(overlay.after.contours.size()))}}) {
    canvas.write(name, type::aside, at, Align::left, 42);
    canvas.write(value, type::body, at + Vec2{44, 0});
    at.y += 10;
  }
  if (overlay.has_place()) {
    const Box picture = box_at(frame.min.x, at.y + 20, frame.width(), frame.width());
    const double width = std::max(8 * change.distance, 0.01 * em);
    canvas.write("The worst place", type::heading, at + Vec2{0, 15}, Align::left, 100);
    canvas.write(rounded_text(width, 1) + " units wide", type::small_aside, {frame.max.x, at.y + 15}, Align::right, 70);
    Canvas inset = sheet.canvas("inset", picture);
    inset.clip();
    const Point centre = midpoint(change.on_before, change.on_after);
    overlay.draw(inset, fitted(Box{centre, centre}.inflated(width / 2), picture), true);
    inset.border();
    inset.add_to(page);
  }
  canvas.add_to(page);
}

Page change_page(const Sheet& sheet, const GlyphSource& before, const GlyphSource& after, const GlyphChange& change) {
  const double em = before.info().units_per_em;
  const Overlay overlay{change, before.glyph(change.before), glyph_in_em(after, change.after, em)};
  Page page = sheet.page(change.name, describe(overlay.before.unicodes));
  page.name = page_name(change.before);
  page.section = "Glyphs";
  page.bookmark = change.name;
  const Box body = sheet.body();
  Box view = control_box(overlay.before.contours);
  view.include(control_box(overlay.after.contours));
  const double reach = 0.04 * std::max({view.width(), view.height(), 1e-3 * em});
  const double gain = overlay.has_place() ? std::max(1.0, round_step(reach / change.distance / 2.5)) : 1;
  view = view.inflated(reach);
  view.include(Box{{0, 0}, {std::max({change.advance_before, change.advance_after, 0.0}), 0}});
  const double width = (body.width() - 204) / 2;
  for (const int side : {0, 1}) {
    Canvas canvas = sheet.canvas(side == 0 ? "overlay" : "deviation",
                                 box_at(body.min.x + side * (width + 8), body.min.y, width, body.height()));
    const Affine to_page =
        fitted(view, canvas.frame().inflated(-16), 1400 / std::min(em, 20 * std::max(view.diagonal(), 1e-9)));
    canvas.border();
    canvas.write(side == 0  ? "A and B"
                 : gain > 1 ? fmt::format("From A to B, magnified {:g} times", gain)
                            : "From A to B",
                 type::heading, canvas.frame().min + Vec2{5, 11});
    draw_metrics(canvas, to_page, before.info(), change.advance_before);
    if (side == 0) {
      const double x = to_page(Point{change.advance_after, 0}).x;
      if (change.advance_after != change.advance_before && x > canvas.frame().min.x)
        canvas.rule({x, body.min.y + 16}, {x, body.max.y}, {palette::comb, 0.5, 1.8});
      overlay.draw(canvas, to_page, false);
    } else {
      if (overlay.has_place()) overlay.draw_deviation(canvas, to_page, gain);
      canvas.stroke(PagePath().add_contours(overlay.before.contours, to_page), before_stroke);
    }
    canvas.add_to(page);
  }
  add_change_sidebar(page, sheet, overlay, {short_name(before.info()), short_name(after.info())}, em,
                     {{body.max.x - 184, body.min.y}, body.max});
  return page;
}

}  // namespace
}  // namespace glyphcomb::detail

void glyphcomb::detail::lay_out_comparison(const GlyphSource& before, const GlyphSource& after,
                                           const Comparison& comparison, const ComparisonPageOptions& options,
                                           const LabelFont& font, const PageSink& sink, const Observer& observer) {
  const detail::Sheet sheet(
      font, options.paper,
      detail::describe_change(detail::short_name(before.info()), detail::short_name(after.info())));
  const auto emit = sheet.numbered(sink);
  if (options.list || comparison.changed.empty()) detail::list_changes(sheet, comparison, emit);
  detail::map_in_order(
      comparison.changed.size(), observer,
      [&](std::size_t i) { return detail::change_page(sheet, before, after, comparison.changed[i]); }, emit, 4);
}
