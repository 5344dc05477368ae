#include "glyphcomb/convert/detail/family_components.hpp"

namespace glyphcomb::detail {
namespace {

/// The finder compares layers by their regions, so each master poses as one. Its layer holds positions, not deltas.
VariationRegion region_of_master(std::size_t master) { return {{0, static_cast<int>(master), 0}}; }

}  // namespace

FoundComponents find_family_components(const Family& family, const std::vector<bool>& chosen) {
  const std::vector<FamilyGlyph>& glyphs = family.data().glyphs;
  std::vector<GlyphId> ids;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const FamilyGlyph& glyph = glyphs[i];
    const auto is_plain = [&](const StoredDrawing& drawing) {
      return drawing.error.empty() && drawing.glyph.components.empty() && !drawing.has_named_points &&
             point_compatible(drawing.glyph.contours, glyph.drawings.front().glyph.contours);
    };
    if (chosen[i] && glyph.exported && glyph.name != ".notdef" && !glyph.drawings.empty() &&
        std::ranges::all_of(glyph.drawings, is_plain))
      ids.push_back(glyph_id(i));
  }
  return find_components(ids, [&](GlyphId id) {
    const std::vector<StoredDrawing>& drawings = glyphs[index_of(id)].drawings;
    VaryingOutline outline{{}, {std::ranges::min_element(drawings, {}, &StoredDrawing::master)->glyph.contours}};
    for (const StoredDrawing& drawing : drawings)
      outline.layer_of(region_of_master(drawing.master)) = drawing.glyph.contours;
    return outline;
  });
}

std::vector<Component> components_in_master(const Family& family, std::span<const VaryingComponent> parts,
                                            std::size_t master) {
  std::vector<Component> components;
  for (const VaryingComponent& part : parts) {
    const auto shift = part.shifts.find(region_of_master(master));
    components.push_back({part.base, family.data().glyphs[index_of(part.base)].name,
                          Affine::translation(shift == part.shifts.end() ? Vec2{} : shift->second)});
  }
  return components;
}

}  // namespace glyphcomb::detail
