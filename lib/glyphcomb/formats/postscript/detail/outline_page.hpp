// An artwork as the drawing operators that EPS and PDF share.
#pragma once

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/artwork.hpp"

namespace glyphcomb::detail {

struct OutlinePage {
  Vec2 size;  ///< In points.
  std::string drawing;
};

/// `size` is that of the em, in points.
[[nodiscard]] OutlinePage outline_page(const Artwork& artwork, const SourceInfo& info, double size);

/// PDF knows no exponents.
[[nodiscard]] inline std::string plain_number(double value) { return rounded_text(value, 6); }

}  // namespace glyphcomb::detail
