// The findings as a grid of cards, cause by cause. A card has a title, a picture and the finding's message.

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/proof/detail/review/fault_picture.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t grid_columns = 4;
// The parts of a card from the top, in points.
constexpr double band_height = 13;
constexpr double title_height = 12;
constexpr double message_height = 32;
constexpr std::size_t message_lines = 4;

std::string message_of(const Document& document, const Card& card) {
  constexpr std::size_t most_named = 4;
  const Finding& finding = *card.finding;
  std::string text = document.varies() ? document.name_of(document.location_of(finding)) : "";
  if (card.other_masters > 0) text += " and " + counted(card.other_masters, "other master");
  text += (text.empty() ? "" : ": ") + finding.message;
  if (finding.line > 0)
    text += fmt::format(" ({}:{})", std::filesystem::path(finding.source_file).filename().string(), finding.line);
  std::set<GlyphId> others;
  std::string names;
  for (const Occurrence& other : finding.also_in) {
    if (other.glyph_id != finding.glyph_id && others.insert(other.glyph_id).second && others.size() <= most_named)
      names += (names.empty() ? "" : ", ") + shown_name(other.glyph, other.character);
  }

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
  add_fault_picture(page, subject, picture);

  Canvas canvas = document.sheet.canvas("card", frame);
  const double y = frame.min.y + 8.5;
  const double right =
      canvas.write(command_for(subject), {6, palette::remedy}, {frame.max.x, y}, Align::right).min.x - 3;
  double x = canvas.write(std::to_string(number), type::aside, {frame.min.x, y}).max.x + 4;
  x = canvas
          .write(shown_name(finding.glyph, finding.character), {8, palette::text, true}, {x, y}, Align::left, right - x)
          .max.x +
      4;
  const std::string place = lies_outside_the_outline(finding.check) ? "" : fmt::format("point {}", finding.point);

  if (x + canvas.font().width(place, type::small_aside) < right) canvas.write(place, type::small_aside, {x, y});
  canvas.write_lines(message_of(document, card), type::small, {frame.min.x, picture.max.y + 8}, frame.width(),
                     message_lines);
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
  if (!is_continued && cause.pictured < cause.findings)
    text += fmt::format(", {} of them pictured", grouped(cause.pictured));
  const double end = canvas.write(text, type::small, {x, at.y}).max.x + 8;
  if (const std::string_view finds = info_of(cause.check).finds;
      !is_continued && end + canvas.font().width(finds, type::small_aside) < frame.max.x &&
      finds.find("threshold") == std::string_view::npos)
    canvas.write(finds, type::small_aside, {end, at.y});
  canvas.add_to(page);
}

}  // namespace

std::string count_text(const Cause& cause, const CheckResult& result) {
  if (cause.tidy) {
    // One finding may stand for the whole font, as where all contours run the other way.
    const std::size_t others = cause.findings == 1 ? cause.cards.front().finding->other_glyphs().size() : 0;
    return grouped(cause.findings) + " to tidy" + (others > 0 ? ", in " + counted(others + 1, "glyph") : "");
  }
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
