#include "glyphcomb/sfnt/detail/hint_keeper.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {
namespace {

/// Whether `after` has the points of `before`, moved by no more than rounding a base and its offset does.
bool has_same_points(std::span<const Contour> before, std::span<const Contour> after) {
  constexpr double two_roundings = 1;  // On each axis.
  if (!point_compatible(before, after)) return false;
  for (std::size_t c = 0; c < before.size(); ++c) {
    for (std::size_t i = 0; i < before[c].points.size(); ++i) {
      const Vec2 moved = after[c].points[i].position - before[c].points[i].position;
      if (std::max(std::abs(moved.x), std::abs(moved.y)) > two_roundings) return false;
    }
  }
  return true;
}

/// The edges follow points that were rounded.
void round_stems(StemHints& hints) {
  for (StemHints::Stem& stem : hints.stems) {
    const double edge = std::floor(stem.edge + 0.5);
    stem = {stem.vertical, edge, std::floor(stem.edge + stem.width + 0.5) - edge};
  }
}

}  // namespace

HintKeeper::HintKeeper(const GlyphSource& source, const TableAccount& account, FontOutlines outlines, bool keeps_points)
    : font_(as_font(source)), keeps_points_(keeps_points) {
  if (font_ == nullptr) return;
  const bool from_truetype = source.info().outlines == OutlineFormat::glyf;
  const bool to_truetype = outlines == FontOutlines::truetype;
  keeps_stems_ = !from_truetype && !to_truetype;
  if (from_truetype && to_truetype)
    glyf_.emplace(account.in_source("glyf"), account.in_source("loca"), account.in_source("head"));
  // Charstrings carry their hints within them, where only running them all would tell.
  has_hints_ = !from_truetype || parsed<MaxpTable>(account.in_source("maxp")).maxSizeOfInstructions > 0;
}

void HintKeeper::set_private_dicts(PrivateDicts in_source, const std::vector<CffOperands>& written) {
  dict_of_glyph_ = std::move(in_source.of_glyph);
  for (const CffOperands& dict : in_source.dicts) is_dict_written_.push_back(std::ranges::count(written, dict) > 0);
}

GlyphHints HintKeeper::instructions_for(const Glyph& glyph) const {
  GlyphHints hints = glyf_->hints(index_of(glyph.id));
  if (keeps_points_) return hints;
  if (hints.component_flags.size() == glyph.components.size() &&
      has_same_points(font_->glyph(glyph.id).contours, glyph.contours)) {
    if (!glyph.contours.empty()) ++unchanged_;
    return hints;
  }
  // A composite is hinted through its bases.
  const bool loses_bases = has_hints_ && !hints.component_flags.empty() && glyph.components.empty();
  if (!hints.instructions.empty() || loses_bases) ++lost_;
  return {};
}

StemHints HintKeeper::stems_for(const Glyph& glyph) const {
  StemHints hints = FontHints::of_glyph(*font_, glyph.id);
  if (hints.stems.empty() && hints.flexes.empty()) return {};
  std::vector<Contour> before = font_->glyph(glyph.id).contours;
  // Stems that hold throughout do not depend on the direction of a contour, which may have been mended.
  for (std::size_t c = 0; hints.masks.empty() && c < std::min(before.size(), glyph.contours.size()); ++c) {
    if (before[c] == glyph.contours[c] || reversed(before[c]) != glyph.contours[c]) continue;
    before[c] = glyph.contours[c];
    std::erase_if(hints.flexes, [&](const StemHints::Flex& flex) { return flex.start.contour == c; });
  }
  const bool has_its_zones = dict_of_glyph_.empty() || is_dict_written_[dict_of_glyph_[index_of(glyph.id)]];
  if (!has_its_zones || !has_same_points(before, glyph.contours)) {
    ++lost_;
    return {};
  }
  if (before != glyph.contours) round_stems(hints);
  return hints;
}

KeptHints HintKeeper::hints_for(const Glyph& glyph) const {
  ++asked_;
  return {glyf_ ? instructions_for(glyph) : GlyphHints{}, keeps_stems_ ? stems_for(glyph) : StemHints{}};
}

std::optional<std::string> HintKeeper::loss() const {
  if (asked_ == 0 || (!glyf_ && !keeps_stems_))
    return has_hints_ ? std::optional("any hints of the glyphs") : std::nullopt;
  return lost_ == 0 ? std::nullopt : std::optional("the hints of " + counted(lost_, "changed glyph"));
}

}  // namespace glyphcomb::detail
