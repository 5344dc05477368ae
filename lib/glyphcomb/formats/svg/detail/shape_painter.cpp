#include "glyphcomb/formats/svg/detail/shape_painter.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/paint_style.hpp"
#include "glyphcomb/region/overlaps.hpp"
#include "glyphcomb/stroke/detail/cleaning.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// Of the tolerance, what the arcs of a stroked shape may take. With a quarter of a unit in an em of 1000, a circle
/// that fills the em then still has four cubics.
constexpr double arcs_share = 0.6;
/// And what is kept for the crumbs that are left where strokes cross.
constexpr double crumbs_share = 1.0 / 32;
/// No stroke is exact. For a tolerance of 0 it is drawn to this share of its width.
constexpr double finest_stroke_share = 1e-7;

/// Whether all its points lie on one line, so that it fills nothing.
bool is_flat(const Contour& contour) {
  const Point first = contour.points.front().position;
  const auto way_to = [&](const StoredPoint& point) { return point.position - first; };
  const Vec2 longest =
      way_to(std::ranges::max(contour.points, {}, [&](const auto& p) { return squared_norm(way_to(p)); }));
  constexpr double rounding = 1e-12;
  return std::ranges::all_of(contour.points, [&](const StoredPoint& point) {
    return std::abs(cross(longest, way_to(point))) <= rounding * squared_norm(longest);
  });
}

/// How many times the error of its arcs a dash may be out of place. The cubics lie outside the arcs by about half their
/// error on average, which makes them longer by as much for each radian.
double dash_drift(std::span<const Contour> path) {
  constexpr double mean_share = 0.6;
  double turning = 0;
  for (const Segment& curve : curves(path))
    turning += std::abs(angle_between(curve.start_direction(), curve.end_direction()));
  return 1 + mean_share * turning;
}

}  // namespace

void ShapePainter::leave_out(const XmlElement& element, std::string cause, std::string detail) {
  document_.omit(element, std::move(cause), std::move(detail));
  paints_more_ = true;
}

PaintLayers ShapePainter::layers_of(const XmlElement& element, const PaintState& state) {
  const auto fill = state.clipping ? CssColour{} : paint_of(document_, element, state.style, "fill");
  const auto line = state.clipping ? std::nullopt : paint_of(document_, element, state.style, "stroke");
  const bool outlines = line && options_.strokes == SvgStrokes::outline && !options_.bare_paths;
  const double stretch = stretch_of(state.to_font);
  const double tolerance = (outlines ? arcs_share : 1) * frame_.tolerance / stretch;
  const auto shape =
      document_.located(element, [&] { return shape_of(element, state.style, state.viewport, tolerance); });
  if (!shape || state.to_font.determinant() == 0) return {};
  if (!shape->fault.empty() && (fill || line))
    leave_out(element, "a shape is drawn only up to its error", shape->fault);
  if (state.measured) std::ranges::move(transformed(shape->contours, state.to_font), std::back_inserter(shapes_));
  note_unpainted(element, state, *shape);
  if (!fill && !line && !options_.bare_paths) return {};
  result_.error = std::max(result_.error, stretch * shape->arc_error);

  PaintLayers layers;
  const auto add = [&](std::vector<Contour> contours, CssColour colour, bool is_stroke) {
    document_.require_usable(element, contours);
    if (!contours.empty()) layers.push_back({std::move(contours), colour, &element, is_stroke});
  };
  if (options_.bare_paths) {
    add(transformed(shape->contours, state.to_font), line.value_or(fill.value_or(CssColour{0, false, 0})), false);
  } else if (fill && element.name != "line") {
    add(filled(element, state, shape->contours), *fill, false);
  }
  if (outlines) add(outlined(element, state, path_to_stroke(element, state, *shape, tolerance)), *line, true);
  paints_more_ = paints_more_ || (line && !outlines && property(state.style, "stroke-width") != "0");
  if (paints_stroke_first(state.style)) std::ranges::reverse(layers);
  for (const PaintLayer& layer : layers) note_lines(layer);
  return layers;
}

void ShapePainter::note_unpainted(const XmlElement& element, const PaintState& state, const SvgShape& shape) {
  if (state.clipping) return;
  for (const std::string_view marker : {"marker", "marker-start", "marker-mid", "marker-end"}) {
    if (property(state.style, marker, "none") != "none") leave_out(element, "markers are not converted");
  }
  if (state.style.contains("stroke") || options_.bare_paths || shape.contours.empty()) return;
  if (property(state.style, "fill") == "none") unpainted_ = &element;
  // No one draws a line in order to fill it.
  const auto is_line = [](const Contour& contour) {
    return !contour.closed && contour.points.size() > 1 && is_flat(contour);
  };
  if (in_sprite() && !state.style.contains("fill") &&
      (element.name == "polyline" || std::ranges::any_of(shape.contours, is_line)))
    note_missing_paint(element);
}

/// A sprite or an inline icon may count on the page's style sheet for its strokes.
void ShapePainter::note_missing_paint(const XmlElement& element) {
  document_.omit(element, "it seems to leave its strokes to the page that shows it; convert --stroke draws them");
  paints_more_ = paints_more_ || in_sprite();
}

std::vector<Contour> ShapePainter::filled(const XmlElement& element, const PaintState& state,
                                          std::vector<Contour> contours) {
  contours =
      transformed(frame_.verbatim ? std::move(contours) : closed_for_filling(std::move(contours)), state.to_font);
  if (property(state.style, state.clipping ? "clip-rule" : "fill-rule") != "evenodd") return contours;
  document_.require_usable(element, contours);
  OverlapRemoval removal = remove_overlaps(contours, FillRule::evenodd);
  if (removal.outcome == OverlapRemoval::Outcome::failed)
    throw document_.error(element, "its overlaps could not be resolved");
  return std::move(removal.contours);
}

/// Its `arc_error` takes in how far dashes may drift.
SvgShape ShapePainter::path_to_stroke(const XmlElement& element, const PaintState& state, SvgShape shape,
                                      double tolerance) {
  if (shape.arc_error > 0 && property(state.style, "stroke-dasharray", "none") != "none") {
    const double drift = dash_drift(shape.contours);
    shape =
        document_.located(element, [&] { return shape_of(element, state.style, state.viewport, tolerance / drift); })
            .value_or(shape);
    shape.arc_error *= drift;
  }
  shape.contours = started_for_stroking(element, std::move(shape.contours));
  return shape;
}

/// A stroke is drawn in the shape's own space and then transformed, so that it stretches and leans with the shape.
std::vector<Contour> ShapePainter::outlined(const XmlElement& element, const PaintState& state, SvgShape shape) {
  std::vector<Contour> path = std::move(shape.contours);
  const double arc_error = stretch_of(state.to_font) * shape.arc_error;
  Affine to_font = state.to_font;
  if (property(state.style, "vector-effect").starts_with("non-scaling-stroke")) {
    to_font = Affine::scaling(frame_.pixel, frame_.pixel);
    path = transformed(std::move(path), to_font.inverse() * state.to_font);
  }
  document_.require_usable(element, path);
  const StrokeStyle style = stroke_style_of(element, state.style, state.viewport, path);
  if (style.width == 0) return {};
  if (!(style.width <= limits::coordinate) || !std::isfinite(style.dash_offset))
    throw document_.error(element, fmt::format("the stroke passes the limit of {:g} units", limits::coordinate));
  const double stretch = stretch_of(to_font);
  const double tolerance =
      std::max(((1 - crumbs_share) * frame_.tolerance - arc_error) / stretch, finest_stroke_share * style.width);
  Outlined outline = document_.located(element, [&] { return stroke(path, style, tolerance, Overlaps::keep); });
  result_.error = std::max(result_.error, arc_error + stretch * outline.error);
  for (Contour& contour : outline.contours) {
    contour = transformed(std::move(contour), to_font);
    if (to_font.determinant() < 0) contour = reversed(std::move(contour));
  }
  return std::move(outline.contours);
}

void ShapePainter::note_lines(const PaintLayer& layer) {
  for (const Contour& contour : layer.contours) {
    for (const StoredPoint& point : contour.points)
      point_lines_.emplace_back(point.position.x, point.position.y, layer.element->line);
  }
}

/// Clipping and winding remake contours, but keep some of their points. One that keeps none gets the root's line.
void ShapePainter::find_lines() {
  std::ranges::sort(point_lines_);
  for (const Contour& contour : result_.contours) {
    long line = drawing_.line;
    for (const StoredPoint& point : contour.points) {
      const auto found = std::ranges::lower_bound(point_lines_, std::tuple(point.position.x, point.position.y, 0L));
      if (found == point_lines_.end() || Point{std::get<0>(*found), std::get<1>(*found)} != point.position) continue;
      line = std::get<2>(*found);
      break;
    }
    result_.lines.push_back(static_cast<std::size_t>(line));
  }
}

/// The parts of a stroke overlap in many places, which no one drew and no font should have.
void ShapePainter::unite_strokes() {
  Outlined ink{std::move(result_.contours), result_.error};
  keep_boundary(ink, InkRule::nonzero, crumbs_share * frame_.tolerance, frame_.tolerance);
  if (ink.overlaps_kept) document_.omit(drawing_, "the strokes are too tangled to be united, so they overlap");
  result_.contours = std::move(ink.contours);
  result_.error = ink.error;
}

Painting ShapePainter::finish(PaintLayers layers) {
  const bool paints = !layers.empty() || paints_more_;
  if (!paints && unpainted_ != nullptr) note_missing_paint(*unpainted_);
  const bool has_strokes = std::ranges::any_of(layers, &PaintLayer::is_stroke);
  const auto is_plain = [](const PaintLayer& layer) { return !layer.colour.is_white && layer.colour.alpha == 1; };
  if (options_.bare_paths) drop_backgrounds(layers);
  const bool as_drawn =
      options_.bare_paths || (frame_.verbatim && !has_strokes && std::ranges::all_of(layers, is_plain));
  if (as_drawn) {
    for (PaintLayer& layer : layers) std::ranges::move(layer.contours, std::back_inserter(result_.contours));
  } else {
    result_.contours = ink_of(document_, std::move(layers), options_.white == WhitePaint::paper);
  }
  if (has_strokes) unite_strokes();
  result_.lost = (paints || paints_more_) &&
                 (as_drawn ? result_.contours.empty() : std::ranges::all_of(result_.contours, is_flat));
  find_lines();
  return std::move(result_);
}

}  // namespace glyphcomb::detail
