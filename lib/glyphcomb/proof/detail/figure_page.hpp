// Lays out the figure of a curve.
#pragma once

#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/proof/curve_figure.hpp"

namespace glyphcomb::detail {

[[nodiscard]] Page curve_figure(const CurveChain& chain, const FigureOptions& options, const LabelFont& font);

}  // namespace glyphcomb::detail
