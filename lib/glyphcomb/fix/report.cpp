#include "glyphcomb/fix/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb {
namespace {

using detail::counted;
using detail::JsonWriter;

template <class Entry>
std::string entry_line(const Entry& entry, std::string_view outcome) {
  return detail::printable(fmt::format("  {}  {} at {}{}{}: {}  {}", detail::shown_name(entry.glyph, entry.character),
                                       to_string(entry.check), detail::describe(entry.position),
                                       entry.master.empty() ? "" : " in ", entry.master, outcome, entry.id)) +
         '\n';
}

/// Unless `lists_all`, a reason that holds for many places gets one line.
std::string left_lines(const std::vector<LeftFinding>& all, bool lists_all) {
  constexpr std::size_t most_listed = 8;
  std::map<std::string_view, std::vector<const LeftFinding*>> by_reason;
  for (const LeftFinding& left : all) by_reason[left.reason].push_back(&left);
  std::string text;
  for (const auto& [reason, places] : by_reason) {
    if (lists_all || places.size() <= most_listed) {
      for (const LeftFinding* const left : places) text += entry_line(*left, reason);
      continue;
    }
    std::vector<std::string_view> glyphs;
    for (const LeftFinding* const left : places) {
      if (glyphs.empty() || glyphs.back() != left->glyph) glyphs.emplace_back(left->glyph);
    }
    const std::string more =
        glyphs.size() > most_listed ? fmt::format(" and {} more", glyphs.size() - most_listed) : "";
    glyphs.resize(std::min(glyphs.size(), most_listed));
    text += detail::printable(fmt::format("  {} in {}{}: {}", counted(places.size(), "place"), fmt::join(glyphs, ", "),
                                          more, reason)) +
            '\n';
  }
  return text;
}

std::string totals_line(const Repair& repair, bool is_applied) {
  std::set<GlyphId> glyphs;
  std::map<Check, std::size_t> by_check;
  double farthest = 0;
  for (const FixedFinding& fixed : repair.fixed) {
    glyphs.insert(fixed.glyph_id);
    ++by_check[fixed.check];
    farthest = std::max(farthest, fixed.moved);
  }
  if (repair.fixed.empty()) return repair.left.empty() ? "Nothing to fix.\n" : "Nothing could be fixed.\n";
  std::vector<std::string> counts;
  counts.reserve(by_check.size());
  for (const auto& [check, count] : by_check)
    counts.push_back(fmt::format("{} {}", detail::grouped(count), to_string(check)));
  return fmt::format("{} {} in {}, each by at most {}: {}.\n", is_applied ? "Fixed" : "Would fix",
                     counted(repair.fixed.size(), "place"), counted(glyphs.size(), "glyph"), detail::units(farthest),
                     fmt::join(counts, ", "));
}

std::string harmony_line(const Repair& repair, bool is_applied) {
  double before = 0;
  double after = 0;
  for (const HarmonisedJoin& join : repair.harmonised) {
    before += 100 * join.jump_before / static_cast<double>(repair.harmonised.size());
    after += 100 * join.jump_after / static_cast<double>(repair.harmonised.size());
  }
  return fmt::format("{} {}: the mean jump in curvature goes from {:.0f}% to {:.0f}%.\n",
                     is_applied ? "Harmonised" : "Would harmonise", counted(repair.harmonised.size(), "join"), before,
                     after);
}

template <class Entry>
void begin_entry(JsonWriter& json, const SourceInfo& info, const Entry& entry) {
  json.begin_object().member("id", entry.id).member("check", to_string(entry.check)).member("glyph", entry.glyph);
  json.member("file", info.file).member("x", entry.position.x).member("y", entry.position.y);
  if (!entry.master.empty()) json.member("master", entry.master);
}

std::string_view edit_kind_name(Edit::Kind kind) {
  switch (kind) {
    case Edit::Kind::set_contour:
      return "set_contour";
    case Edit::Kind::remove_contour:
      return "remove_contour";
    case Edit::Kind::move_component:
      return "move_component";
    case Edit::Kind::remove_component:
      return "remove_component";
    case Edit::Kind::move_anchor:
      break;
  }
  return "move_anchor";
}

std::string_view point_kind_name(PointKind kind) {
  switch (kind) {
    case PointKind::on_curve:
      return "on";
    case PointKind::quadratic:
      return "quadratic";
    case PointKind::cubic:
      break;
  }
  return "cubic";
}

void write_edit(JsonWriter& json, const Edit& edit) {
  json.begin_object().member("kind", edit_kind_name(edit.kind)).member("index", edit.index);
  if (!edit.master.empty()) json.member("master", edit.master);
  if (edit.move != Vec2{}) json.member("move", edit.move);
  if (edit.kind == Edit::Kind::set_contour) {
    json.member("closed", edit.contour.closed).key("points").begin_array();
    for (const StoredPoint& point : edit.contour.points)
      json.begin_array().value(point.position.x).value(point.position.y).value(point_kind_name(point.kind)).end_array();
    json.end_array();
  }
  json.end_object();
}

std::string list_json(const std::vector<std::string>& entries) {
  return entries.empty() ? "[]" : fmt::format("[\n  {}\n]", fmt::join(entries, ",\n  "));
}

}  // namespace

std::string repair_text(const SourceInfo& info, const Repair& repair, const RepairTextOptions& options) {
  std::string text = detail::printable(info.file) + '\n';
  for (const FixedFinding& fixed : repair.fixed) {
    const bool is_for_review = fixed.remedy == Remedy::review;
    if (!options.lists_changes && !is_for_review) continue;
    text += entry_line(fixed, fixed.edits.empty() ? "goes with another remedy"
                                                  : fmt::format("moves {}{}", detail::units(fixed.moved),
                                                                is_for_review ? ", for review" : ""));
  }
  if (!repair.left.empty()) text += fmt::format("{} left:\n", counted(repair.left.size(), "place is", "places are"));
  text += left_lines(repair.left, options.lists_changes);
  if (!repair.revealed.empty())
    text += fmt::format("{} out in the tidier font:\n",
                        counted(repair.revealed.size(), "older fault stands", "older faults stand"));
  for (const Finding& finding : repair.revealed) text += entry_line(finding, "now a warning");
  if (!repair.fixed.empty() || repair.harmonised.empty()) text += totals_line(repair, options.is_applied);
  if (!repair.harmonised.empty()) text += harmony_line(repair, options.is_applied);
  if (repair.awaiting_review > 0)
    text += fmt::format("{} a remedy that shows: --review or --ids applies it.\n",
                        counted(repair.awaiting_review, "finding has", "findings have"));
  if (repair.without_remedy > 0)
    text += fmt::format("{} no remedy.\n", counted(repair.without_remedy, "finding has", "findings have"));
  return text;
}

void RepairJson::add(const SourceInfo& info, const Repair& repair) {
  for (const FixedFinding& fixed : repair.fixed) {
    JsonWriter json(fixed_.emplace_back());
    begin_entry(json, info, fixed);
    json.member("remedy", to_string(fixed.remedy)).member("moved", fixed.moved).key("edits").begin_array();
    for (const Edit& edit : fixed.edits) write_edit(json, edit);
    json.end_array().end_object();
  }
  for (const LeftFinding& left : repair.left) {
    JsonWriter json(left_.emplace_back());
    begin_entry(json, info, left);
    json.member("reason", left.reason).end_object();
  }
  for (const Finding& finding : repair.revealed) {
    JsonWriter json(revealed_.emplace_back());
    begin_entry(json, info, finding);
    json.end_object();
  }
  for (const HarmonisedJoin& join : repair.harmonised) {
    JsonWriter json(harmonised_.emplace_back());
    json.begin_object()
        .member("glyph", join.glyph)
        .member("file", info.file)
        .member("x", join.position.x)
        .member("y", join.position.y);
    if (!join.master.empty()) json.member("master", join.master);
    json.member("jump_before", join.jump_before).member("jump_after", join.jump_after).end_object();
  }
  awaiting_review_ += repair.awaiting_review;
  without_remedy_ += repair.without_remedy;
}

std::string RepairJson::text() const {
  return fmt::format(
      R"({{"schema":1,"awaiting_review":{},"without_remedy":{},"fixed":{},"left":{},"revealed":{},"harmonised":{}}})"
      "\n",
      awaiting_review_, without_remedy_, list_json(fixed_), list_json(left_), list_json(revealed_),
      list_json(harmonised_));
}

}  // namespace glyphcomb
