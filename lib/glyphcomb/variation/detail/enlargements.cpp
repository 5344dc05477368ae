#include "glyphcomb/variation/detail/enlargements.hpp"

#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

std::vector<double> enlargements(const std::vector<FamilyGlyph>& glyphs, const std::vector<bool>& chosen) {
  constexpr double noise = 1.001;  // A rotation's entries are stored with a few decimals.
  constexpr double most = 1000;    // A cycle of components would have no end.
  std::vector<double> factors(glyphs.size(), 1);
  bool grew = true;
  for (std::size_t depth = 0; grew && depth < limits::nesting; ++depth) {
    grew = false;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
      for (const StoredDrawing& drawing : glyphs[i].drawings) {
        for (const Component& part : drawing.glyph.components) {
          const double factor = std::min(factors[i] * stretch_of(part.transform), most);
          if (!chosen[i] || index_of(part.base) >= glyphs.size() || factor <= factors[index_of(part.base)]) continue;
          grew = grew || factor > noise * factors[index_of(part.base)];
          factors[index_of(part.base)] = factor;
        }
      }
    }
  }
  return factors;
}

}  // namespace glyphcomb::detail
