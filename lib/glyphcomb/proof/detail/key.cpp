#include "glyphcomb/proof/detail/key.hpp"

#include <variant>

namespace glyphcomb::detail {
namespace {

enum class Figure : std::uint8_t { tick, start, comb };

/// A mark, a line, a fill, or something that is drawn for the key alone.
using Sample = std::variant<Mark, Stroke, Colour, Figure>;

struct KeyEntry {
  Sample sample;
  std::string_view name;
  std::string_view meaning;
};

constexpr std::array<KeyEntry, 18> glyph_entries{{
    {Mark::corner, "corner", "The direction changes (G0)."},
    {Mark::smooth, "G1", "The direction is continuous, or would be but for rounding to the grid."},
    {Mark::curvature, "G2", "The curvature is continuous too."},
    {Figure::tick, "C1", "The speed is continuous too: the handles match in length."},
    {Mark::kink, "kink", "Nearly smooth, but bent by more than rounding explains."},
    {Mark::off_curve, "off-curve", "A control point, at the end of its handle."},
    {Mark::implied, "implied", "On the curve, half-way between two quadratic control points."},
    {Mark::inflection, "inflection", "The curve changes from one way of bending to the other."},
    {Figure::start, "start", "Where contour c0, c1, … starts, and which way it runs."},
    {Figure::comb, "comb", "Teeth grow as the radius shrinks. The line of their tips breaks where it jumps."},
    {Mark::anchor, "anchor", "An anchor of a source."},
    {Mark::tight, "tight", "A radius under 0.02 em, which is too tight for teeth."},
    {Mark::fault, "finding", "The place of a finding."},
    {palette::fill, "ink", "What the glyph fills."},
    {palette::component_fill, "composite", "The same, in a glyph that has components."},
    {Stroke{palette::handle, 0.3, 1.2}, "component", "The box of a component, with the name of its base."},
    {Stroke{palette::rule, 0.4}, "height",
     "The baseline, or a height that the font states. Its letters may keep to another."},
    {Stroke{palette::rule, 0.4, 2}, "advance", "The origin and the advance."},
}};

constexpr std::array<KeyEntry, 8> finding_entries{{
    {line_style::at_fault, "at fault", "The edge, contour or distance that the finding is about."},
    {line_style::counterpart, "counterpart", "The same in another master."},
    {line_style::reference, "reference", "Where it should be, to judge by the axis, the handles or its peers."},
    {line_style::ghost, "remedy", "The outline as it would be mended; thin blue lines are its handles."},
    {Mark::remedy, "new place", "Where the remedy puts a point."},

    {palette::text, "this glyph", "The glyph that has the finding; in the norms it is brown."},
    {palette::peer, "peer", "A glyph that it is held against."},
    {line_style::peer, "peer's outline", "The same, laid over the glyph."},
}};

constexpr double sample_width = 14;

void draw_figure(Canvas& canvas, Figure figure, Point centre, MarkSet& marks) {
  if (figure == Figure::tick) {
    marks.add(Mark::smooth, centre);
    marks.add_tick(centre, {0, 1});
  } else if (figure == Figure::start) {
    draw_start_flag(canvas, centre + Vec2{-4, 3.5}, {1, 0}, {0, -1});
  } else {
    PagePath teeth;
    for (int i = -2; i <= 2; ++i) teeth.add_line(centre + Vec2{2.4 * i, 3.5}, centre + Vec2{2.4 * i, -1.5 - i});
    teeth.add_line(centre + Vec2{-4.8, 0.5}, centre + Vec2{4.8, -3.5});
    canvas.stroke(std::move(teeth), {palette::comb, 0.4});
  }
}

double width_of(const Sample& sample) {
  const Mark* const mark = std::get_if<Mark>(&sample);
  return mark != nullptr ? 2 * reach_of(*mark) + 1 : sample_width - 3;
}

void draw_sample(Canvas& canvas, const Sample& sample, Point centre) {
  MarkSet marks;
  const Vec2 half{width_of(sample) / 2, 0};
  if (const auto* const mark = std::get_if<Mark>(&sample)) {
    marks.add(*mark, centre);
  } else if (const auto* const stroke = std::get_if<Stroke>(&sample)) {
    canvas.rule(centre - half, centre + half, *stroke);
  } else if (const auto* const fill = std::get_if<Colour>(&sample)) {
    canvas.fill(PagePath().add_box(Box{centre, centre}.inflated(4)), *fill, Stroke{palette::rule, 0.3});
  } else {
    draw_figure(canvas, std::get<Figure>(sample), centre, marks);
  }
  canvas.draw(std::move(marks));
}

std::shared_ptr<const Stamp> key_of(const Sheet& sheet, std::string name, const std::vector<KeyEntry>& entries) {
  Canvas canvas = sheet.canvas(std::move(name), sheet.foot());
  Point at{canvas.frame().min.x + 1, canvas.frame().center().y};
  for (const KeyEntry& entry : entries) {
    const double width = width_of(entry.sample);
    if (at.x + width > canvas.frame().max.x) break;  // A wide label font. The legend has the rest.
    draw_sample(canvas, entry.sample, at + Vec2{width / 2, 0});
    at.x = canvas.write(entry.name, type::small_aside, at + Vec2{width + 2.5, 2.2}).max.x + 5.5;
  }
  return canvas.as_stamp();
}

double write_entries(Canvas& canvas, std::string_view heading, std::span<const KeyEntry> entries, const Box& column) {
  Point at = column.min + Vec2{0, 10};
  canvas.write(heading, type::section, at);
  for (const KeyEntry& entry : entries) {
    at.y += 17;
    draw_sample(canvas, entry.sample, at + Vec2{sample_width / 2 + 1, -2.4});
    canvas.write(entry.name, type::body, at + Vec2{22, 0}, Align::left, 52);
    canvas.write(entry.meaning, type::aside, at + Vec2{76, 0}, Align::left, column.width() - 76);
  }
  return at.y;
}

}  // namespace

Box draw_start_flag(Canvas& canvas, Point node, Vec2 ahead, Vec2 side) {
  const Point corner = node + 5.5 * side;
  const Point tip = corner + 8 * ahead;
  canvas.stroke(PagePath().add_polyline(std::array{node, corner, corner + 5 * ahead}), {palette::deep_blue, 0.6});
  canvas.arrow_head(tip, ahead, 5, palette::deep_blue);
  Box box{corner, corner};
  box.include(tip);
  return box.inflated(1);
}

void draw_ring(Canvas& canvas, Point centre, double radius) {
  const PagePath ring = PagePath().add_circle(centre, radius);
  canvas.stroke(ring, {palette::white, 1.5});
  canvas.stroke(ring, {palette::finding, 0.8});
}

std::shared_ptr<const Stamp> key_of_glyph_pages(const Sheet& sheet) {
  return key_of(sheet, "glyphKey", {glyph_entries.begin(), glyph_entries.end()});
}

std::shared_ptr<const Stamp> key_of_findings(const Sheet& sheet) {
  std::vector<KeyEntry> entries(finding_entries.begin(), finding_entries.end());
  for (const std::string_view name :
       {"finding", "ink", "composite", "corner", "G1", "kink", "off-curve", "implied", "start", "anchor"})
    entries.push_back(*std::ranges::find(glyph_entries, name, &KeyEntry::name));
  return key_of(sheet, "findingsKey", entries);
}

double write_legend(Canvas& canvas, const Box& area) {
  const Grid columns{area, 2, 1, {14, 0}};
  const Box second = columns.cell(1);
  double y = write_entries(canvas, "In the pictures of findings", finding_entries, second) + 20;
  for (const std::string_view paragraph :
       {"A deviation that is too small to see is exaggerated in one direction only: \"heights ×20\", \"widths ×20\", "
        "or "
        "\"across ×20\" for that across a slanted edge. Coordinates stay true. The bar in a corner gives the scale in "
        "font units, as does \"70 u\" under an inset.",
        "\"fix\" above a picture means that glyphcomb fix mends it unasked, and \"fix --review\" that it does so when "
        "asked, for the change shows. Without either, it is for the designer. A name and a number in brackets are the "
        "file and the line of the source.",
        "Errors break the rendering or the build. Warnings are slips that show. What is to tidy is a slip that no "
        "reader sees, and info may be meant, or is only a measurement."}) {
    y = canvas.write_lines(paragraph, type::aside, {second.min.x, y}, second.width(), 4) + 5;
  }
  return write_entries(canvas, "In all drawings", glyph_entries, columns.cell(0));
}

}  // namespace glyphcomb::detail
