// A figure of one curve, or of several in a row.
#pragma once

#include <set>
#include "glyphcomb/analysis/curve_report.hpp"
#include "glyphcomb/proof/picture.hpp"

namespace glyphcomb {

enum class FigurePart : std::uint8_t { axes, polygon, hull, construction, circle, comb, hodograph, basis };

struct FigureOptions {
  std::set<FigurePart> parts{FigurePart::axes, FigurePart::polygon};
  std::optional<double> at = {};  ///< Marks that point. The construction and the circle take the middle without it.
  std::size_t comb_teeth = 60;
  std::optional<double> comb_length = {};  ///< Of the longest tooth; by default a fifth of the curves' size.
  ContinuityTolerance continuity = {};
};

/// Space curves are shown in parallel projection. Throws `UsageError` where `at` is a pole.
PagesWritten write_curve_figure(Sink& sink, const CurveChain& chain, const FigureOptions& options = {},
                                const PictureOptions& picture = {});

}  // namespace glyphcomb
