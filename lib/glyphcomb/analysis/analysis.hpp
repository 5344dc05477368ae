// Everything that `glyphcomb analyze` measures of one glyph.
#pragma once

#include "glyphcomb/outline/glyph.hpp"
#include "glyphcomb/outline/joins.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {

struct AnalysisOptions {
  bool detail = false;  ///< Whether to list contours with their joins and inflections.
  ContinuityTolerance continuity = {};
  bool norms = false;  ///< Whether reports give the norms in full, and for every master.
};

struct Inflection {
  std::size_t segment = 0;
  double t = 0;
  Point position;
};

struct ContourAnalysis {
  bool closed = true;
  std::size_t first_point = 0;
  std::size_t point_count = 0;
  Measures measures;
  std::vector<Join> joins;
  std::vector<Inflection> inflections;  ///< Inside segments; one at a node shows in its join's curvatures.
};

struct GlyphAnalysis {
  Measures measures;
  std::optional<double> ink_area;  ///< What a non-zero fill covers; absent if the overlaps could not be resolved.
  std::size_t point_count = 0;
  JoinCounts joins;
  std::vector<ContourAnalysis> contours;  ///< Only with `detail`.
};

[[nodiscard]] GlyphAnalysis analyze(const Glyph& glyph, const AnalysisOptions& options = {});

}  // namespace glyphcomb
