#include "glyphcomb/proof/detail/glyph/glyph_panels.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// In points. Closer teeth show no more, and each costs the painter four numbers.
constexpr double tooth_spacing = 3;

void start_panel(Canvas& canvas, LabelPlacer& placer, std::string_view title) {
  canvas.border();
  placer.block(canvas.write(title, type::heading, canvas.frame().min + Vec2{5, 11}).inflated(1));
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
                  {scale.colour(1 / radius), scale.coloured ? 1.2 : 0.6});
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
  const double gap = marks.halved ? 4 : 8;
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

/// An inset that magnifies less than this shows nothing that the glyph's own drawing does not.
constexpr double least_magnification = 1.5;

}  // namespace

Point position_in(const Document& document, const GlyphDrawing& drawing, const GlyphFinding& entry) {
  const Occurrence& place = *entry.place;
  if (document.location_of(*entry.finding) == drawing.location || place.contour >= drawing.parts.size() ||
      entry.finding->check == Check::incompatible_contours || entry.finding->evidence ||
      lies_outside_the_outline(entry.finding->check) || drawing.glyph.contours[place.contour].points.empty())
    return place.position;
  const auto& points = drawing.glyph.contours[place.contour].points;
  return points[std::min(place.point - drawing.first_points[place.contour], points.size() - 1)].position;
}

void add_structure_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                         std::span<const GlyphFinding> findings, const Subjects& subjects, const Box& frame,
                         const Affine& to_page) {
  Canvas canvas = document.sheet.canvas("structure", frame);
  if (!subjects.empty()) canvas.clip();
  LabelPlacer placer(canvas);
  start_panel(canvas, placer, "Structure");
  drawing.draw_fill(canvas, to_page);
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, drawing.metrics, drawing.glyph.advance);
  MarkSet marks;
  const bool crowded = drawing.crowded(to_page.xx);
  marks.halved = crowded;
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, &placer);
  for (const auto& subject : subjects) {
    if (subject->drawing() == &drawing) draw_fault_in_place(canvas, placer, *subject, to_page);
  }
  std::vector<GlyphDrawing::Start> starts;
  if (document.shows(Layer::points)) {
    if (!crowded) starts = drawing.draw_starts(canvas, to_page, placer);
    drawing.mark_nodes(frame, to_page, false, marks);
    for (const Anchor& anchor : drawing.glyph.anchors) {
      if (frame.inflated(-5).contains(to_page(anchor.position))) marks.add(Mark::anchor, to_page(anchor.position));
    }
  }
  std::vector<Point> places = places_of(document, drawing, findings, to_page);
  for (std::size_t i = 0; i < subjects.size(); ++i) {  // A fault of the advance is not where its node is.
    if (subjects[i]->drawing() == &drawing && subjects[i]->view().dimension)
      places[i] = to_page(subjects[i]->view().place);
  }
  finish_marks(canvas, placer, std::move(marks), places);
  if (crowded) {
    placer.place_at(
        document.shows_details() ? "enlarged and numbered on the next page" : "--sections details numbers the points",
        type::small_aside, {frame.max.x - 5, frame.min.y + 11}, Align::right);
  } else {
    drawing.number_nodes(frame, to_page, placer);
  }
  drawing.name_contours(starts, placer);
  for (const Anchor& anchor : drawing.glyph.anchors) {
    if (document.shows(Layer::points) && frame.contains(to_page(anchor.position)))
      placer.place(anchor.name, type::small_aside, to_page(anchor.position), {1, 1}, 5);
  }
  if (document.shows(Layer::components)) draw_components(canvas, placer, drawing.glyph, to_page);
  if (document.shows(Layer::metrics)) label_metrics(frame, to_page, drawing.metrics, placer);
  if (drawing.glyph.contours.empty()) placer.place("no outline", {9, palette::muted}, frame.center(), {0, -1});
  canvas.add_to(page);
}

void add_curvature_panel(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame,
                         const Affine& to_page) {
  Canvas canvas = document.sheet.canvas("curvature", frame);
  LabelPlacer placer(canvas);
  start_panel(canvas, placer, "Curvature");
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, drawing.metrics, drawing.glyph.advance);
  drawing.draw_comb(canvas, to_page, drawing.comb, tooth_spacing);
  drawing.draw_outline(canvas, to_page, &placer);
  MarkSet marks;
  const bool crowded = drawing.crowded(to_page.xx);
  marks.halved = crowded;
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
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, drawing.metrics, drawing.glyph.advance);
  MarkSet marks;
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, &placer);
  const auto starts = drawing.draw_starts(canvas, to_page, placer);
  drawing.mark_nodes(frame, to_page, true, marks);
  finish_marks(canvas, placer, std::move(marks), places_of(document, drawing, findings, to_page));
  drawing.number_nodes(frame, to_page, placer);
  drawing.name_contours(starts, placer);
  if (document.shows(Layer::metrics)) label_metrics(frame, to_page, drawing.metrics, placer);
  canvas.border();
  canvas.add_to(page);
}

std::vector<Inset> insets_for(const Document& document, const GlyphDrawing& drawing, const Subjects& subjects,
                              double scale, std::size_t most) {
  constexpr double view_of_a_tight_place = 0.07;  // In ems: under twice the widest bend that is too tight for teeth.
  const Box picture = box_at(0, 0, inset_width, inset_width);
  std::vector<Inset> insets;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    const FaultSubject& subject = *subjects[i];
    if (subject.drawing() == nullptr || subject.view().is_whole_glyph) continue;  // There is no place to enlarge.
    const Magnification magnification = subject.view().magnification_in(picture);
    const bool is_on_the_page = subject.drawing() == &drawing;
    if (is_on_the_page && magnification.scale * magnification.stretch < least_magnification * scale) continue;
    insets.push_back({fmt::format("{}  {}", i + 1, info_of(subject.entry.finding->check).name), subject.view().place,
                      inset_width / magnification.scale, subjects[i]});
  }
  if (document.is_review) return insets;  // There, tight places would be taken for faults.
  const double width = view_of_a_tight_place * document.em;
  if (!document.shows(Layer::comb) || inset_width / width < least_magnification * scale) return insets;
  for (const auto& place : drawing.tight_places) {
    if (insets.size() >= most) break;
    const auto shows_it = [&](const Inset& inset) {
      return inset.fault == nullptr && distance(inset.centre, place.position) < 0.42 * inset.width;
    };
    if (std::ranges::any_of(insets, shows_it)) continue;
    insets.push_back(
        {fmt::format("r {} at {:.0f}, {:.0f}", rounded_text(place.radius, 1), place.position.x, place.position.y),
         place.position, width});
  }
  return insets;
}

void add_inset(Page& page, const Document& document, const GlyphDrawing& drawing, const Inset& inset,
               const Box& frame) {
  const Box picture = box_at(frame.min.x, frame.min.y, frame.width(), frame.width());
  Canvas caption = document.sheet.canvas("caption", {{frame.min.x, picture.max.y}, frame.max});
  const Point baseline{frame.min.x, picture.max.y + 7.5};
  if (inset.fault) {
    add_close_up(page, *inset.fault, picture);
    caption.write(inset.caption, {6, palette::finding}, baseline);
    caption.add_to(page);
    return;
  }
  const Affine to_page = fitted(Box{inset.centre, inset.centre}.inflated(inset.width / 2), picture);
  Canvas canvas = document.sheet.canvas("inset", picture);
  canvas.clip();
  LabelPlacer placer(canvas);
  drawing.draw_fill(canvas, to_page);
  if (document.shows(Layer::metrics)) draw_metrics(canvas, to_page, drawing.metrics, drawing.glyph.advance);
  CombScale magnified{document.em / 10, inset.width / 22};  // The page's rule, for an em that is ten times smaller.
  magnified.longest = magnified.length(50 / magnified.em);
  drawing.draw_comb(canvas, to_page, magnified, tooth_spacing);
  MarkSet marks;
  drawing.draw_handles(canvas, to_page, placer, marks);
  drawing.draw_outline(canvas, to_page, &placer);
  drawing.mark_nodes(picture, to_page, false, marks);
  placer.block(marks);
  canvas.draw(std::move(marks));
  drawing.number_nodes(picture, to_page, placer);
  canvas.border();
  canvas.add_to(page);

  const std::string width = rounded_text(inset.width, inset.width < 10 ? 1 : 0) + " u";
  const double right = caption.write(width, type::small_aside, {frame.max.x, baseline.y}, Align::right).min.x;
  caption.write(inset.caption, {6, palette::deep_blue}, baseline, Align::left, right - frame.min.x - 3);
  caption.add_to(page);
}

}  // namespace glyphcomb::detail
