// The panels of a glyph's page.
#pragma once

#include "glyphcomb/proof/detail/glyph_drawing.hpp"

namespace glyphcomb::detail {

/// Points, handles, numbers, directions and components; `findings` are numbered from 1.
/// Returns whether every node got its number.
bool add_structure_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                         std::span<const GlyphFinding> findings, const Box& frame, const Affine& to_page);

/// The comb with its ruler, join classes and inflections.
void add_curvature_panel(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame,
                         const Affine& to_page);

/// The structure of the part of a crowded glyph that `to_page` puts in the frame.
void add_enlarged_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                        std::span<const GlyphFinding> findings, const Box& frame, const Affine& to_page);

/// Signed curvature against length.
void add_curvature_plot(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame);

/// A place to magnify.
struct Inset {
  std::string caption;
  Point centre;
  double width = 0;   ///< In font units.
  Location location;  ///< Empty for that of the page.
  bool is_finding = false;
};

/// The findings first, and then the tight places that no earlier inset shows.
[[nodiscard]] std::vector<Inset> insets_for(const Document& document, const GlyphDrawing& drawing,
                                            std::span<const GlyphFinding> findings);
/// The picture fills the top of `frame`, a square, and the caption the rest.
void add_inset(Page& page, const Document& document, const GlyphDrawing& drawing, const Inset& inset, const Box& frame);

/// Where a finding lies in `drawing`, which may be at another location.
[[nodiscard]] Point position_in(const Document& document, const GlyphDrawing& drawing, const GlyphFinding& entry);

}  // namespace glyphcomb::detail
