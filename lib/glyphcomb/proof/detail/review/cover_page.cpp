// Page one: how the font stands, what to do first, and what the document holds and leaves out.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/norms/detail/unicode.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t things_to_do = 5;
constexpr std::size_t most_listed_causes = 14;
constexpr double cover_row_step = 11;

/// A word for each script whose letters must be shaped or chosen to look like text.
constexpr std::array<std::string_view, 9> specimen_words{"永字八法", "한글 서체", "أبجد هوز حطي", "अक्षरमाला", "אבגדהו",
                                                         "อักษรไทย",  "বর্ণমালা",   "எழுத்து",       "ქართული"};

bool can_set(const GlyphSource& source, std::string_view word) {
  return std::ranges::all_of(decode_utf8(word), [&](char32_t c) { return c == ' ' || source.find(c); });
}

/// Up to two words that the font can set, or else an even sample of its glyphs.
std::vector<PlacedGlyph> specimen_line(const Document& document) {
  std::vector<std::string_view> words;
  // A source has no layout tables, and would show letters that should join apart.
  const auto* const own =
      std::ranges::find_if(specimen_words, [&](std::string_view word) { return can_set(document.source, word); });
  if (own != specimen_words.end() && !document.info().is_design_source) words.push_back(*own);
  if (can_set(document.source, "Hamburgefonts")) words.emplace_back(words.empty() ? "Hamburgefonts" : "Hamburg");
  std::vector<PlacedGlyph> line;
  Vec2 pen;
  for (const std::string_view word : document.whole_font ? words : std::vector<std::string_view>{}) {
    const Vec2 start = pen;
    for (PlacedGlyph placed : document.source.shape(word)) {
      placed.origin = placed.origin + start;
      pen = pen + placed.advance;
      line.push_back(placed);
    }
    pen.x += 0.4 * document.em;
  }
  constexpr std::size_t sample_size = 9;
  constexpr std::size_t most_tried = 300;
  if (!line.empty()) return line;
  // Marks and parts would pile up, so letters are taken where there are any.
  std::vector<Glyph> all;
  std::vector<Glyph> letters;
  const std::vector<GlyphId>& chosen = document.selection.glyphs;
  for (std::size_t i = 0; i < chosen.size(); i += chosen.size() / most_tried + 1) {
    const Glyph& glyph = all.emplace_back(document.load(chosen[i]).value_or(Glyph{}));
    if (!glyph.unicodes.empty() && is_letter(glyph.unicodes.front()) && glyph.advance > 0) letters.push_back(glyph);
  }
  const std::vector<Glyph>& sample = letters.empty() ? all : letters;
  for (std::size_t i = sample.size() / (2 * sample_size); i < sample.size(); i += sample.size() / sample_size + 1) {
    line.push_back({sample[i].id, Point{} + pen});
    pen.x += std::max(sample[i].advance, 0.2 * document.em);
  }
  return line;
}

void add_specimen(Page& page, const Document& document, const Box& frame) {
  std::vector<Contour> contours;
  try {
    for (const PlacedGlyph& placed : specimen_line(document)) {
      for (const Contour& contour : document.load(placed.id).value_or(Glyph{}).contours)
        contours.push_back(transformed(contour, Affine::translation(placed.origin - Point{})));
    }
  } catch (const InputError&) {  // A damaged glyph among them, which the check has reported.
  }
  const Box box = control_box(contours);
  Affine to_page = fitted(box, frame, 84 / document.em);
  if (!box.empty()) to_page.dx += frame.min.x - to_page(box.min).x;
  Canvas canvas = document.sheet.canvas("specimen", frame);
  canvas.fill(PagePath().add_contours(contours, to_page), palette::black);
  canvas.add_to(page);
}

std::string verdict_of(const Document& document) {
  const CheckResult& result = document.result;
  std::set<GlyphId> affected;
  for (const GlyphFinding& entry : document.findings_by_glyph) {
    if (entry.finding->severity > Severity::info) affected.insert(entry.place->glyph_id);
  }
  const std::string glyphs = counted(result.glyph_count, "glyph");
  if (affected.empty()) return fmt::format("No errors or warnings in {}.", glyphs);
  const std::size_t errors = result.count(Severity::error);
  const std::size_t warnings = result.count(Severity::warning);
  return fmt::format("{} and {}, in {} of {}.", errors == 0 ? "No errors" : counted(errors, "error"),
                     warnings == 0 ? "no warnings" : counted(warnings, "warning"), grouped(affected.size()), glyphs);
}

/// "Of these, "glyphcomb fix" mends 3, and 2 more with --review."
std::string remedies_text(const CheckResult& result, bool tidy) {
  std::map<Remedy, std::size_t> counts;
  for (const Finding& finding : result.findings) {
    if (finding.tidy == tidy) ++counts[finding.remedy];
  }
  const std::string safe = grouped(counts[Remedy::safe]);
  const std::string review = grouped(counts[Remedy::review]);
  if (counts[Remedy::safe] == 0)
    return counts[Remedy::review] == 0 ? ""
                                       : fmt::format(" \"glyphcomb fix --review\" can mend up to {} of them.", review);
  return fmt::format(" \"glyphcomb fix\" can safely mend up to {} of them{}.", safe,
                     counts[Remedy::review] == 0 ? "" : fmt::format(", and with --review up to {} more", review));
}

/// One line for each grade, and one for what could not be judged.
std::vector<std::string> advice_of(const Document& document) {
  const CheckResult& result = document.result;
  std::vector<std::string> lines;
  std::string serious = result.count(Severity::error) > 0 ? "Errors break the rendering or the build. " : "";
  if (result.count(Severity::warning) > 0) serious += "Warnings are slips that show, though some may be meant.";
  if (!serious.empty()) lines.push_back(std::string(trimmed(serious)) + remedies_text(result, false));
  if (result.tidy_count() > 0) {
    lines.push_back(fmt::format("{} only untidy, which no reader sees.{}",
                                counted(result.tidy_count(), "more place is", "more places are"),
                                remedies_text(result, true)));
  }
  std::string limits;
  if (const std::size_t unread = document.selection.glyphs.size() - result.glyph_count; unread > 0)
    limits += fmt::format("{} could not be read, and went unchecked. ", counted(unread, "glyph"));
  if (!document.info().axes.empty() && !document.info().is_design_source && !lines.empty())
    limits += "A variable font is mended in its sources. ";
  if (!can_set(document.source, "Hamburgefonts") ||
      std::ranges::any_of(specimen_words, [&](std::string_view word) { return can_set(document.source, word); }))
    limits += "Outlines are checked in every script; heights, stems and marks only in Latin, Greek and Cyrillic.";
  if (!limits.empty()) lines.push_back(std::move(limits));
  return lines;
}

/// Writes where the picture is, at the right of `row`, and links the row to it.
void refer_to_card(Page& page, Canvas& canvas, const Document& document, std::vector<Card>::const_iterator card,
                   const Box& row, double baseline) {
  if (card == document.contents.cards.end()) return;
  const std::size_t index = static_cast<std::size_t>(card - document.contents.cards.begin()) / cards_on_a_page;
  canvas.write(fmt::format("p. {}", document.contents.first_card_page + index), {7, palette::deep_blue},
               {row.max.x, baseline}, Align::right);
  page.links.push_back({row, findings_page_name(index)});
}

void write_thing_to_do(Page& page, Canvas& canvas, const Document& document, const Finding& finding, const Box& row) {
  const Box picture = box_at(row.min.x, row.min.y, row.height(), row.height()).inflated(-6);
  if (const auto glyph = document.load(finding.glyph_id, document.location_of(finding))) {
    const Affine to_page = fitted(control_box(glyph->contours), picture, 60 / document.em);
    canvas.fill(PagePath().add_contours(glyph->contours, to_page), palette::text);
    if (!lies_outside_the_outline(finding.check) && picture.contains(to_page(finding.position))) {
      draw_ring(canvas, to_page(finding.position), 5.5);
    }
  }
  const Point at{row.min.x + row.height() + 4, row.min.y + 14};
  const double room = row.max.x - at.x - 30;
  const double x =
      canvas.write(shown_name(finding.glyph, finding.character), {8, palette::text, true}, at, Align::left, room / 2)
          .max.x +
      6;
  std::string about = fmt::format("{}, {}", to_string(finding.severity), info_of(finding.check).name);
  if (document.varies()) about += ", " + document.name_of(document.location_of(finding));
  if (const std::size_t others = finding.other_glyphs().size(); others > 0)
    about += ", and " + counted(others, "other glyph");
  canvas.write(about, {7, palette::finding}, {x, at.y}, Align::left, at.x + room - x);
  std::string text = finding.message;
  const auto is_its_cause = [&](const Cause& cause) { return cause.check == finding.check && !cause.tidy; };
  if (const std::size_t safe = std::ranges::find_if(document.contents.causes, is_its_cause)->safe;
      finding.remedy == Remedy::safe)
    text += safe == 1 ? " \"glyphcomb fix\" mends it."
                      : fmt::format(" \"glyphcomb fix\" mends it, and {} like it.", grouped(safe - 1));
  canvas.write_lines(text, type::body, at + Vec2{0, 10.5}, room, 3);
  refer_to_card(page, canvas, document, std::ranges::find(document.contents.cards, &finding, &Card::finding), row,
                at.y);
  canvas.rule({row.min.x, row.max.y}, row.max);
}

void add_things_to_do(Page& page, const Document& document, const Box& frame) {
  Canvas canvas = document.sheet.canvas("first", frame);
  canvas.write("Do these first", type::section, frame.min + Vec2{0, 9});
  std::vector<const Finding*> findings;
  for (const Cause& cause : document.contents.causes) {
    if (!cause.tidy) std::ranges::transform(cause.cards, std::back_inserter(findings), &Card::finding);
  }
  findings = each_check_in_turn(findings);
  // Of what `fix` mends unasked, one example is enough.
  std::set<Check> safely_mended;
  std::erase_if(findings, [&](const Finding* finding) {
    return finding->remedy == Remedy::safe && !safely_mended.insert(finding->check).second;
  });
  findings.resize(std::min(findings.size(), things_to_do));
  std::ranges::stable_sort(findings, std::greater(), &Finding::severity);
  const Grid rows{{frame.min + Vec2{0, 14}, frame.max}, 1, things_to_do};
  for (std::size_t i = 0; i < findings.size(); ++i)
    write_thing_to_do(page, canvas, document, *findings[i], rows.cell(i));
  if (findings.empty()) {
    canvas.write_lines(document.contents.causes.empty()
                           ? "Nothing needs mending."
                           : "Nothing that a reader would see needs mending. Tidy the outlines when there is time.",
                       {8, palette::text}, frame.min + Vec2{0, 26}, frame.width(), 2);
  }
  canvas.add_to(page);
}

/// Returns the last baseline.
double write_causes(Page& page, Canvas& canvas, const Document& document, Point at) {
  const std::vector<Cause>& causes = document.contents.causes;
  if (causes.empty()) return at.y - 2 * cover_row_step;
  const double right = canvas.frame().max.x;
  canvas.write("By cause", type::section, at);
  at.y += 3;
  const std::size_t listed = causes.size() > most_listed_causes ? most_listed_causes - 1 : causes.size();
  for (std::size_t i = 0; i < listed; ++i) {
    at.y += cover_row_step;
    const TextStyle style = causes[i].tidy ? type::aside : type::body;
    canvas.write(info_of(causes[i].check).name, style, at, Align::left, 110);
    canvas.write(count_text(causes[i], document.result), style, at + Vec2{114, 0}, Align::left, right - at.x - 144);
    refer_to_card(page, canvas, document, std::ranges::find(document.contents.cards, i, &Card::cause),
                  {at - Vec2{0, 8}, {right, at.y + 3}}, at.y);
  }
  if (listed < causes.size())
    canvas.write(fmt::format("and {} more", causes.size() - listed), type::aside, {at.x, at.y += cover_row_step});
  return at.y;
}

void write_contents(Page& page, Canvas& canvas, const Document& document, Point at) {
  const double right = canvas.frame().max.x;
  canvas.write("In this document", type::section, at);
  at.y += 3;
  for (const ContentsEntry& entry : document.contents.entries) {
    at.y += cover_row_step;
    canvas.write(entry.title, entry.target.empty() ? type::aside : type::body, at, Align::left, 80);
    const double x = canvas.write(entry.extent, type::aside, at + Vec2{82, 0}, Align::left, 110).max.x;
    if (!entry.rest.empty())
      canvas.write("; all with " + entry.rest, type::aside, {x + 0.1, at.y}, Align::left, right - x - 24);
    if (entry.target.empty()) continue;
    if (entry.page > 0)
      canvas.write(fmt::format("p. {}", entry.page), {7, palette::deep_blue}, {right, at.y}, Align::right);
    page.links.push_back({{at - Vec2{0, 8}, {right, at.y + 3}}, entry.target});
  }
}

std::string facts_of(const Document& document) {
  const SourceInfo& info = document.info();
  std::string text = std::filesystem::path(info.file).filename().string();
  if (!info.version.empty()) text += ", " + info.version.substr(0, info.version.find(';'));
  if (document.varies()) text += ", " + counted(document.result.norms.size(), "master");
  if (info.location_chosen) text += ", at " + info.describe(info.location);
  return text;
}

}  // namespace

Page cover_page(const Document& document) {
  Page page = document.sheet.page("Outline review", facts_of(document));
  page.name = "cover";
  page.section = "Cover";
  const Box body = document.sheet.body();
  add_specimen(page, document, box_at(body.min.x, body.min.y + 8, body.width(), 92));
  Canvas canvas = document.sheet.canvas("cover", body);
  canvas.write(verdict_of(document), {17, palette::text, true}, body.min + Vec2{0, 136});
  Point at = body.min + Vec2{0, 142};
  for (const std::string& line : advice_of(document)) canvas.write(line, {8, palette::text}, {at.x, at.y += 12});
  const Grid columns{{body.min + Vec2{0, 196}, body.max}, 2, 1, {28, 0}};
  add_things_to_do(page, document, columns.cell(0));
  const Point right = columns.cell(1).min + Vec2{0, 9};
  write_contents(page, canvas, document, {right.x, write_causes(page, canvas, document, right) + 2 * cover_row_step});
  canvas.add_to(page);
  return page;
}

}  // namespace glyphcomb::detail
