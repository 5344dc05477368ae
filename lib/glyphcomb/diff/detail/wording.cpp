#include "glyphcomb/diff/detail/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb::detail {
namespace {

const std::string& label_of(const GlyphChange& change) { return change.label.empty() ? change.name : change.label; }

std::string move_text(const MovedPart& part) {
  const std::string subject =
      fmt::format("{}: {} '{}'", part.glyph, part.kind == MovedPart::Kind::anchor ? "anchor" : "component", part.name);
  if (!part.from) return fmt::format("{} added at {}", subject, describe(part.to.value_or(Point{})));
  if (!part.to) return fmt::format("{} removed from {}", subject, describe(*part.from));
  return fmt::format("{} {} {}", subject, part.reshaped ? "scaled or turned, at" : "moved",
                     describe_change(describe(*part.from), describe(*part.to)));
}

}  // namespace

std::vector<ChangeGroup> groups_of_changes(const Comparison& comparison) {
  std::vector<ChangeGroup> groups;
  std::map<GlyphId, std::size_t> index;
  for (const GlyphChange& change : comparison.changed) {
    if (change.inherited_from) continue;
    index[change.before] = groups.size();
    groups.push_back({&change});
  }
  for (const GlyphChange& change : comparison.changed) {
    if (!change.inherited_from) continue;
    const auto base = index.find(*change.inherited_from);
    if (base == index.end()) {
      groups.push_back({&change});
    } else {
      groups[base->second].heirs.push_back(&change);
    }
  }
  for (ChangeGroup& group : groups) std::ranges::sort(group.heirs, {}, &GlyphChange::before);
  std::ranges::stable_sort(groups, std::greater(), [](const ChangeGroup& group) {
    return std::pair(group.change->visible_distance,
                     std::abs(group.change->advance_after - group.change->advance_before));
  });
  return groups;
}

std::string name_text(const GlyphChange& change) {
  return label_of(change) != change.name ? change.label : describe_change(change.name, change.name_after);
}

std::string distance_text(double distance) {
  return std::isfinite(distance) ? fmt::format("{:.2f}", distance) : "no outline";
}

std::string advance_text(const GlyphChange& change) {
  return describe_change(rounded_text(change.advance_before, 1), rounded_text(change.advance_after, 1));
}

std::string masters_text(const GlyphChange& change) {
  if (change.masters.size() <= 1) return change.master.name;
  return fmt::format("{} and {}", change.master.name, counted(change.masters.size() - 1, "other master"));
}

std::string heirs_text(const ChangeGroup& group, std::size_t most_named) {
  if (group.heirs.empty()) return {};
  std::vector<std::string_view> names;
  for (const GlyphChange* const heir : std::span(group.heirs).first(std::min(group.heirs.size(), most_named)))
    names.emplace_back(label_of(*heir));
  const std::size_t more = group.heirs.size() - names.size();
  return fmt::format("Also in {}{}.", fmt::join(names, ", "),
                     more == 0 ? "" : fmt::format(" and {} more", grouped(more)));
}

std::vector<std::string> moved_lines(const Comparison& comparison) {
  std::vector<std::string> lines;
  std::map<std::string, std::size_t> index;
  for (const MovedPart& part : comparison.moved) {
    const auto [entry, is_new] = index.try_emplace(move_text(part), lines.size());
    if (is_new) lines.push_back(entry->first);
    if (!part.master.name.empty()) lines[entry->second] += (is_new ? " in " : "; ") + part.master.name;
  }
  return lines;
}

std::string totals_text(const Comparison& comparison) {
  return fmt::format("{} changed, {} added, {} removed, {} the same within {:g} {}{}",
                     grouped(comparison.changed.size()), grouped(comparison.added.size()),
                     grouped(comparison.removed.size()), grouped(comparison.unchanged), comparison.tolerance,
                     comparison.tolerance == 1 ? "unit" : "units", comparison.ink_only ? " of visible ink" : "");
}

}  // namespace glyphcomb::detail
