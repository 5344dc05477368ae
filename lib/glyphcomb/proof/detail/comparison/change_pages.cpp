#include "glyphcomb/proof/detail/comparison/change_pages.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/page/detail/sheet.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t card_columns = 2;
constexpr std::size_t card_rows = 3;
// In points.
constexpr double card_gap = 14;
constexpr double panel_gap = 4;
constexpr double card_heading = 12;
/// The tip of a contour's arrow stands this far from its start, clear of the node's mark and ring.
constexpr double start_arrow_reach = 10;
/// A ring round a point that differs clears its mark; the one on the whole glyph must be found at a glance.
constexpr double point_ring_radius = 4;
constexpr double place_ring_radius = 7;
// As shares of the em.
/// In a view of this width, a move of one unit in a thousand is about four points on the page.
constexpr double narrowest_close_up = 0.03;
/// Points that differ within this of each other belong to one change.
constexpr double reach_of_a_change = 0.12;
/// Round the whole glyph, so that a ring on its edge stays in the panel.
constexpr double overview_margin = 0.04;

/// A close-up is this many times as wide as its points, which leaves room for their rings and some outline.
constexpr double close_up_room = 1.4;

std::vector<Point> stored_places(const Glyph& glyph) {
  std::vector<Point> places;
  for (const Contour& contour : glyph.contours)
    std::ranges::transform(contour.points, std::back_inserter(places), &StoredPoint::position);
  for (const Anchor& anchor : glyph.anchors) places.push_back(anchor.position);
  return places;
}

/// The points of each drawing that the other lacks, near the change's place, the nearest first.
std::array<std::vector<Point>, 2> differing_points(const PicturedChange& change, double em) {
  const std::array both{stored_places(change.before), stored_places(change.after)};
  const auto from_place = [&](Point point) { return distance(point, change.place); };
  std::array<std::vector<Point>, 2> differing;
  std::vector<Point> nearest;
  for (const std::size_t side : {0U, 1U}) {
    std::ranges::copy_if(both.at(side), std::back_inserter(differing.at(side)), [&](Point point) {
      return std::ranges::count(both.at(side), point) > std::ranges::count(both.at(1 - side), point);
    });
    std::ranges::stable_sort(differing.at(side), {}, from_place);
    if (!differing.at(side).empty()) nearest.push_back(differing.at(side).front());
  }
  for (std::vector<Point>& points : differing) {
    std::erase_if(points, [&](Point point) {
      return distance(point, std::ranges::min(nearest, {}, from_place)) > reach_of_a_change * em;
    });
  }
  return differing;
}

/// Round those points, with the outline beside them. Without any, it is the whole glyph.
Box close_up_of(const PicturedChange& change, const std::array<std::vector<Point>, 2>& differing, const Box& whole,
                double em) {
  Box box;
  for (const std::vector<Point>& points : differing) {
    for (const Point point : points) box.include(point);
  }
  if (box.empty()) return whole;
  // A handle means little without its node.
  const auto is_a_node = [&](const Contour& contour) {
    return std::ranges::any_of(contour.points,
                               [&](const StoredPoint& point) { return point.position == change.place; });
  };
  if (std::ranges::any_of(change.before.contours, is_a_node) || std::ranges::any_of(change.after.contours, is_a_node))
    box.include(change.place);
  const double width = std::max({close_up_room * box.width(), close_up_room * box.height(), narrowest_close_up * em});
  return Box{box.center(), box.center()}.inflated(width / 2);
}

void draw_points(Canvas& canvas, const Glyph& glyph, const Affine& to_page) {
  PagePath handles;
  MarkSet marks;
  for (const Contour& contour : glyph.contours) {
    const std::vector<StoredPoint>& points = contour.points;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const StoredPoint& next = points[(i + 1) % points.size()];
      const Point at = to_page(points[i].position);
      if (points[i].on_curve() != next.on_curve() || next.kind == PointKind::quadratic)
        handles.add_line(at, to_page(next.position));
      if (canvas.frame().contains(at)) marks.add(points[i].on_curve() ? Mark::corner : Mark::off_curve, at);
    }
  }
  for (const Anchor& anchor : glyph.anchors) {
    if (canvas.frame().contains(to_page(anchor.position))) marks.add(Mark::anchor, to_page(anchor.position));
  }
  canvas.stroke(std::move(handles), {palette::handle, 0.4});
  canvas.draw(std::move(marks));
}

/// An arrow on the first segment of each contour shows where it starts and which way it runs.
void draw_starts(Canvas& canvas, const Glyph& glyph, const Affine& to_page) {
  for (const Contour& contour : glyph.contours) {
    const std::vector<ContourSegment> parts = segments(contour);
    if (parts.empty()) continue;
    const Point start = to_page(parts.front().curve.start());
    const Vec2 way = normalized(to_page(parts.front().curve.start() + parts.front().curve.start_direction()) - start);
    if (canvas.frame().inflated(-12).contains(start))
      canvas.arrow_head(start + start_arrow_reach * way, way, 5, palette::deep_blue);
  }
}

void add_card(Page& page, const Sheet& sheet, const PicturedChange& change, const Box& frame, double em) {
  Canvas heading = sheet.canvas("change", frame);
  const Box title =
      heading.write(change.title, type::heading, frame.min + Vec2{0, 8}, Align::left, frame.width() / 2.5);
  heading.write(change.caption, type::body, {title.max.x + 6, frame.min.y + 8});
  heading.add_to(page);
  Box whole = control_box(change.before.contours);
  whole.include(control_box(change.after.contours));
  whole.include(change.place);
  whole = whole.inflated(overview_margin * em);
  const auto differing = differing_points(change, em);
  const Box close_up = close_up_of(change, differing, whole, em);
  const double width = (frame.width() - 2 * panel_gap) / 3;
  const auto panel = [&](int index, const char* name) {
    Canvas canvas = sheet.canvas(name, box_at(frame.min.x + index * (width + panel_gap), frame.min.y + card_heading,
                                              width, frame.height() - card_heading));
    canvas.clip();
    return canvas;
  };
  const auto finish = [&](Canvas& canvas, const std::string& label) {
    canvas.write(label, type::small_aside, {canvas.frame().min.x + 3, canvas.frame().max.y - 3});
    canvas.border();
    canvas.add_to(page);
  };

  Canvas overview = panel(0, "glyph");
  const Affine to_overview = fitted(whole, overview.frame());
  overview.fill(PagePath().add_contours(change.after.contours, to_overview), palette::muted);
  overview.stroke(PagePath().add_circle(to_overview(change.place), place_ring_radius), {palette::finding, 1});
  finish(overview, "");
  for (const bool is_after : {false, true}) {
    Canvas canvas = panel(is_after ? 2 : 1, is_after ? "after" : "before");
    const Affine to_page = fitted(close_up, canvas.frame());
    const Glyph& glyph = is_after ? change.after : change.before;
    canvas.fill(PagePath().add_contours(glyph.contours, to_page), palette::fill, Stroke{palette::black, 0.7});
    if (is_after) canvas.stroke(PagePath().add_contours(change.before.contours, to_page), {palette::comb, 0.5, 1.8});
    draw_points(canvas, glyph, to_page);
    draw_starts(canvas, glyph, to_page);
    const std::vector<Point>& own = differing.at(is_after ? 1 : 0);
    PagePath rings;
    for (const Point point : own) rings.add_circle(to_page(point), point_ring_radius);
    canvas.stroke(std::move(rings), {palette::finding, 0.6});
    // A move of a unit may be too small to see.
    if (!own.empty()) canvas.write(describe(own.front()), type::alert, canvas.frame().min + Vec2{3, 9});
    finish(canvas, is_after ? "after" : fmt::format("before, {} units wide", rounded_text(width / to_page.xx, 0)));
  }
}

}  // namespace

Book book_of_fixes(const SourceInfo& info, std::span<const PicturedChange> changes, Paper paper,
                   const LabelFont& font) {
  const Sheet sheet(font, paper, info.title());
  const Grid grid{sheet.body(), card_columns, card_rows, {card_gap, card_gap}};
  const std::string subtitle = changes.empty() ? "Nothing has changed."
                                               : counted(changes.size(), "change") +
                                                     "; points that differ are ringed, and the old outline is dashed";
  Book book{"Fixes in " + info.title()};
  for (std::size_t first = 0; first == 0 || first < changes.size(); first += grid.size()) {
    book.jobs.push_back(one_page([=, em = info.units_per_em] {
      Page page = sheet.page("Fixes", subtitle);
      for (std::size_t i = 0; i < grid.size() && first + i < changes.size(); ++i)
        add_card(page, sheet, changes[first + i], grid.cell(i), em);
      return page;
    }));
  }
  return book;
}

}  // namespace glyphcomb::detail
