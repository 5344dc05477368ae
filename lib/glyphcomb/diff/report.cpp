// A comparison as text and as JSON.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/detail/wording.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {
namespace {

/// The JSON has them all.
constexpr std::size_t most_heirs_named = 40;

void write_distance(detail::JsonWriter& json, const std::string& name, double distance) {
  json.member(name, distance);
  if (!std::isfinite(distance)) json.member(name + "_kind", "unbounded");
}

void write_master(detail::JsonWriter& json, const SourceInfo& before, const ComparedMaster& master) {
  if (!master.location.empty()) detail::write_location(json.member("master", master.name), before, master.location);
}

void write_change(detail::JsonWriter& json, const SourceInfo& before, const GlyphChange& change,
                  const std::map<GlyphId, std::string_view>& names) {
  write_distance(json.begin_object().member("glyph", change.name), "distance", change.distance);
  if (change.distance > 0) json.member("x", change.on_before.x).member("y", change.on_before.y);
  write_distance(json, "visible_distance", change.visible_distance);
  if (change.visible_distance > 0)
    json.member("visible_x", change.visible_before.x).member("visible_y", change.visible_before.y);
  json.member("glyph_after", change.name_after)
      .member("advance_before", change.advance_before)
      .member("advance_after", change.advance_after);
  json.member("points_before", change.points_before).member("points_after", change.points_after);
  if (change.inherited_from && names.contains(*change.inherited_from))
    json.member("inherited_from", names.at(*change.inherited_from));
  write_master(json, before, change.master);
  if (!change.masters.empty()) {
    json.key("masters").begin_array();
    for (const MasterChange& own : change.masters) {
      write_master(json.begin_object(), before, own);
      write_distance(json, "distance", own.distance);
      write_distance(json, "visible_distance", own.visible_distance);
      json.member("advance_before", own.advance_before).member("advance_after", own.advance_after).end_object();
    }
    json.end_array();
  }
  json.end_object();
}

}  // namespace

std::string comparison_text(const SourceInfo& before, const SourceInfo& after, const Comparison& comparison) {
  std::string text = fmt::format("A  {}\nB  {}\n", detail::describe(before), detail::describe(after));
  if (before.units_per_em != after.units_per_em) {
    text += fmt::format("   scaled from an em of {} to {}\n", after.units_per_em, before.units_per_em);
  }
  constexpr std::string_view columns = "{:>10}  {:>10}  {:<24} {:<20} {:<16} {:<12} {}";
  const auto add_line = [&](const std::string& line) {
    text += detail::printable(line.substr(0, line.find_last_not_of(' ') + 1)) + "\n";
  };
  if (!comparison.changed.empty()) {
    text += "\n";
    add_line(fmt::format(columns, "visible", "distance", "glyph", "at", "advance", "points",
                         comparison.changed.front().masters.empty() ? "" : "master"));
  }
  for (const detail::ChangeGroup& group : detail::groups_of_changes(comparison)) {
    const GlyphChange& change = *group.change;
    const bool is_seen = change.visible_distance > comparison.tolerance;
    const bool has_place =
        std::isfinite(is_seen ? change.visible_distance : change.distance) && (is_seen || change.distance > 0);
    add_line(
        fmt::format(columns, detail::distance_text(change.visible_distance), detail::distance_text(change.distance),
                    detail::name_text(change),
                    has_place ? detail::describe(is_seen ? change.visible_before : change.on_before) : "",
                    detail::advance_text(change),
                    detail::describe_change(std::to_string(change.points_before), std::to_string(change.points_after)),
                    detail::masters_text(change)));
    if (!group.heirs.empty()) add_line(fmt::format("{:26}{}", "", detail::heirs_text(group, most_heirs_named)));
  }
  if (!comparison.moved.empty()) text += "\nanchors and components:\n";
  for (const std::string& line : detail::moved_lines(comparison)) add_line("  " + line);
  for (const auto& [label, names] : {std::pair{"added", &comparison.added}, {"removed", &comparison.removed}}) {
    if (!names->empty())
      text += fmt::format("\n{}: {}\n", label, detail::printable(fmt::format("{}", fmt::join(*names, " "))));
  }
  return text + "\n" + detail::totals_text(comparison) + "\n";
}

std::string comparison_json(const SourceInfo& before, const SourceInfo& after, const Comparison& comparison) {
  std::string text;
  detail::JsonWriter json(text);
  json.begin_object().member("schema", 1);
  for (const auto& [key, info] : {std::pair{"before", &before}, {"after", &after}}) {
    detail::write_source_identity(json.key(key).begin_object(), *info);
    json.end_object();
  }
  json.member("tolerance", comparison.tolerance).member("unchanged", comparison.unchanged);
  json.key("added").array(comparison.added).key("removed").array(comparison.removed).key("changed").begin_array();
  std::map<GlyphId, std::string_view> names;
  for (const GlyphChange& change : comparison.changed) names[change.before] = change.name;
  for (const GlyphChange& change : comparison.changed) write_change(json, before, change, names);
  json.end_array().member("ink_only", comparison.ink_only).key("moved").begin_array();
  for (const MovedPart& part : comparison.moved) {
    json.begin_object()
        .member("glyph", part.glyph)
        .member("kind", part.kind == MovedPart::Kind::anchor ? "anchor" : "component");
    json.member("name", part.name).member("from", part.from).member("to", part.to).member("reshaped", part.reshaped);
    write_master(json, before, part.master);
    json.end_object();
  }
  json.end_array().end_object();
  return text + "\n";
}

}  // namespace glyphcomb
