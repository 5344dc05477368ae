// Lays out the figure of a curve.
#pragma once

#include "glyphcomb/proof/curve_figure.hpp"
#include "glyphcomb/page/detail/label_font.hpp"

namespace glyphcomb::detail {

[[nodiscard]] Page curve_figure(const CurveChain& chain, const FigureOptions& options, const LabelFont& font);

}  // namespace glyphcomb::detail
