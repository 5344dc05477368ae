#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/bend.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"

namespace glyphcomb::detail {
namespace {

constexpr double tightest_radius = 0.02;  // In ems.

constexpr double metric_margin = 15;  // In points: keeps the lines out of a panel's title and ruler.

/// Teeth need no finer place than a tenth of a point, and round numbers make a smaller file.
Point coarse(Point p) { return {std::round(p.x * 10) / 10, std::round(p.y * 10) / 10}; }

/// The line through the tips may be this far off, in points: a fifth of its own width.
constexpr double tip_line_tolerance = 0.09;

/// From gentle to tight. Each is darker than the last, so the scale survives greyscale.
constexpr std::array comb_colours{Colour{0xE3B505}, Colour{0x7FB43B}, Colour{0x2FA37C},
                                  Colour{0x26798E}, Colour{0x3B4486}, Colour{0x35084E}};

std::size_t shade_of(const CombScale& scale, double curvature) {
  const double share = scale.longest > 0 ? scale.length(curvature) / scale.longest : 0;
  return std::min(static_cast<std::size_t>(share * comb_colours.size()), comb_colours.size() - 1);
}

std::array<std::pair<std::string_view, std::optional<double>>, 5> metric_lines(const VerticalMetrics& metrics) {
  return {{{"baseline", 0.0},
           {"x-height", metrics.x_height},
           {"cap height", metrics.cap_height},
           {"ascender", metrics.ascender},
           {"descender", metrics.descender}}};
}

}  // namespace

double CombScale::length(double curvature) const {
  return linear() ? std::min(gain * std::abs(curvature), longest)
                  : height * std::asinh(std::abs(curvature) * em / 4) / std::asinh(1.0);
}

Colour CombScale::colour(double curvature) const {
  return coloured ? comb_colours.at(shade_of(*this, curvature)) : palette::comb;
}

bool CombScale::too_tight(const Curvature& curvature) const {
  return linear() ? curvature.kind == Curvature::Kind::unbounded : std::abs(curvature.value) * tightest_radius * em > 1;
}

GlyphDrawing::GlyphDrawing(const Document& document, Glyph drawn, const Location& at)
    : glyph(std::move(drawn)),
      location(at.empty() ? document.info().location : at),
      metrics(document.info().metrics),
      document_(document) {
  const std::vector<Master>& masters = document.info().masters;
  if (const auto master = std::ranges::find(masters, at, &Master::location);
      master != masters.end() && !master->sparse && !at.empty())
    metrics = master->metrics;
  std::size_t first_point = 0;
  for (const Contour& contour : glyph.contours) {
    parts.push_back(segments(contour));
    first_points.push_back(first_point);
    first_point += contour.points.size();
  }
  find_nodes();
  survey_curvature();
}

void GlyphDrawing::find_nodes() {
  double area = 0;
  for (const Contour& contour : glyph.contours) area += signed_area(contour);
  outward_ = area < 0 ? 1 : -1;
  const double grid = std::min(document_.info().grid(), document_.em / 256);
  for (std::size_t c = 0; c < parts.size(); ++c) {
    const Contour& contour = glyph.contours[c];
    for (const Join& join : joins(contour, document_.options.continuity, first_points[c])) {
      const Segment& before = parts[c][(join.segment + parts[c].size() - 1) % parts[c].size()].curve;
      const Segment& after = parts[c][join.segment].curve;
      const Vec2 in = normalized(before.end_direction());
      const Vec2 out = normalized(after.start_direction());
      Node node{join, c, Mark::corner,
                squared_norm(in + out) > 1e-3 ? outward_ * perpendicular(normalized(in + out)) : in};
      if (join.geometric >= Geometric::g1) {
        node.mark = join.geometric == Geometric::g1 ? Mark::smooth : Mark::curvature;
      } else if (join.angle && !(before.is_line() && after.is_line())) {
        const Bend bend(before.end_direction(), after.start_direction(), grid);
        node.rounded = bend.is_rounding();
        node.mark = node.rounded ? Mark::smooth : bend.degrees <= Bend::widest_kink ? Mark::kink : Mark::corner;
      }
      nodes.push_back(node);
    }
    // The ends of an open contour, and a stray point, are nodes without a join.
    if (contour.points.empty() || (contour.closed && !parts[c].empty())) continue;
    for (const std::size_t end : std::set{std::size_t{0}, contour.points.size() - 1}) {
      nodes.push_back({{{}, contour.points[end].position, first_points[c] + end}, c});
    }
  }
}

void GlyphDrawing::survey_curvature() {
  constexpr int samples = 16;
  const CombOptions& options = document_.options.comb;
  comb.em = document_.em;
  comb.coloured = options.coloured;
  comb.longest = options.length ? options.length->in_units(document_.info().units_per_em) : 0.08 * comb.em;
  if (options.scale == CombOptions::Scale::compressed) {
    comb.height = document_.comb_height;
    if (options.length && comb.longest > 0) comb.height *= comb.longest / comb.length(1 / (tightest_radius * comb.em));
    comb.longest = comb.length(1 / (tightest_radius * comb.em));
  }
  std::vector<Jet<Point>> jets;
  double peak = 0;
  for (const Segment& curve : curves(glyph.contours)) {
    std::optional<TightPlace> tightest;
    for (int i = 0; i <= samples && !curve.is_line(); ++i) {
      const Jet<Point> here = jet(curve, static_cast<double>(i) / samples);
      const double size = std::abs(here.curvature.value);
      if (!comb.too_tight(here.curvature)) {
        peak = std::max(peak, size);
        jets.push_back(here);
      } else if (!here.regular && !comb.too_tight(jet(curve, i == 0 ? 0.05 : 0.95).curvature) && i % samples == 0) {
        continue;  // A handle of no length on a gentle curve: unbounded at one point, with nothing there to see.
      } else if (!tightest || 1 / size < tightest->radius) {
        tightest = {here.point, 1 / size};
      }
    }
    if (tightest) tight_places.push_back(*tightest);
  }
  if (peak > 0) comb.gain = comb.longest / peak;
  for (const Jet<Point>& here : jets)
    comb_box_.include(here.point - 1.15 * comb.length(here.curvature.value) * here.inward);
  std::stable_sort(tight_places.begin(), tight_places.end(),
                   [](TightPlace a, TightPlace b) { return a.radius < b.radius; });
}

bool GlyphDrawing::crowded(double scale) const {
  std::size_t close = 0;
  for (const auto& contour : parts) {
    for (const ContourSegment& part : contour)
      close += static_cast<std::size_t>(distance(part.curve.start(), part.curve.end()) * scale < 7);
  }
  return close > 70 || nodes.size() > 150;
}

Box GlyphDrawing::extent() const {
  Box box = control_box(glyph.contours);
  if (document_.shows(Layer::comb)) box.include(comb_box_);
  return box;
}

void GlyphDrawing::draw_fill(Canvas& canvas, const Affine& to_page) const {
  if (!document_.shows(Layer::fill)) return;
  const bool tinted = !glyph.components.empty() && document_.shows(Layer::components);
  PagePath path;
  for (const auto& contour : parts) {
    if (contour.empty()) continue;
    path.move_to(to_page(contour.front().curve.start()));
    for (const ContourSegment& part : contour) path.add_segment(transformed(part.curve, to_page));
    path.close();
  }
  canvas.fill(std::move(path), tinted ? palette::component_fill : palette::fill);
}

void GlyphDrawing::draw_outline(Canvas& canvas, const Affine& to_page, LabelPlacer* placer) const {
  PagePath path;
  for (const auto& contour : parts) {
    bool drawing = false;
    for (const ContourSegment& part : contour) {
      const Segment curve = transformed(part.curve, to_page);
      const bool visible = control_box(curve).intersects(canvas.frame());
      if (visible && !drawing) path.move_to(curve.start());
      if (visible) path.add_segment(curve);
      if (visible && placer != nullptr) placer->block(curve);
      drawing = visible;
    }
  }
  canvas.stroke(std::move(path), {palette::black, 0.65});
}

void GlyphDrawing::draw_handles(Canvas& canvas, const Affine& to_page, LabelPlacer& placer, MarkSet& marks) const {
  if (!document_.shows(Layer::handles)) return;
  PagePath path;
  for (const Contour& contour : glyph.contours) {
    const auto& points = contour.points;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const StoredPoint& next = points[(i + 1) % points.size()];
      const Segment handle{to_page(points[i].position), to_page(next.position)};
      if (!points[i].on_curve() && canvas.frame().contains(handle.start())) marks.add(Mark::off_curve, handle.start());
      const bool is_handle = points[i].kind != next.kind || next.kind == PointKind::quadratic;
      if (!is_handle || !control_box(handle).intersects(canvas.frame())) continue;
      path.add_line(handle.start(), handle.end());
      placer.avoid(handle);
    }
  }
  canvas.stroke(std::move(path), {palette::handle, 0.35});
}

void GlyphDrawing::draw_comb(Canvas& canvas, const Affine& to_page, const CombScale& scale, double spacing) const {
  if (!document_.shows(Layer::comb)) return;
  std::array<PagePath, comb_colours.size()> teeth;
  PagePath tips;
  std::vector<Point> line;
  const auto end_line = [&] {
    tips.add_thinned_polyline(line, tip_line_tolerance);
    line.clear();
  };
  const Box near = canvas.frame().inflated(scale.longest * to_page.xx);
  const auto teeth_of = [&](const Segment& curve) {
    const double size = length(curve, 1e-3 * scale.em).value;
    const double wanted = std::clamp(size * to_page.xx / spacing, 2.0, 2000.0);
    const std::size_t count = document_.options.comb.teeth;
    Comb<Point> all = comb_teeth(curve, count > 0 ? count - 1 : static_cast<std::size_t>(std::lround(wanted)));
    // The few teeth beside a tight place on a short curve would only splay; the ring stands for all of it.
    const auto tight = [&](const Tooth<Point>& tooth) { return scale.too_tight(tooth.curvature); };
    if (!scale.linear() && size < 2 * tightest_radius * scale.em && std::ranges::any_of(all, tight)) all.clear();
    return all;
  };
  for (const auto& contour : parts) {
    for (const ContourSegment& part : contour) {
      if (part.curve.is_line() || !control_box(transformed(part.curve, to_page)).intersects(near)) continue;
      for (const Tooth<Point>& tooth : teeth_of(part.curve)) {
        const Point base = to_page(tooth.base);
        if (scale.too_tight(tooth.curvature) || !near.contains(base)) {
          end_line();
          continue;
        }
        const Point tip = line.emplace_back(to_page(tooth.base + scale.length(tooth.curvature.value) * tooth.outward));
        if (distance(base, tip) > 0.3)
          teeth.at(scale.coloured ? shade_of(scale, tooth.curvature.value) : 0).add_line(coarse(base), coarse(tip));
      }
      end_line();  // It starts anew on each curve, so that jumps show.
    }
  }
  for (std::size_t i = 0; i < teeth.size(); ++i)
    canvas.stroke(std::move(teeth.at(i)),
                  scale.coloured ? Stroke{comb_colours.at(i), 0.9} : Stroke{palette::comb, 0.3});
  canvas.stroke(std::move(tips), {scale.coloured ? palette::muted : palette::comb, 0.45});
}

std::vector<GlyphDrawing::Start> GlyphDrawing::draw_starts(Canvas& canvas, const Affine& to_page, LabelPlacer& placer,
                                                           const std::set<std::size_t>& only) const {
  std::vector<Start> starts;
  for (std::size_t c = 0; c < parts.size(); ++c) {
    const auto first =
        std::ranges::find_if(parts[c], [](const ContourSegment& part) { return !part.curve.is_point(); });
    if (first == parts[c].end() || (!only.empty() && !only.contains(c))) continue;
    const Segment curve = transformed(first->curve, to_page);
    const Vec2 ahead = normalized(curve.start_direction());
    const Vec2 inward = outward_ * perpendicular(ahead);  // The page's y runs down, which swaps left and right.
    if (!canvas.frame().inflated(canvas.clips() ? 0 : -start_flag_reach).contains(curve.start())) continue;
    const Box flag = draw_start_flag(canvas, curve.start(), ahead, inward);
    placer.block(flag);
    starts.push_back({c, flag.center(), inward});
  }
  return starts;
}

void GlyphDrawing::name_contours(std::span<const Start> starts, LabelPlacer& placer) const {
  if (!document_.shows(Layer::numbers)) return;
  for (const Start& start : starts)
    placer.place(fmt::format("c{}", start.contour), {6, palette::deep_blue, true}, start.flag, start.inward, 5);
}

void GlyphDrawing::mark_nodes(const Box& frame, const Affine& to_page, bool classes, MarkSet& marks) const {
  for (const Node& node : nodes) {
    const Point centre = to_page(node.join.position);
    if (!frame.contains(centre)) continue;
    if (!node.join.point) {
      marks.add(Mark::implied, centre);
      continue;
    }
    marks.add(!classes && node.mark == Mark::curvature ? Mark::smooth : node.mark, centre);
    if (classes && node.join.parametric >= Parametric::c1) marks.add_tick(centre, normalized(to_page(node.away)));
  }
}

void GlyphDrawing::number_nodes(const Box& frame, const Affine& to_page, LabelPlacer& placer) const {
  for (const Node& node : nodes) {
    const Point centre = to_page(node.join.position);
    if (!document_.shows(Layer::numbers) || !node.join.point || !frame.contains(centre)) continue;
    placer.place(std::to_string(*node.join.point), type::small, centre, to_page(node.away));
  }
}

std::optional<Point> stored_position(const Glyph& glyph, std::size_t number) {
  for (const Contour& contour : glyph.contours) {
    if (number < contour.points.size()) return contour.points[number].position;
    number -= contour.points.size();
  }
  return std::nullopt;
}

void draw_metrics(Canvas& canvas, const Affine& to_page, const VerticalMetrics& metrics, double advance) {
  const Box& frame = canvas.frame();
  PagePath heights;
  for (const auto& line : metric_lines(metrics)) {
    const double y = to_page(Point{0, line.second.value_or(0)}).y;
    if (line.second && y > frame.min.y + metric_margin && y < frame.max.y - metric_margin)
      heights.add_line({frame.min.x, y}, {frame.max.x, y});
  }
  canvas.stroke(std::move(heights), {palette::rule, 0.4});
  PagePath sides;
  for (const double side : std::set{0.0, advance}) {
    const double x = to_page(Point{side, 0}).x;
    if (x > frame.min.x && x < frame.max.x)
      sides.add_line({x, frame.min.y + metric_margin}, {x, frame.max.y - metric_margin});
  }
  canvas.stroke(std::move(sides), {palette::rule, 0.4, 2});
}

void label_metrics(const Box& frame, const Affine& to_page, const VerticalMetrics& metrics, LabelPlacer& placer) {
  for (const auto& [name, height] : metric_lines(metrics)) {
    if (!height) continue;
    const double y = to_page(Point{0, *height}).y - 2;
    if (y + 2 <= frame.min.y + metric_margin || y + 2 >= frame.max.y - metric_margin) continue;
    const std::string value = rounded_text(*height, 1);
    for (const std::string& text : {*height == 0 ? std::string(name) : std::string(name) + " " + value, value}) {
      if (placer.place_at(text, type::small_aside, {frame.min.x + 3, y}, Align::left) ||
          placer.place_at(text, type::small_aside, {frame.max.x - 3, y}, Align::right)) {
        break;
      }
    }
  }
}

void draw_scale_bar(Canvas& canvas, LabelPlacer& placer, double scale, bool upright) {
  constexpr double shortest_bar = 9;  // In points. The longest is then two and a half times that.
  const double units = round_step(shortest_bar / scale);
  const Point corner{canvas.frame().min.x + 4, canvas.frame().max.y - 4};
  const Vec2 along = upright ? Vec2{0, -1} : Vec2{1, 0};
  const Point end = corner + units * scale * along;
  if (!placer.place_at(fmt::format("{:g}", units), type::small_aside, (upright ? corner : end) + Vec2{3, 1.5},
                       Align::left))
    return;
  const Vec2 tick = 1.5 * perpendicular(along);
  canvas.stroke(
      PagePath().add_line(corner, end).add_line(corner - tick, corner + tick).add_line(end - tick, end + tick),
      {palette::muted, 0.4});
  placer.block(Segment{corner, end});
}

}  // namespace glyphcomb::detail
