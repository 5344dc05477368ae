#include "glyphcomb/convert/detail/ufo_glyphs.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

UfoGlyphs::UfoGlyphs(const GlyphSource& source, std::span<const GlyphId> written, const ConvertOptions& options)
    : options_(options),
      from_ufo_(source.info().outlines == OutlineFormat::glif || source.info().outlines == OutlineFormat::glyphs),
      fitted_(options.curves != CurveType::keep || options.round || restyles(options)),
      grid_(source.info().grid()),
      names_(unique_glyph_names(source, written)) {}

bool UfoGlyphs::can_hold(const Component& part) const {
  const Affine& m = part.transform;
  if (!names_.contains(part.base)) return false;
  if (!from_ufo_ && m.determinant() < 0) return false;  // A UFO reverses a mirrored component, and a font does not.
  // A fitted base is right only where it is merely moved.
  const bool stays_on_grid = !options_.round || (m.dx == std::floor(m.dx) && m.dy == std::floor(m.dy));
  return !fitted_ || (m.is_translation() && stays_on_grid);
}

void UfoGlyphs::prepare(Glyph& glyph, const std::function<bool(const Component&)>& turn_with_base) const {
  std::erase_if(glyph.components, [&](const Component& part) { return !can_hold(part) || !turn_with_base(part); });
  for (Component& part : glyph.components) part.name = names_.at(part.base);
  if (const auto name = names_.find(glyph.id); name != names_.end()) glyph.name = name->second;
  const bool is_redrawn = fitted_ || options_.remove_overlaps;
  for (Contour& contour : glyph.contours) {
    const bool has_its_flags = from_ufo_ && (!is_redrawn || std::ranges::any_of(contour.points, &StoredPoint::smooth));
    if (!has_its_flags) mark_smooth_nodes(contour, grid_);
  }
}

std::map<GlyphId, std::string> unique_glyph_names(const GlyphSource& source, std::span<const GlyphId> glyphs) {
  std::map<GlyphId, std::string> names;
  std::set<std::string> taken;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const std::string stored = printable(source.glyph_name(glyphs[i]));
    std::string name = stored;
    for (std::size_t number = i; name.empty() || !taken.insert(name).second; ++number)
      name = fmt::format("{}#{}", stored, number);
    names[glyphs[i]] = std::move(name);
  }
  return names;
}

}  // namespace glyphcomb::detail
