// Outlines as EPS and PDF: filled paths in font units, to a millionth of a unit. Quadratics are elevated exactly.
// `size` is that of the em, in points.
#pragma once

#include "glyphcomb/formats/artwork.hpp"

namespace glyphcomb {

inline constexpr double default_page_em = 144;

[[nodiscard]] std::string to_eps(const Artwork& artwork, const SourceInfo& info, double size = default_page_em);
[[nodiscard]] std::string to_pdf(const Artwork& artwork, const SourceInfo& info, double size = default_page_em);

}  // namespace glyphcomb
