// The pages of `glyphcomb fix --proof`: each change enlarged, before and after.
#pragma once

#include "glyphcomb/outline/source.hpp"
#include "glyphcomb/proof/picture.hpp"

namespace glyphcomb {

struct PicturedChange {
  std::string title;
  std::string caption;
  Glyph before;
  Glyph after;
  Point place;  ///< The points that differ nearest to it are enlarged.
};

PagesWritten write_change_pages(Sink& sink, const SourceInfo& info, std::span<const PicturedChange> changes,
                                const PictureOptions& picture = {});

}  // namespace glyphcomb
