// Signed curvature against length, one contour after another.

#include <fmt/format.h>

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_panels.hpp"

namespace glyphcomb::detail {
namespace {

/// In points: a fifth of the width of the line.
constexpr double graph_tolerance = 0.09;

/// The vertical scale is the comb's, and is labelled by radius. What is too tight for a tooth runs along the edge.
struct PlotScale {
  CombScale comb;
  Box area;

  [[nodiscard]] double y(const Curvature& curvature) const {
    const double share = comb.too_tight(curvature) ? 1
                         : comb.longest > 0        ? comb.length(curvature.value) / comb.longest
                                                   : 0;
    return area.center().y - std::copysign(share, curvature.value) * area.height() / 2;
  }
};

void draw_plot_grid(Canvas& canvas, LabelPlacer& placer, const PlotScale& scale) {
  const Box& area = scale.area;
  const double tightest = scale.comb.linear() ? scale.comb.gain / scale.comb.longest : 0.02 * scale.comb.em;
  PagePath grid;
  placer.place_at("straight", type::small_aside, {area.min.x - 3, area.center().y + 2}, Align::right);
  for (const double factor : {1.0, scale.comb.linear() ? 2.0 : 5.0}) {
    for (const double sign : {1.0, -1.0}) {
      if (!(tightest > 0)) continue;
      const double radius = sign * round_step(0.999 * factor * tightest);
      const double y = scale.y({Curvature::Kind::finite, 0.9999 / radius});
      if (placer.place_at(fmt::format("r {:g}", radius), type::small_aside, {area.min.x - 3, y + 2}, Align::right)) {
        grid.add_line({area.min.x, y}, {area.max.x, y});
      }
    }
  }
  canvas.stroke(std::move(grid), {palette::fill, 0.5});
}

}  // namespace

void add_curvature_plot(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame) {
  const double total = measure(drawing.glyph.contours).length;
  if (!(total > 0)) return;
  Canvas canvas = document.sheet.canvas("plot", frame);
  LabelPlacer placer(canvas);
  const Box title = canvas.write("Curvature along the outline", type::heading, frame.min + Vec2{0, 8});
  const Box note = canvas.write("up turns left, down turns right; numbers are points", type::small_aside,
                                {title.max.x + 8, frame.min.y + 8});
  placer.block(Box{title.min, note.max});
  const PlotScale scale{drawing.comb, {frame.min + Vec2{32, 23}, frame.max - Vec2{4, 19}}};
  const Box& area = scale.area;
  draw_plot_grid(canvas, placer, scale);

  const double gap = std::min(6.0, area.width() / 4 / static_cast<double>(drawing.parts.size()));
  const double per_unit = (area.width() - gap * static_cast<double>(drawing.parts.size() - 1)) / total;
  PagePath graph;
  PagePath axis;
  PagePath ticks;
  std::vector<std::pair<double, std::size_t>> numbers;
  double x = area.min.x;
  for (std::size_t c = 0; c < drawing.parts.size(); ++c, x += gap) {
    if (drawing.parts[c].empty()) continue;
    placer.place_at(fmt::format("c{}", c), {6, palette::deep_blue, true}, {x, area.min.y - 4}, Align::left);
    const double start = x;
    std::vector<Point> line{{x, area.center().y}};
    for (const ContourSegment& part : drawing.parts[c]) {
      const double width = std::min(length(part.curve, 1e-6).value * per_unit, area.max.x - x);
      // Ticks that are closer than a point would only make a grey band.
      if (!part.implied_start && (numbers.empty() || x - numbers.back().first >= 1)) {
        ticks.add_line({x, area.min.y}, {x, area.max.y + 2});
        numbers.emplace_back(x, drawing.first_points[c] + part.point);
      }
      const auto teeth =
          comb_teeth(part.curve, part.curve.is_line() ? 1 : static_cast<std::size_t>(std::max(2.0, width / 1.5)));
      for (std::size_t i = 0; i < teeth.size(); ++i) {
        line.push_back(
            {x + width * static_cast<double>(i) / static_cast<double>(teeth.size() - 1), scale.y(teeth[i].curvature)});
      }
      x += width;
    }
    line.push_back({x, area.center().y});
    graph.add_thinned_polyline(line, graph_tolerance);
    axis.add_line({start, area.center().y}, {x, area.center().y});
  }
  canvas.stroke(std::move(ticks), {palette::rule, 0.25});
  canvas.fill(std::move(graph), Colour{0xD3E6F2}, Stroke{palette::deep_blue, 0.45});
  canvas.stroke(std::move(axis), {palette::muted, 0.3});
  for (const auto& [at, number] : numbers) {
    const std::string text = std::to_string(number);
    if (!placer.place_at(text, type::small, {at, area.max.y + 8.5}, Align::centre))
      placer.place_at(text, type::small, {at, area.max.y + 16}, Align::centre);
  }
  canvas.add_to(page);
}

}  // namespace glyphcomb::detail
