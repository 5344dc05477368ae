// Outlines as DXF (AutoCAD 2000), for cutting and CAD.
#pragma once

#include "glyphcomb/formats/artwork.hpp"

namespace glyphcomb {

/// One entity a contour: an LWPOLYLINE where it is all lines, and otherwise a cubic SPLINE that equals it exactly.
/// Coordinates are font units or, with `size` as that of the em in points, millimetres.
[[nodiscard]] std::string to_dxf(const Artwork& artwork, const SourceInfo& info,
                                 std::optional<double> size = std::nullopt);

}  // namespace glyphcomb
