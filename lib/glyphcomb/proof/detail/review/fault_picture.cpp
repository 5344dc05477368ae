#include "glyphcomb/proof/detail/review/fault_picture.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"

namespace glyphcomb::detail {
namespace {

constexpr double picture_gap = 3;
// As shares of the picture.
constexpr double width_of_the_overview = 0.37;
constexpr double height_of_a_row = 0.42;
/// In points an em. A comma or a dot is not made larger, so that it still looks like itself.
constexpr double largest_overview = 110;

/// Rings the place, or draws the edge that is at fault.
void point_out(Canvas& canvas, const FaultView& view, const Affine& to_page) {
  const Point place = to_page(view.place);
  if (view.is_whole_glyph || !canvas.frame().contains(place)) return;
  draw_ring(canvas, place, 7);
}

void add_overview(Page& page, const Document& document, const Glyph& glyph, const FaultView& view, const Box& frame) {
  Canvas canvas = document.sheet.canvas("overview", frame);
  canvas.clip();
  Box box = tight_box(glyph.contours);
  box.include(view.place);
  const Affine to_page = fitted(box, frame.inflated(-5.5), largest_overview / document.em);
  const double baseline = to_page(Point{}).y;
  canvas.rule({frame.min.x, baseline}, {frame.max.x, baseline});
  canvas.fill(PagePath().add_contours(glyph.contours, to_page), palette::text);
  point_out(canvas, view, to_page);
  canvas.add_to(page);
}

/// The glyph first, and then as many peers as there is room for, on one baseline.
void add_row_of_peers(Page& page, const FaultSubject& subject, std::vector<Glyph> glyphs, const Box& frame) {
  const Document& document = subject.document;
  const FaultView& view = subject.view();
  glyphs.insert(glyphs.begin(), subject.drawing()->glyph);
  Box heights{{0, 0}, {0, 0}};
  for (const Glyph& glyph : glyphs) heights.include(tight_box(glyph.contours));
  heights.include(view.place);
  const Affine base =
      fitted({{0, heights.min.y}, {0, heights.max.y}}, frame.inflated(-4), largest_overview / document.em);
  const std::vector<Anchor>& anchors = glyphs.front().anchors;
  const auto anchor = std::ranges::find(anchors, view.anchor, &Anchor::position);
  Canvas canvas = document.sheet.canvas("peers", frame);
  canvas.clip();
  canvas.rule({frame.min.x, base.dy}, {frame.max.x, base.dy});
  if (view.reference && view.reference->direction.y == 0 && !view.reference->label.empty()) {
    const double y = base(view.reference->through).y;
    canvas.rule({frame.min.x, y}, {frame.max.x, y}, line_style::reference);
  }
  MarkSet marks;
  marks.halved = true;
  double x = frame.min.x + 5;
  for (const Glyph& glyph : glyphs) {
    Box box = tight_box(glyph.contours);
    if (view.shows_advance) box.include(Box{{0, 0}, {std::max(glyph.advance, 0.0), 0}});
    const bool is_own = &glyph == &glyphs.front();
    if (box.empty() || (!is_own && x + base.xx * box.width() > frame.max.x)) continue;
    Affine to_page = base;
    to_page.dx = x - base.xx * box.min.x;
    for (const double side : {0.0, glyph.advance}) {
      const double at = to_page(Point{side, 0}).x;
      if (view.shows_advance) canvas.rule({at, frame.min.y}, {at, frame.max.y}, {palette::rule, 0.4, 2});
    }
    canvas.fill(PagePath().add_contours(glyph.contours, to_page), is_own ? palette::text : palette::peer);
    for (const Anchor& own : glyph.anchors) {
      if (anchor != anchors.end() && own.name == anchor->name && frame.contains(to_page(own.position)))
        marks.add(Mark::anchor, to_page(own.position));
    }
    if (is_own) point_out(canvas, view, to_page);
    x += base.xx * box.width() + 6;
  }
  canvas.draw(std::move(marks));
  canvas.add_to(page);
}

/// How unlike two drawings of a contour run: the mean turn between their corresponding steps, in radians.
double mismatch_of(const Glyph& a, const Glyph& b, std::size_t contour) {
  if (contour >= a.contours.size() || !point_compatible(a.contours, b.contours)) return 0;
  const std::vector<StoredPoint>& own = a.contours[contour].points;
  const std::vector<StoredPoint>& other = b.contours[contour].points;
  double sum = 0;
  for (std::size_t i = 1; i < own.size(); ++i)
    sum += std::abs(angle_between(own[i].position - own[i - 1].position, other[i].position - other[i - 1].position));
  return sum / static_cast<double>(std::max<std::size_t>(own.size(), 1));
}

/// The finding's location between the two masters that are nearest to it; beside one where whole glyphs are compared.
std::vector<Location> locations_to_compare(const Document& document, const Finding& finding, bool whole_glyphs) {
  const Location& own = document.location_of(finding);
  std::vector<Location> masters = document.masters_of(finding.glyph_id);
  const bool is_a_master = std::erase(masters, own) > 0;
  const auto step_to = [&](const Location& master) {
    std::vector<double> step;
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Axis& axis = document.info().axes[i];
      step.push_back(axis.maximum > axis.minimum ? (master[i] - own[i]) / (axis.maximum - axis.minimum) : 0);
    }
    return step;
  };
  const auto product = [&](const Location& a, const Location& b) {
    const std::vector<double> step = step_to(a);
    return std::inner_product(step.begin(), step.end(), step_to(b).begin(), 0.0);
  };
  std::ranges::stable_sort(masters, {}, [&](const Location& master) { return product(master, master); });
  if (masters.empty()) return {own};
  if (finding.check == Check::interpolation_start_point && is_a_master) {  // The nearest may have the same fault.
    const Glyph glyph = document.load(finding.glyph_id, own).value_or(Glyph{});
    const auto mismatch = [&](const Location& master) {
      return mismatch_of(glyph, document.load(finding.glyph_id, master).value_or(Glyph{}), finding.contour);
    };
    return {*std::ranges::max_element(masters, {}, mismatch), own};
  }
  if (masters.size() == 1 || (whole_glyphs && is_a_master)) return {masters.front(), own};
  const auto opposite =
      std::ranges::find_if(masters, [&](const Location& master) { return product(master, masters.front()) < 0; });
  const auto [first, last] = std::minmax(masters.front(), opposite == masters.end() ? masters[1] : *opposite);
  return {first, own, last};
}

/// A master's name, or else the values of only those axes in which the locations differ.
std::string short_name_of(const Document& document, const Location& location, std::span<const Location> all) {
  const SourceInfo& info = document.info();
  if (all.size() == 1 || std::ranges::count(info.masters, location, &Master::location) > 0)
    return document.name_of(location);
  std::string text;
  for (std::size_t i = 0; i < location.size(); ++i) {
    if (std::ranges::any_of(all, [&](const Location& other) { return other[i] != location[i]; }))
      text += fmt::format("{}{}={}", text.empty() ? "" : " ", info.axes[i].tag, rounded_text(location[i], 2));
  }
  return text;
}

/// What the masters disagree in, where no drawing shows it.
std::string stored_facts(Check check, const Glyph& glyph) {
  std::vector<std::string_view> names;
  if (check == Check::incompatible_anchors)
    std::ranges::transform(glyph.anchors, std::back_inserter(names), &Anchor::name);
  if (check == Check::incompatible_components)
    std::ranges::transform(glyph.components, std::back_inserter(names), &Component::name);
  if (check == Check::code_point_mismatch) return glyph.unicodes.empty() ? "no code point" : describe(glyph.unicodes);
  if (check == Check::incompatible_contours) {
    std::vector<std::size_t> counts;
    for (const Contour& contour : glyph.contours) counts.push_back(contour.points.size());
    return fmt::format("points: {}", counts.empty() ? "none" : fmt::format("{}", fmt::join(counts, " + ")));
  }
  if (!lies_outside_the_outline(check) || check == Check::missing_glyph) return {};
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
}

void add_masters_side_by_side(Page& page, const FaultSubject& subject, const Box& frame) {
  constexpr double caption_height = 9;
  const Document& document = subject.document;
  const Finding& finding = *subject.entry.finding;
  const bool whole_glyphs = subject.drawing() == nullptr || subject.view().is_whole_glyph;
  const std::vector<Location> locations = locations_to_compare(document, finding, whole_glyphs);
  const Grid columns{frame, locations.size(), 1, {2, 0}};
  for (std::size_t i = 0; i < locations.size(); ++i) {
    const Box column = columns.cell(i);
    const bool is_worst = locations[i] == document.location_of(finding);
    Canvas caption = document.sheet.canvas("master", column);
    caption.write(short_name_of(document, locations[i], locations),
                  is_worst ? TextStyle{6, palette::finding, true} : type::small_aside,
                  {column.center().x, column.min.y + 6}, Align::centre);
    std::optional<Glyph> glyph = document.load(finding.glyph_id, locations[i]);
    if (!glyph || (is_worst && finding.check == Check::missing_glyph)) {
      caption.write("not drawn", type::aside, column.center(), Align::centre);
      glyph.reset();
    }
    const std::string facts = glyph ? stored_facts(finding.check, *glyph) : "";
    caption.write(facts, type::small, {column.center().x, column.max.y - 1.5}, Align::centre);
    caption.add_to(page);
    if (!glyph) continue;
    const GlyphDrawing drawing(document, std::move(*glyph));
    Box rest{column.min + Vec2{0, caption_height}, column.max - Vec2{0, facts.empty() ? 0 : caption_height}};
    if (!whole_glyphs) {
      const double split = rest.min.y + height_of_a_row * rest.height();
      add_overview(page, document, drawing.glyph, subject.view_in(drawing), {rest.min, {rest.max.x, split}});
      rest.min.y = split;
    }
    if (is_worst) {
      add_close_up(page, subject, rest);
    } else {
      add_close_up_of_master(page, subject, drawing, rest);
    }
  }
}

}  // namespace

void add_fault_picture(Page& page, const FaultSubject& subject, const Box& frame) {
  if (lies_among_masters(subject.entry.finding->check)) return add_masters_side_by_side(page, subject, frame);
  if (subject.drawing() == nullptr) return;
  if (std::vector<Glyph> peers = subject.peers(); !peers.empty()) {
    const double split = frame.min.y + height_of_a_row * frame.height();
    add_row_of_peers(page, subject, std::move(peers), {frame.min, {frame.max.x, split}});
    return add_close_up(page, subject, {{frame.min.x, split}, frame.max});
  }
  const double split = frame.min.x + width_of_the_overview * frame.width();
  add_overview(page, subject.document, subject.drawing()->glyph, subject.view(), {frame.min, {split, frame.max.y}});
  add_close_up(page, subject, {{split + picture_gap, frame.min.y}, frame.max});
}

}  // namespace glyphcomb::detail
