// The findings as a grid of cards, cause by cause. A card has a title, a picture and the finding's message.
//
// The picture is one of three: the glyph beside the place enlarged; the glyph in a row of its peers, above the place;
// or the masters side by side.

#include <fmt/format.h>

#include <filesystem>
#include <numeric>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"
#include "glyphcomb/proof/detail/review/close_up.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t grid_columns = 4;
// The parts of a card from the top, in points.
constexpr double band_height = 13;
constexpr double title_height = 12;
constexpr double message_height = 32;
constexpr std::size_t message_lines = 4;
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
  const PagePath ring = PagePath().add_circle(place, 5);
  canvas.stroke(ring, {palette::white, 2.4});
  canvas.stroke(ring, {palette::finding, 1.1});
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
      text += fmt::format("{}{}={}", text.empty() ? "" : " ", info.axes[i].tag, rounded_text(location[i], 1));
  }
  return text;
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
    caption.add_to(page);
    if (!glyph) continue;
    const GlyphDrawing drawing(document, std::move(*glyph));
    Box rest{column.min + Vec2{0, caption_height}, column.max};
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

void add_picture(Page& page, const FaultSubject& subject, const Box& frame) {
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

std::string message_of(const Card& card) {
  constexpr std::size_t most_named = 4;
  const Finding& finding = *card.finding;
  std::string text = finding.message;
  if (finding.line > 0)
    text += fmt::format(" ({}:{})", std::filesystem::path(finding.source_file).filename().string(), finding.line);
  std::set<GlyphId> others;
  std::string names;
  for (const Occurrence& other : finding.also_in) {
    if (other.glyph_id != finding.glyph_id && others.insert(other.glyph_id).second && others.size() <= most_named)
      names += (names.empty() ? "" : ", ") + shown_name(other.glyph, other.character);
  }
  if (card.other_masters > 0) text += fmt::format(" Also in {}.", counted(card.other_masters, "other master"));
  if (others.size() > most_named) names += fmt::format(" and {} more", grouped(others.size() - most_named));
  if (!others.empty()) text += fmt::format(" Also in {}.", names);
  return text;
}

std::string_view command_for(const FaultSubject& subject) {
  const Finding& finding = *subject.entry.finding;
  const SourceInfo& info = subject.document.info();
  const bool can_be_fixed = info.axes.empty() || (info.is_design_source && !info.location_chosen);
  if (!can_be_fixed || finding.remedy == Remedy::none ||
      (subject.mended() == nullptr && !lies_among_masters(finding.check)))
    return "";
  return finding.remedy == Remedy::safe ? "fix" : "fix --review";
}

void add_finding_card(Page& page, const Document& document, const Card& card, std::size_t number, const Box& frame) {
  const Finding& finding = *card.finding;
  const FaultSubject subject(document, {&finding, &finding});
  const Box picture{frame.min + Vec2{0, title_height}, frame.max - Vec2{0, message_height}};
  add_picture(page, subject, picture);

  Canvas canvas = document.sheet.canvas("card", frame);
  const double y = frame.min.y + 8.5;
  const double right =
      canvas.write(command_for(subject), {6, palette::remedy}, {frame.max.x, y}, Align::right).min.x - 3;
  double x = canvas.write(std::to_string(number), type::aside, {frame.min.x, y}).max.x + 4;
  x = canvas
          .write(shown_name(finding.glyph, finding.character), {8, palette::text, true}, {x, y}, Align::left,
                 (right - x) * 0.7)
          .max.x +
      4;
  std::string place = lies_outside_the_outline(finding.check) ? "" : fmt::format("point {}", finding.point);
  if (document.varies()) place += (place.empty() ? "" : ", ") + document.name_of(document.location_of(finding));
  canvas.write(place, type::small_aside, {x, y}, Align::left, right - x);
  canvas.write_lines(message_of(card), type::small, {frame.min.x, picture.max.y + 8}, frame.width(), message_lines);
  canvas.add_to(page);
  page.links.push_back({frame, page_name(finding.glyph_id)});
}

void add_band(Page& page, const Document& document, const Cause& cause, bool is_continued, const Box& frame) {
  Canvas canvas = document.sheet.canvas("cause", frame);
  canvas.fill(PagePath().add_box(frame), cause.tidy ? palette::fill : palette::finding_fill);
  const Point at{frame.min.x + 3, frame.max.y - 3};
  const double x =
      canvas.write(info_of(cause.check).name, {7, cause.tidy ? palette::text : palette::finding, true}, at).max.x + 6;
  std::string text = is_continued ? "continued" : count_text(cause, document.result);
  if (!is_continued && cause.pictured < cause.findings) text += fmt::format(", {} shown", grouped(cause.pictured));
  const double end = canvas.write(text, type::small, {x, at.y}).max.x + 8;
  if (const std::string_view finds = info_of(cause.check).finds;
      !is_continued && end + canvas.font().width(finds, type::small_aside) < frame.max.x &&
      finds.find("threshold") == std::string_view::npos)
    canvas.write(finds, type::small_aside, {end, at.y});
  canvas.add_to(page);
}

}  // namespace

std::string count_text(const Cause& cause, const CheckResult& result) {
  if (cause.tidy) return grouped(cause.findings) + " tidy";
  std::size_t errors = 0;
  for (const Finding& finding : result.findings) {
    if (finding.severity != Severity::error) break;
    errors += finding.check == cause.check ? 1 : 0;
  }
  if (errors == cause.findings) return counted(errors, "error");
  return (errors == 0 ? "" : counted(errors, "error") + ", ") + counted(cause.findings - errors, "warning");
}

std::string findings_page_name(std::size_t index) {
  return index == 0 ? "findings" : fmt::format("findings{}", index + 1);
}

Page findings_page(const Document& document, std::size_t index) {
  const std::vector<Card>& all = document.contents.cards;
  const std::size_t first = index * cards_on_a_page;
  const std::size_t end = std::min(all.size(), first + cards_on_a_page);
  const bool has_faults = first < end && !document.contents.causes[all[first].cause].tidy;
  Page page = document.sheet.page(
      has_faults || first == end ? "Findings" : "Untidy",
      first == end ? "There are no errors, warnings or tidy findings."
                   : fmt::format("pictures {} to {} of {}{}", first + 1, end, all.size(),
                                 has_faults ? ", by cause, the worst first" : ": slips that no reader sees"));
  page.name = findings_page_name(index);
  page.section = "Findings";
  add_stamp(page, document.findings_key);
  const Grid grid{document.sheet.body(), grid_columns, cards_on_a_page / grid_columns, {11, 5}};
  for (std::size_t i = first; i < end; ++i) {
    const Box cell = grid.cell(i - first);
    const bool opens_a_cause = i == 0 || all[i - 1].cause != all[i].cause;
    if (opens_a_cause || i % grid_columns == 0) {
      std::size_t last = i;
      while (last + 1 < end && (last + 1) % grid_columns != 0 && all[last + 1].cause == all[i].cause) ++last;
      add_band(page, document, document.contents.causes[all[i].cause], !opens_a_cause,
               {cell.min, {grid.cell(last - first).max.x, cell.min.y + band_height - 2}});
    }
    add_finding_card(page, document, all[i], i + 1, {cell.min + Vec2{0, band_height}, cell.max});
  }
  return page;
}

}  // namespace glyphcomb::detail
