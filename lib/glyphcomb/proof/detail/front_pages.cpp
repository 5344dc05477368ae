// The cover, the list of findings and the contact sheet.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sha2.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/version.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {
namespace {

using Facts = std::vector<std::pair<std::string_view, std::string>>;

/// Nothing for a source that is no font file.
std::string sha256_of(const GlyphSource& source) {
  const auto* const font = dynamic_cast<const Font*>(&source);
  if (font == nullptr) return {};
  const std::string_view bytes = font->file().bytes();
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

std::string totals_of(const CheckResult& result) {
  return fmt::format("{}, {}, {} info", counted(result.count(Severity::error), "error"),
                     counted(result.count(Severity::warning), "warning"), grouped(result.count(Severity::info)));
}

double write_facts(Canvas& canvas, std::string_view heading, const Facts& facts, Point at, double width) {
  canvas.write(heading, {9, palette::text, true}, at);
  at.y += 3;
  for (const auto& [name, value] : facts) {
    if (value.empty()) continue;
    at.y += 12;
    canvas.write(name, type::aside, at, Align::left, 58);
    canvas.write(value, type::body, at + Vec2{62, 0}, Align::left, width - 62);
  }
  return at.y + 24;
}

Facts settings_of(const Document& document) {
  const ProofOptions& options = document.options;
  std::vector<std::string_view> off;
  for (const Check check : options.checks.disabled) off.push_back(info_of(check).name);
  const bool linear = options.comb.scale == CombOptions::Scale::linear;
  return {
      {"glyphs", fmt::format("{} of {}; {} with a page", grouped(document.selection.glyphs.size()),
                             grouped(document.info().glyph_count), grouped(document.paged.size()))},
      {"findings", totals_of(document.result)},
      {"accepted", document.result.known.size() + document.result.waived == 0
                       ? ""
                       : fmt::format("{} known, {} waived", document.result.known.size(), document.result.waived)},
      {"checks", off.empty() ? "all" : fmt::format("all but {}: {}", off.size(), fmt::join(off, ", "))},
      {"thresholds",
       options.checks.thresholds.empty() ? "" : fmt::format("{} configured", options.checks.thresholds.size())},
      {"comb",
       linear ? "linear, on each glyph's own scale" : "compressed: length grows with asinh(curvature per em / 4)"},
      {"joins", fmt::format("G1 within {:g}° or the grid's rounding; G2 and C1 within {:g}%", options.continuity.angle,
                            100 * options.continuity.relative)},
      {"made by", fmt::format("glyphcomb {}", version())},
  };
}

/// A line of the font itself: letters where it has them, and otherwise its first glyphs.
void add_specimen(Page& page, const Document& document, const Box& frame) {
  std::vector<GlyphId> ids;
  for (const char32_t letter : std::u32string_view(U"Hamburgefonts")) {
    if (const auto id = document.source.find(letter)) ids.push_back(*id);
  }
  const auto& chosen = document.selection.glyphs;
  if (ids.size() < 13 || !document.selection.whole_source) {
    ids.clear();
    for (std::size_t i = chosen.size() / 18; i < chosen.size(); i += chosen.size() / 9 + 1) ids.push_back(chosen[i]);
  }
  std::vector<Contour> contours;
  double x = 0;
  for (const GlyphId id : ids) {
    const Glyph glyph = document.load(id).value_or(Glyph{});
    for (const Contour& contour : glyph.contours) contours.push_back(transformed(contour, Affine::translation({x, 0})));
    x += std::max(glyph.advance, 0.2 * document.em);
  }
  const Box box = control_box(contours);
  Affine to_page = fitted(box, frame, 110 / document.em);
  if (!box.empty()) to_page.dx += frame.min.x - to_page(box.min).x;
  Canvas canvas = document.sheet.canvas("specimen", frame);
  canvas.fill(PagePath().add_contours(contours, to_page), palette::black);
  canvas.add_to(page);
}

constexpr double counts_height = 118;

/// The first page gives up its top to the counts.
std::pair<std::size_t, std::size_t> rows_per_findings_page(const Document& document) {
  const double room = document.sheet.body().height() - 16;
  return {static_cast<std::size_t>((room - counts_height) / row_height), static_cast<std::size_t>(room / row_height)};
}

std::size_t serious_count(const CheckResult& result) {
  return static_cast<std::size_t>(std::partition_point(result.findings.begin(), result.findings.end(),
                                                       [](const Finding& f) { return f.severity > Severity::info; }) -
                                  result.findings.begin());
}

void write_counts(Canvas& canvas, const CheckResult& result) {
  constexpr std::array<Column, 4> columns{
      {{"check", 112}, {"errors", 34, Align::right}, {"warnings", 42, Align::right}, {"info", 38, Align::right}}};
  const auto counts = result.counts_by_check();
  const std::size_t rows = (counts.size() + 2) / 3;
  std::size_t index = 0;
  for (const auto& [check, count] : counts) {
    const std::size_t table = index / rows;
    const Point top = canvas.frame().min + Vec2{static_cast<double>(table) * 246, 7};
    if (index % rows == 0) write_headings(canvas, columns, top);
    const auto cell = [](std::size_t value) { return value == 0 ? "" : grouped(value); };
    write_row(canvas, columns,
              std::array{std::string(info_of(check).name), cell(count.errors), cell(count.warnings), cell(count.infos)},
              type::body, top + Vec2{0, 12 + 9.5 * static_cast<double>(index % rows)});
    ++index;
  }
}

constexpr std::size_t contact_columns = 14;
constexpr std::size_t contact_rows = 8;

/// A filled triangle for an error and a hollow one for a warning, with the number of both.
void draw_badge(Canvas& canvas, std::span<const GlyphFinding> findings, Point corner) {
  const auto count =
      std::ranges::count_if(findings, [](const GlyphFinding& f) { return f.finding->severity > Severity::info; });
  if (count == 0) return;
  const bool error = findings.front().finding->severity == Severity::error;
  const double left =
      canvas.write(std::to_string(count), {6, palette::finding, true}, corner + Vec2{-3, 8.5}, Align::right).min.x;
  const Point base{left - 2, corner.y + 8.5};
  canvas.fill(PagePath().add_polyline(std::array{base, base + Vec2{-6, 0}, base + Vec2{-3, -5.2}}).close(),
              error ? palette::finding : palette::white, Stroke{palette::finding, 0.7});
}

}  // namespace

Page cover_page(const Document& document) {
  const SourceInfo& info = document.info();
  Page page = document.sheet.page("Outline inspection", "");
  page.name = "cover";
  page.section = "Cover";
  const Box body = document.sheet.body();
  add_specimen(page, document, box_at(body.min.x, body.min.y + 62, body.width(), 130));
  Canvas canvas = document.sheet.canvas("cover", body);
  canvas.write(info.title(), {26, palette::text, true}, body.min + Vec2{0, 42});
  const double half = body.width() / 2;
  const double top = body.min.y + 228;
  const double y = write_facts(canvas, "Font",
                               {{"file", std::filesystem::path(info.file).filename().string()},
                                {"face", info.face_count > 1 ? std::to_string(info.face) : ""},
                                {"version", info.version},
                                {"format", fmt::format("{}, {} outlines, {} units to the em", info.format,
                                                       to_string(info.outlines), info.units_per_em)},
                                {"location", info.describe(info.location)},
                                {"SHA-256", sha256_of(document.source)}},
                               {body.min.x, top}, half - 5);
  write_facts(canvas, "This document", settings_of(document), {body.min.x, y}, half - 5);

  Point at{body.min.x + half + 10, top};
  canvas.write("Legend", {9, palette::text, true}, at);
  for (const KeyEntry& entry : key_entries()) {
    at.y += 15.5;
    draw_key_mark(canvas, entry, at + Vec2{7, -2.4});
    canvas.write(entry.name, type::body, at + Vec2{22, 0}, Align::left, 45);
    canvas.write(entry.meaning, type::aside, at + Vec2{70, 0});
  }
  at.y += 10;
  for (const std::string& line : canvas.wrap(
           "The comb's teeth stand on the outside of each bend, and grow as the radius shrinks. The line through their "
           "tips breaks where the curvature jumps. A thin circle and an arrow show where each contour (c0, c1, ...) "
           "starts and which way it runs. On the contact sheet, a filled triangle marks errors and a hollow one "
           "warnings.",
           type::aside, half - 12)) {
    canvas.write(line, type::aside, {at.x, at.y += 10});
  }
  canvas.add_to(page);
  return page;
}

std::size_t findings_page_count(const Document& document) {
  const auto [first, later] = rows_per_findings_page(document);
  const std::size_t count = serious_count(document.result);
  return count <= first ? 1 : 1 + (count - first + later - 1) / later;
}

Page findings_page(const Document& document, std::size_t index) {
  const auto& findings = document.result.findings;
  Page page = document.sheet.page("Findings", index == 0 ? totals_of(document.result) : "continued");
  Canvas canvas = document.sheet.canvas("findings", document.sheet.body());
  Point at = canvas.frame().min + Vec2{0, 7};
  const auto [first, later] = rows_per_findings_page(document);
  const std::size_t begin = index == 0 ? 0 : first + (index - 1) * later;
  const std::size_t end = std::min(serious_count(document.result), begin + (index == 0 ? first : later));
  if (index == 0) {
    page.name = "findings";
    page.section = "Findings";
    write_counts(canvas, document.result);
    at.y += std::min(counts_height,
                     34 + 9.5 * std::ceil(static_cast<double>(document.result.counts_by_check().size()) / 3));
  }
  const std::array<Column, 6> columns{{{"severity", 38},
                                       {"glyph", 92},
                                       {"check", 98},
                                       {"point", 28, Align::right},
                                       {"also in", 34, Align::right},
                                       {"fault", canvas.frame().width() - 290}}};
  if (begin == end) canvas.write("No warnings or errors.", {9, palette::text}, at + Vec2{0, 4});
  if (begin < end) write_headings(canvas, columns, at);
  at.y += 2;
  for (const Finding& finding : std::span(findings).subspan(begin, end - begin)) {
    at.y += row_height;
    const std::size_t others = finding.other_glyphs().size();
    const std::string place = finding.location.empty() ? "" : document.info().describe(finding.location) + ": ";
    write_row(
        canvas, columns,
        std::array{std::string(to_string(finding.severity)), finding.glyph, std::string(info_of(finding.check).name),
                   std::to_string(finding.point), others == 0 ? "" : std::to_string(others), place + finding.message},
        {6.5, finding.severity == Severity::error ? palette::finding : palette::text}, at);
    if (document.has_page(finding.glyph_id))
      page.links.push_back({box_at(at.x, at.y - 7.5, canvas.frame().width(), 10), page_name(finding.glyph_id)});
  }
  canvas.add_to(page);
  return page;
}

std::size_t contact_page_count(const Document& document) {
  return (document.selection.glyphs.size() + contact_columns * contact_rows - 1) / (contact_columns * contact_rows);
}

Page contact_page(const Document& document, std::size_t index) {
  auto ids = std::span(document.selection.glyphs).subspan(index * contact_columns * contact_rows);
  ids = ids.first(std::min(ids.size(), contact_columns * contact_rows));
  Page page =
      document.sheet.page("Contact sheet", fmt::format("glyphs {} to {}", index_of(ids.front()), index_of(ids.back())));
  if (index == 0) {
    page.name = "contact";
    page.section = "Contact sheet";
  }
  const Box body = document.sheet.body();
  const Vec2 size{body.width() / contact_columns, body.height() / contact_rows};
  Canvas canvas = document.sheet.canvas("contact", body);
  PagePath grid;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const std::size_t row = i / contact_columns;
    const Box cell = box_at(body.min.x + static_cast<double>(i % contact_columns) * size.x,
                            body.min.y + static_cast<double>(row) * size.y, size.x, size.y);
    grid.add_box(cell);
    const auto glyph = document.load(ids[i]);
    if (!glyph) canvas.write("damaged", type::alert, cell.center(), Align::centre, size.x - 4);
    if (const Box ink = glyph ? control_box(glyph->contours) : Box{}; !ink.empty()) {
      // All on one baseline and at one size, except for those that would leave their cell.
      const Box view{{ink.min.x, std::min(ink.min.y, -0.3 * document.em)},
                     {ink.max.x, std::max(ink.max.y, 0.95 * document.em)}};
      canvas.fill(
          PagePath().add_contours(glyph->contours, fitted(view, {cell.min + Vec2{3, 5}, cell.max - Vec2{3, 11}})),
          palette::black);
    }
    canvas.write(document.source.glyph_name(ids[i]),
                 {6, document.has_page(ids[i]) ? palette::deep_blue : palette::muted},
                 {cell.center().x, cell.max.y - 3.5}, Align::centre, size.x - 4);
    const auto findings = document.findings_in(ids[i]);
    draw_badge(canvas, findings, {cell.max.x, cell.min.y});
    // A glyph without a page leads to the one that it shares its worst fault with.
    const GlyphId target =
        document.has_page(ids[i]) || findings.empty() || findings.front().finding->severity == Severity::info
            ? ids[i]
            : findings.front().finding->glyph_id;
    if (document.has_page(target)) page.links.push_back({cell, page_name(target)});
  }
  canvas.stroke(std::move(grid), {palette::rule, 0.3});
  canvas.add_to(page);
  return page;
}

}  // namespace glyphcomb::detail
