#include "glyphcomb/findings/detail/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb::detail {

std::string place_text(const SourceInfo& info, const Finding& finding) {
  // These are about the glyph as a whole, or their message names the component or anchor.
  if (lies_outside_the_outline(finding.check)) return finding.master;
  const std::string location = finding.master.empty() ? info.describe(finding.location) : finding.master;
  return fmt::format("contour {}, point {} at {}{}", finding.contour, finding.point, describe(finding.position),
                     location.empty() ? "" : ", " + location);
}

std::string line_text(const Finding& finding) { return fmt::format("{}:{}", finding.source_file, finding.line); }

std::string others_text(const Finding& finding) {
  constexpr std::size_t most = 6;
  std::vector<std::string> names;
  GlyphId last = finding.glyph_id;
  for (const Occurrence& other : finding.also_in) {
    if (other.glyph_id != finding.glyph_id && other.glyph_id != std::exchange(last, other.glyph_id))
      names.push_back(shown_name(other.glyph, other.character));
  }
  std::string text = fmt::format("{}", fmt::join(std::span(names).first(std::min(names.size(), most)), ", "));
  if (names.size() > most) text += fmt::format(" and {} more", grouped(names.size() - most));
  return text;
}

std::string totals_text(const CheckResult& result) {
  std::string text = fmt::format("{}, {} and {} info in {}", counted(result.count(Severity::error), "error"),
                                 counted(result.count(Severity::warning), "warning"),
                                 grouped(result.count(Severity::info)), counted(result.glyph_count, "glyph"));
  if (!result.known.empty()) text += fmt::format("; {} known", grouped(result.known.size()));
  const auto is_advisory = [](const Finding& finding) { return finding.advisory && finding.severity > Severity::info; };
  if (const auto count = std::ranges::count_if(result.findings, is_advisory); count > 0)
    text +=
        fmt::format("; {} from checks that the known findings do not cover", grouped(static_cast<std::size_t>(count)));
  if (result.waived > 0) text += fmt::format("; {} waived", grouped(result.waived));
  return text;
}

}  // namespace glyphcomb::detail
