#include "glyphcomb/proof/detail/glyph_panels.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

void start_panel(Canvas& canvas, LabelPlacer& placer, std::string_view title) {
  canvas.border();
  placer.block(canvas.write(title, type::heading, canvas.frame().min + Vec2{5, 11}).inflated(1));
}

/// An arrow beside the start of each contour. Returns where each contour's name belongs.
std::vector<std::pair<Point, Vec2>> draw_directions(Canvas& canvas, LabelPlacer& placer, const GlyphDrawing& drawing,
                                                    const Affine& to_page) {
  std::vector<std::pair<Point, Vec2>> anchors(drawing.parts.size());
  const double inward = measure(drawing.glyph.contours).area < 0 ? 1 : -1;
  for (std::size_t c = 0; c < drawing.parts.size(); ++c) {
    const auto& points = drawing.glyph.contours[c].points;
    if (!points.empty()) anchors[c].first = to_page(points.front().position);
    const auto first =
        std::ranges::find_if(drawing.parts[c], [](const ContourSegment& part) { return !part.curve.is_point(); });
    if (first == drawing.parts[c].end()) continue;
    const Segment curve = transformed(first->curve, to_page);
    const Jet<Point> ahead = jet(curve, std::min(0.6, 11 / length(curve, 0.1).value));
    canvas.arrow_head(ahead.point + 3.5 * ahead.tangent, ahead.tangent, 7, palette::deep_blue);
    canvas.stroke(PagePath().add_circle(curve.start(), 3.9), {palette::deep_blue, 0.4});
    placer.block(Box{ahead.point, ahead.point}.inflated(2.5));
    anchors[c] = {ahead.point, inward * perpendicular(ahead.tangent)};
  }
  return anchors;
}

void name_contours(const Document& document, LabelPlacer& placer, const std::vector<std::pair<Point, Vec2>>& anchors) {
  for (std::size_t c = 0; c < anchors.size() && document.shows(Layer::numbers); ++c) {
    placer.place(fmt::format("c{}", c), {6, palette::deep_blue, true}, anchors[c].first, anchors[c].second, 4);
  }
}

void draw_components(Canvas& canvas, LabelPlacer& placer, const Glyph& glyph, const Affine& to_page) {
  for (const Component& part : glyph.components) {
    const Box box = tight_box(std::span(glyph.contours).subspan(part.first_contour, part.contour_count));
    if (box.empty()) continue;
    Box frame;
    for (const Point corner : {box.min, box.max}) frame.include(to_page(corner));
    frame = frame.inflated(4);
    canvas.stroke(PagePath().add_box(frame), {palette::handle, 0.3, 1.2});
    const TextStyle style{6, palette::muted, true};
    if (!placer.place(part.name, style, {frame.center().x, frame.min.y}, {0, -1}, 2)) {
      placer.place(fmt::format("#{}", index_of(part.base)), style, frame.min, {-1, -1}, 2);
    }
  }
}

/// Teeth of the comb's own lengths, each with its radius.
void draw_ruler(Canvas& canvas, LabelPlacer& placer, const CombScale& scale, double page_scale) {
  const double tightest = scale.linear() ? scale.gain / scale.longest : 0.02 * scale.em;
  if (!(tightest > 0)) return;
  const double y = canvas.frame().max.y - 8;
  double x = canvas.write("radius", type::small_aside, {canvas.frame().min.x + 5, y + 2.2}).max.x + 7;
  for (const double factor : {1.0, 4.0, 12.0, 40.0}) {
    const double radius = round_step(factor * tightest * 0.999);
    const double tooth = scale.length(1 / radius) * page_scale;
    const std::string text = fmt::format("{:g}", radius);
    if (tooth < 0.7 || x + tooth + canvas.font().width(text, type::small_aside) + 8 > canvas.frame().max.x) continue;
    x = canvas.write(text, type::small_aside, {x, y + 2.2}).max.x + 2.5;
    canvas.stroke(PagePath()
                      .add_line({x, y}, {x + tooth, y})
                      .add_line({x, y - 2}, {x, y + 2})
                      .add_line({x + tooth, y - 2}, {x + tooth, y + 2}),
                  {palette::comb, 0.6});
    x += tooth + 8;
  }
  placer.block(Box{{canvas.frame().min.x, y - 5}, {x, y + 5}});
}

void mark_tight_places(const GlyphDrawing& drawing, const Affine& to_page, MarkSet& marks) {
  const auto& rings = marks.centres[static_cast<std::size_t>(Mark::tight)];
  for (const auto& place : drawing.tight_places) {
    const Point centre = to_page(place.position);
    if (std::ranges::none_of(rings, [&](Point other) { return distance(other, centre) < 8; }))
      marks.add(Mark::tight, centre);
  }
}

/// Rings the findings that lie in the frame, draws all marks, and numbers the findings.
void finish_marks(Canvas& canvas, LabelPlacer& placer, MarkSet marks, const std::vector<Point>& findings) {
  for (const Point place : findings) {
    if (canvas.frame().contains(place)) marks.add(Mark::fault, place);
  }
  placer.block(marks);
  const double gap = 8 * marks.scale;
  canvas.draw(std::move(marks));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    if (canvas.frame().contains(findings[i]))
      placer.place(std::to_string(i + 1), {8, palette::finding, true}, findings[i], {1, -1}, gap);
  }
}

std::vector<Point> places_of(const Document& document, const GlyphDrawing& drawing,
                             std::span<const GlyphFinding> findings, const Affine& to_page) {
  std::vector<Point> places;
  for (const GlyphFinding& entry : findings) places.push_back(to_page(position_in(document, drawing, entry)));
  return places;
}

constexpr double crowded_mark_scale = 0.5;

}  // namespace

Point position_in(const Document& document, const GlyphDrawing& drawing, const GlyphFinding& entry) {
  const Occurrence& place = *entry.place;
  if (entry.finding->location == document.info().location || place.contour >= drawing.parts.size() ||
      entry.finding->check == Check::incompatible_contours || lies_outside_the_outline(entry.finding->check) ||
      drawing.glyph.contours[place.contour].points.empty())
    return place.position;
  const auto& points = drawing.glyph.contours[place.contour].points;
  return points[std::min(place.point - drawing.first_points[place.contour], points.size() - 1)].position;
}

bool add_structure_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                         std::span<const GlyphFinding> findings, const Box& frame, const Affine& to_page) {
  Canvas canvas = document.sheet.canvas("structure", frame);
  LabelPlacer placer(canvas);
  start_panel(canvas, placer, "Structure");
  drawing.draw_fill(canvas, to_page);
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, document.info(), drawing.glyph.advance);
  MarkSet marks;
  const bool crowded = drawing.crowded(to_page.xx);
  if (crowded) marks.scale = crowded_mark_scale;
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, &placer);
  std::vector<std::pair<Point, Vec2>> starts;
  if (document.shows(Layer::points)) {
    if (!crowded) starts = draw_directions(canvas, placer, drawing, to_page);
    drawing.mark_nodes(frame, to_page, false, marks);
  }
  finish_marks(canvas, placer, std::move(marks), places_of(document, drawing, findings, to_page));
  if (crowded)
    placer.place_at("enlarged and numbered on the next page", type::small_aside, {frame.max.x - 5, frame.min.y + 11},
                    Align::right);
  const bool numbered = !crowded && drawing.number_nodes(frame, to_page, placer);
  name_contours(document, placer, starts);
  if (document.shows(Layer::components)) draw_components(canvas, placer, drawing.glyph, to_page);
  if (document.shows(Layer::metrics)) label_metrics(frame, to_page, document.info(), placer);
  if (drawing.glyph.contours.empty()) placer.place("no outline", {9, palette::muted}, frame.center(), {0, -1});
  canvas.add_to(page);
  return numbered;
}

void add_curvature_panel(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame,
                         const Affine& to_page) {
  Canvas canvas = document.sheet.canvas("curvature", frame);
  LabelPlacer placer(canvas);
  start_panel(canvas, placer, "Curvature");
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, document.info(), drawing.glyph.advance);
  drawing.draw_comb(canvas, to_page, drawing.comb, 2);
  drawing.draw_outline(canvas, to_page, &placer);
  MarkSet marks;
  const bool crowded = drawing.crowded(to_page.xx);
  if (crowded) marks.scale = crowded_mark_scale;
  if (document.shows(Layer::comb) && !drawing.glyph.contours.empty()) {
    draw_ruler(canvas, placer, drawing.comb, to_page.xx);
    mark_tight_places(drawing, to_page, marks);
  }
  if (document.shows(Layer::joins)) {
    drawing.mark_nodes(frame, to_page, true, marks);
    for (const Segment& curve : curves(drawing.glyph.contours)) {
      for (const double t : inflections(curve)) marks.add(Mark::inflection, to_page(evaluate(curve, t)));
    }
    placer.block(marks);
    for (const Node& node : drawing.nodes) {
      if (node.mark != Mark::kink || crowded) continue;
      placer.place(fmt::format("{:.1f}°", std::abs(*node.join.angle)), {6, palette::finding},
                   to_page(node.join.position), to_page(-node.away), 4);
    }
  }
  canvas.draw(std::move(marks));
  canvas.add_to(page);
}

void add_enlarged_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                        std::span<const GlyphFinding> findings, const Box& frame, const Affine& to_page) {
  Canvas canvas = document.sheet.canvas("enlarged", frame);
  canvas.clip();
  LabelPlacer placer(canvas);
  drawing.draw_fill(canvas, to_page);
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, document.info(), drawing.glyph.advance);
  MarkSet marks;
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, &placer);
  const auto starts = draw_directions(canvas, placer, drawing, to_page);
  drawing.mark_nodes(frame, to_page, true, marks);
  finish_marks(canvas, placer, std::move(marks), places_of(document, drawing, findings, to_page));
  drawing.number_nodes(frame, to_page, placer);
  name_contours(document, placer, starts);
  if (document.shows(Layer::metrics)) label_metrics(frame, to_page, document.info(), placer);
  canvas.border();
  canvas.add_to(page);
}

std::vector<Inset> insets_for(const Document& document, const GlyphDrawing& drawing,
                              std::span<const GlyphFinding> findings) {
  std::vector<Inset> insets;
  const double em = document.em;
  constexpr std::size_t most = 100;  // Each costs a pass over the outline. Further findings are listed and ringed.
  std::size_t number = 0;
  for (const GlyphFinding& entry : findings.first(std::min(findings.size(), most))) {
    const Finding& finding = *entry.finding;
    ++number;
    if (lies_outside_the_outline(finding.check)) continue;  // There is no place in the outline to enlarge.
    // Small enough to show the fault, and large enough to show where it is.
    const double width =
        std::clamp(std::max(14 * finding.size, 0.02 * em), 0.02 * em, std::max(0.12 * em, 2.5 * finding.size));
    insets.push_back(
        {fmt::format("{}  {}", number, info_of(finding.check).name), entry.place->position,
         finding.check == Check::near_axis || finding.check == Check::kink ? std::max(width, 0.07 * em) : width,
         finding.location == document.info().location ? Location{} : finding.location, true});
  }
  if (!document.shows(Layer::comb)) return insets;
  for (const auto& place : drawing.tight_places) {
    if (insets.size() >= most) break;
    const auto shows_it = [&](const Inset& inset) {
      return inset.location.empty() && inset.width <= 0.12 * em &&
             distance(inset.centre, place.position) < 0.42 * inset.width;
    };
    if (std::ranges::any_of(insets, shows_it)) continue;
    insets.push_back(
        {fmt::format("r {} at {:.0f}, {:.0f}", rounded_text(place.radius, 1), place.position.x, place.position.y),
         place.position, 0.07 * em});
  }
  return insets;
}

void add_inset(Page& page, const Document& document, const GlyphDrawing& drawing, const Inset& inset,
               const Box& frame) {
  std::optional<GlyphDrawing> elsewhere;
  if (!inset.location.empty()) elsewhere.emplace(document, document.source.glyph(drawing.glyph.id, inset.location));
  const GlyphDrawing& shown = elsewhere ? *elsewhere : drawing;
  const Box picture = box_at(frame.min.x, frame.min.y, frame.width(), frame.width());
  const Affine to_page = fitted(Box{inset.centre, inset.centre}.inflated(inset.width / 2), picture);
  Canvas canvas = document.sheet.canvas("inset", picture);
  canvas.clip();
  LabelPlacer placer(canvas);
  shown.draw_fill(canvas, to_page);
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, document.info(), shown.glyph.advance);
  if (!inset.is_finding) {  // The same rule as on the page, for an em that is ten times smaller.
    CombScale magnified{document.em / 10, inset.width / 22};
    magnified.longest = magnified.length(50 / magnified.em);
    shown.draw_comb(canvas, to_page, magnified, 2.2);
  }
  MarkSet marks;
  shown.draw_handles(canvas, to_page, placer, marks);
  shown.draw_outline(canvas, to_page, &placer);
  shown.mark_nodes(picture, to_page, false, marks);
  if (inset.is_finding) marks.add(Mark::fault, picture.center());
  placer.block(marks);
  canvas.draw(std::move(marks));
  shown.number_nodes(picture, to_page, placer);
  canvas.border();
  canvas.add_to(page);

  Canvas caption = document.sheet.canvas("caption", {{frame.min.x, picture.max.y}, frame.max});
  const double baseline = picture.max.y + 7.5;
  const double right = caption
                           .write(rounded_text(inset.width, inset.width < 10 ? 1 : 0) + " u", type::small_aside,
                                  {frame.max.x, baseline}, Align::right)
                           .min.x;
  caption.write(inset.caption, {6, inset.is_finding ? palette::finding : palette::deep_blue}, {frame.min.x, baseline},
                Align::left, right - frame.min.x - 3);
  caption.add_to(page);
}

}  // namespace glyphcomb::detail
