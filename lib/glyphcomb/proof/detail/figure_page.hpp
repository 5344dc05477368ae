// Lays out the figure of a curve.
#pragma once

#include "glyphcomb/proof/curve_figure.hpp"
#include "glyphcomb/proof/detail/label_font.hpp"

namespace glyphcomb::detail {

[[nodiscard]] Page curve_figure(const CurveChain& chain, const FigureOptions& options, const LabelFont& font);

}  // namespace glyphcomb::detail
