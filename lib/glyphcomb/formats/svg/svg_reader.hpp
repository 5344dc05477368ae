// SVG drawings, sprites and fonts as glyphs.
//
// A glyph is the ink of a drawing: its fills and strokes, composed in their order. One root user unit is one font unit,
// the lower left corner of the view box is the origin, and y is turned up; the view box's height is the em, and its
// width the advance. glyphcomb's own SVG states its metrics, and comes back exactly. What cannot be converted is named
// in a warning, and a drawing that paints something but gives an empty glyph is a shortfall for the observer.
#pragma once

#include <memory>

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

enum class SvgStrokes : std::uint8_t { outline, ignore };

enum class WhitePaint : std::uint8_t {
  paper,  ///< It cuts holes in darker paint. In a drawing without any, it is the ink.
  ink,
};

struct SvgOptions {
  std::optional<double> units_per_em = {};      ///< Scales each drawing so that its em has this size.
  Distance arc_tolerance = Distance::em(1e-5);  ///< For the cubics that stand for arcs and for the edges of strokes.
  SvgStrokes strokes = SvgStrokes::outline;
  WhitePaint white = WhitePaint::paper;
  /// Takes each painted path as it is drawn, open or closed, in place of its ink. That is what a new stroke needs.
  bool bare_paths = false;
  /// In place of `units_per_em` where that is absent, but an SVG font keeps its own em.
  std::optional<double> default_em = std::nullopt;
  /// Where neither is given, a folder, sprite or SVG font with a smaller em than this is scaled to one of 1000.
  double least_em_of_set = 0;
};

/// A drawing is one glyph, named after its file: `uni0041`, `u1F600`, `U+0041`, `a`, `A_` and `uE001-box` give code
/// points too. A file that draws nothing itself gives a glyph for each `symbol`, or for each `glyph` of its `font`.
/// With several files, one that fails goes to the observer; a single one throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> read_svg(const InputFile& file, const SvgOptions& options = {},
                                                    const Observer& observer = {});
/// A warning that several files share is given once.
[[nodiscard]] std::unique_ptr<GlyphSource> read_svg_folder(const std::filesystem::path& folder,
                                                           const SvgOptions& options = {},
                                                           const Observer& observer = {});

}  // namespace glyphcomb
