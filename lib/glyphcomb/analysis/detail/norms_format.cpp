#include "glyphcomb/analysis/detail/norms_format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb::detail {
namespace {

std::string norm_text(double value) { return rounded_text(value, 1); }
std::string percent_text(double share) { return rounded_text(100 * share, 0) + "%"; }

std::optional<std::string_view> direction_text(OuterDirection direction) {
  if (direction == OuterDirection::either) return std::nullopt;
  return direction == OuterDirection::clockwise ? "clockwise" : "counter-clockwise";
}

std::string habits_text(const Norms& norms) {
  std::vector<std::string> habits{norms.slant == 0 ? "upright" : fmt::format("slant {}°", norm_text(norms.slant))};
  if (const auto way = direction_text(norms.direction)) habits.push_back(fmt::format("outer contours {}", *way));
  habits.push_back(fmt::format("{} in {} of the glyphs", norms.keeps_overlaps ? "keeps overlaps," : "overlaps",
                               percent_text(norms.overlap_share)));
  return fmt::format("{}", fmt::join(habits, "; "));
}

std::string norm_row(std::string_view name, const NormBasis& basis, double value, const std::string& more) {
  const std::string glyphs =
      basis.suffix.empty() ? basis.script : fmt::format("{} .{}", basis.script, printable(basis.suffix));
  const std::string row = fmt::format("    {:<24} {:<18} {:>8} {:>9}  {}", name, glyphs, norm_text(value),
                                      fmt::format("{} of {}", basis.agreeing, basis.measured), more);
  return row.substr(0, row.find_last_not_of(' ') + 1) + "\n";
}

void write_basis(JsonWriter& json, const NormBasis& basis) {
  json.member("script", basis.script).member("suffix", basis.suffix);
  json.member("agreeing", basis.agreeing).member("measured", basis.measured).end_object();
}

void write_members(JsonWriter& json, const SourceInfo& info, const Norms& norms) {
  if (!norms.master.empty()) json.member("master", norms.master);
  if (!norms.location.empty()) write_location(json, info, norms.location);
  json.key("heights").begin_array();
  for (const HeightNorm& norm : norms.heights)
    write_basis(
        json.begin_object().member("name", norm.name).member("height", norm.height).member("overshoot", norm.overshoot),
        norm);
  json.end_array().key("stems").begin_array();
  for (const StemNorm& norm : norms.stems)
    write_basis(json.begin_object().member("name", norm.name).member("width", norm.width), norm);
  json.end_array().key("marks").begin_array();
  for (const MarkNorm& norm : norms.marks) {
    json.begin_object().member("mark", norm.mark).member("on_capitals", norm.on_capitals);
    write_basis(json.member("height", norm.height).member("offset", norm.offset), norm);
  }
  json.end_array().member("slant", norms.slant).member("direction", direction_text(norms.direction));
  json.member("keeps_overlaps", norms.keeps_overlaps).member("overlap_share", norms.overlap_share);
  json.member("exact_horizontals", norms.exact_horizontals).member("exact_verticals", norms.exact_verticals);
  json.member("on_grid_share", norms.on_grid_share).member("overhang", norms.overhang);
  json.member("sampled_glyphs", norms.sampled_glyphs);
}

}  // namespace

std::string norms_summary(const Norms& norms) {
  std::vector<std::string> sizes;
  for (const std::string_view name : {"cap height", "x-height"}) {
    if (const HeightNorm* const norm = norms.height(name))
      sizes.push_back(fmt::format("{} {}", name, norm_text(norm->height)));
  }
  for (const std::string_view name : {"capital stems", "lowercase stems"}) {
    if (const StemNorm* const norm = norms.stem(name))
      sizes.push_back(fmt::format("{} {}", name, norm_text(norm->width)));
  }
  if (sizes.empty()) return fmt::format("  norms    {}\n", habits_text(norms));
  return fmt::format("  norms    {}\n           {}\n", fmt::join(sizes, ", "), habits_text(norms));
}

std::string norms_in_full(const SourceInfo& info, const Norms& norms) {
  const std::string where = norms.master.empty() ? info.describe(norms.location) : norms.master;
  std::string text = fmt::format("Norms{}\n", where.empty() ? "" : " of " + printable(where));
  const auto heading = [&](bool any, std::string_view name, std::string_view value) {
    if (any) text += fmt::format("  {:<26} {:<18} {:>8} {:>9}\n", name, "glyphs", value, "agreeing");
  };
  heading(!norms.heights.empty(), "heights", "height");
  for (const HeightNorm& norm : norms.heights)
    text += norm_row(norm.name, norm, norm.height, norm.overshoot ? "overshoot " + norm_text(*norm.overshoot) : "");
  heading(!norms.stems.empty(), "strokes", "width");
  for (const StemNorm& norm : norms.stems) text += norm_row(norm.name, norm, norm.width, "");
  heading(!norms.marks.empty(), "marks", "height");
  for (const MarkNorm& norm : norms.marks) {
    text += norm_row(
        fmt::format("{} on {}", describe(std::span(&norm.mark, 1)), norm.on_capitals ? "capitals" : "lowercase"), norm,
        norm.height, "off centre by " + norm_text(norm.offset));
  }
  text += fmt::format("  habits, from {}\n    {}\n", counted(norms.sampled_glyphs, "glyph"), habits_text(norms));
  if (norms.exact_horizontals)
    text += fmt::format("    {} of the horizontals are exact\n", percent_text(*norms.exact_horizontals));
  if (norms.exact_verticals)
    text += fmt::format("    {} of the verticals are exact\n", percent_text(*norms.exact_verticals));
  return text + fmt::format("    {} of the glyphs are on the grid; ink overhangs the advance by up to {}\n",
                            percent_text(norms.on_grid_share), norm_text(norms.overhang));
}

void write_norms(JsonWriter& json, const SourceInfo& info, std::span<const Norms> masters) {
  write_members(json.begin_object(), info, masters.front());
  if (masters.size() > 1) {
    json.key("masters").begin_array();
    for (const Norms& master : masters) {
      write_members(json.begin_object(), info, master);
      json.end_object();
    }
    json.end_array();
  }
  json.end_object();
}

}  // namespace glyphcomb::detail
