// Lays out the pages of a repair.
#pragma once

#include "glyphcomb/proof/changes.hpp"
#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/proof/proof.hpp"

namespace glyphcomb::detail {

void lay_out_changes(const SourceInfo& info, std::span<const PicturedChange> changes, Paper paper,
                     const LabelFont& font, const PageSink& sink);

}  // namespace glyphcomb::detail
