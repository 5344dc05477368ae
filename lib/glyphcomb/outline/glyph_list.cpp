#include "glyphcomb/outline/glyph_list.hpp"

#include <algorithm>

#include "glyphcomb/core/limits.hpp"

namespace glyphcomb {
namespace {

bool is_well_formed(const Contour& contour) {
  const auto& points = contour.points;
  if (!contour.closed && !points.empty() && !(points.front().on_curve() && points.back().on_curve())) return false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].kind != PointKind::cubic) continue;
    const PointKind before = points[(i + points.size() - 1) % points.size()].kind;
    const PointKind after = points[(i + 1) % points.size()].kind;
    if (std::min(before, after) != PointKind::on_curve || std::max(before, after) != PointKind::cubic) return false;
  }
  return true;
}

/// Whether the component's share of `contours` is still its base, transformed. Some formats reverse a mirrored one.
bool still_draws(const Glyph& base, const Component& part, std::span<const Contour> contours) {
  static constexpr double rounding = 1e-6;  // In font units: above the error of a transform, and below any edit.
  const auto same = [](const Contour& a, const Contour& b) {
    return a.closed == b.closed &&
           std::ranges::equal(a.points, b.points, [](const StoredPoint& p, const StoredPoint& q) {
             return p.kind == q.kind && distance(p.position, q.position) < rounding;
           });
  };
  return part.first_contour <= contours.size() && part.contour_count <= contours.size() - part.first_contour &&
         std::ranges::equal(base.contours, contours.subspan(part.first_contour, part.contour_count),
                            [&](const Contour& own, const Contour& placed) {
                              const Contour moved = transformed(own, part.transform);
                              return same(moved, placed) ||
                                     (part.transform.determinant() < 0 && same(reversed(moved), placed));
                            });
}

/// Takes the components from the glyphs that lead to a cycle, or are nested too deeply. Their contours stay.
void unlink_cyclic_components(std::vector<Glyph>& glyphs) {
  // Each round settles the glyphs whose bases were settled before it.
  std::vector<Glyph*> waiting;
  waiting.reserve(glyphs.size());
  for (Glyph& own : glyphs) waiting.push_back(&own);
  std::vector<bool> settled(glyphs.size());
  for (std::size_t round = 0; round < limits::nesting && !waiting.empty(); ++round) {
    const std::vector<bool> before = settled;
    const auto has_settled_base = [&](const Component& part) -> bool { return before[index_of(part.base)]; };
    for (const Glyph* const own : waiting)
      settled[index_of(own->id)] = std::ranges::all_of(own->components, has_settled_base);
    std::erase_if(waiting, [&](const Glyph* own) -> bool { return settled[index_of(own->id)]; });
  }
  for (Glyph* const own : waiting) own->components.clear();
}

}  // namespace

void GlyphList::relink_components() {
  for (Glyph& own : glyphs_) {
    std::size_t next_contour = 0;
    std::vector<Component> kept;
    for (Component& part : own.components) {
      const auto base = by_name_.find(part.name);
      if (base == by_name_.end() || part.first_contour < next_contour ||
          !still_draws(glyphs_[index_of(base->second)], part, own.contours))
        continue;
      part.base = base->second;
      next_contour = part.first_contour + part.contour_count;
      kept.push_back(std::move(part));
    }
    own.components = std::move(kept);
  }
  unlink_cyclic_components(glyphs_);
}

GlyphList::GlyphList(SourceInfo info, std::vector<Glyph> glyphs) : info_(std::move(info)), glyphs_(std::move(glyphs)) {
  info_.glyph_count = glyphs_.size();
  for (std::size_t i = 0; i < glyphs_.size(); ++i) {
    glyphs_[i].id = glyph_id(i);
    by_name_.try_emplace(glyphs_[i].name, glyph_id(i));
    for (const char32_t code_point : glyphs_[i].unicodes) by_code_point_.try_emplace(code_point, glyph_id(i));
    if (!std::ranges::all_of(glyphs_[i].contours, is_well_formed))
      throw UsageError("glyph '" + glyphs_[i].name +
                       "': cubic points come in pairs between on-curve ones, and an open contour ends on the curve");
  }
  if (std::ranges::any_of(glyphs_, [](const Glyph& own) { return !own.components.empty(); })) relink_components();
}

std::optional<GlyphId> GlyphList::find(char32_t code_point) const {
  const auto found = by_code_point_.find(code_point);
  return found == by_code_point_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<GlyphId> GlyphList::find_named(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

Glyph GlyphList::load(GlyphId id, const Location& /*location*/) const { return glyphs_[index_of(id)]; }

std::optional<TextPlace> GlyphList::place_of(GlyphId id, const Location& /*location*/, std::size_t contour,
                                             std::size_t /*point*/) const {
  if (index_of(id) >= places_.size() || contour >= places_[index_of(id)].lines.size()) return std::nullopt;
  return TextPlace{places_[index_of(id)].file, places_[index_of(id)].lines[contour]};
}

}  // namespace glyphcomb
