#include "glyphcomb/check/detail/urgency.hpp"

namespace glyphcomb::detail {
namespace {

/// Latin-1 is in nearly every text, so a fault in it is seen about this many times as often as one in another glyph.
constexpr double weight_of_common_characters = 8;

double prominence(const Finding& finding) {
  constexpr char32_t end_of_latin_1 = 0x100;
  if (finding.glyph == ".notdef") return 0;  // It is seen only where something else has gone wrong.
  const bool is_common = finding.code_point.value_or(end_of_latin_1) < end_of_latin_1;
  return std::sqrt((1 + finding.size) * static_cast<double>(1 + finding.also_in.size())) *
         (is_common ? weight_of_common_characters : 1);
}

}  // namespace

void sort_by_urgency(std::vector<const Finding*>& findings) {
  std::ranges::stable_sort(findings, std::greater(),
                           [](const Finding* finding) { return std::pair(finding->severity, prominence(*finding)); });
}

std::vector<const Finding*> most_urgent(std::vector<const Finding*> findings, std::size_t count) {
  std::erase_if(findings, [](const Finding* finding) { return finding->severity == Severity::info; });
  sort_by_urgency(findings);
  std::set<std::pair<GlyphId, Check>> named;
  std::vector<const Finding*> first;
  for (const Finding* const finding : findings) {
    if (first.size() < count && named.emplace(finding->glyph_id, finding->check).second) first.push_back(finding);
  }
  return first;
}

}  // namespace glyphcomb::detail
