#include "glyphcomb/analysis/analysis.hpp"

#include "glyphcomb/region/region.hpp"

namespace glyphcomb {

GlyphAnalysis analyze(const Glyph& glyph, const AnalysisOptions& options) {
  GlyphAnalysis result{measure(glyph.contours), Region(glyph.contours).ink_area(), point_count(glyph.contours),
                       count_joins(glyph.contours, options.continuity)};
  if (!options.detail) return result;
  std::size_t first_point = 0;
  for (const Contour& contour : glyph.contours) {
    result.contours.push_back({contour.closed, first_point, contour.points.size(), measure({&contour, 1}),
                               joins(contour, options.continuity, first_point)});
    const auto parts = segments(contour);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (const double t : inflections(parts[i].curve)) {
        result.contours.back().inflections.push_back({i, t, evaluate(parts[i].curve, t)});
      }
    }
    first_point += contour.points.size();
  }
  return result;
}

}  // namespace glyphcomb
