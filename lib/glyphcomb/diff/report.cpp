// A comparison as text and as JSON.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {

std::string comparison_text(const SourceInfo& before, const SourceInfo& after, const Comparison& comparison) {
  std::string text = fmt::format("A  {}\nB  {}\n", detail::describe(before), detail::describe(after));
  if (before.units_per_em != after.units_per_em) {
    text += fmt::format("   scaled from an em of {} to {}\n", after.units_per_em, before.units_per_em);
  }
  constexpr std::string_view columns = "{:>10}  {:<24} {:<20} {:<16} {}\n";
  if (!comparison.changed.empty()) text += "\n" + fmt::format(columns, "distance", "glyph", "at", "advance", "points");
  for (const GlyphChange& change : comparison.changed) {
    const bool finite = std::isfinite(change.distance);
    text +=
        fmt::format(columns, finite ? fmt::format("{:.2f}", change.distance) : "no outline",
                    detail::printable(detail::describe_change(change.name, change.name_after)),
                    finite && change.distance > 0 ? detail::describe(change.on_before) : "",
                    detail::describe_change(detail::rounded_text(change.advance_before, 1),
                                            detail::rounded_text(change.advance_after, 1)),
                    detail::describe_change(std::to_string(change.points_before), std::to_string(change.points_after)));
  }
  for (const auto& [label, names] : {std::pair{"added", &comparison.added}, {"removed", &comparison.removed}}) {
    if (!names->empty())
      text += fmt::format("\n{}: {}\n", label, detail::printable(fmt::format("{}", fmt::join(*names, " "))));
  }
  return text + fmt::format("\n{} changed, {} added, {} removed, {} the same within {:g} units\n",
                            detail::grouped(comparison.changed.size()), detail::grouped(comparison.added.size()),
                            detail::grouped(comparison.removed.size()), detail::grouped(comparison.unchanged),
                            comparison.tolerance);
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
  for (const GlyphChange& change : comparison.changed) {
    json.begin_object().member("glyph", change.name).member("distance", change.distance);
    if (!std::isfinite(change.distance)) json.member("distance_kind", "unbounded");
    if (change.distance > 0) json.member("x", change.on_before.x).member("y", change.on_before.y);
    json.member("glyph_after", change.name_after)
        .member("advance_before", change.advance_before)
        .member("advance_after", change.advance_after);
    json.member("points_before", change.points_before).member("points_after", change.points_after).end_object();
  }
  json.end_array().end_object();
  return text + "\n";
}

}  // namespace glyphcomb
