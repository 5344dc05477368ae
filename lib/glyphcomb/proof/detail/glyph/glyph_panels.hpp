// The panels of a glyph's page.
#pragma once

#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"
#include "glyphcomb/proof/detail/review/close_up.hpp"

namespace glyphcomb::detail {

/// One for each of the first findings of a page.
using Subjects = std::vector<std::shared_ptr<const FaultSubject>>;

/// Points, handles, numbers, directions and components; `findings` are numbered from 1.
void add_structure_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                         std::span<const GlyphFinding> findings, const Subjects& subjects, const Box& frame,
                         const Affine& to_page);

/// The comb with its ruler, join classes and inflections.
void add_curvature_panel(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame,
                         const Affine& to_page);

/// The structure of the part of a crowded glyph that `to_page` puts in the frame.
void add_enlarged_panel(Page& page, const Document& document, const GlyphDrawing& drawing,
                        std::span<const GlyphFinding> findings, const Box& frame, const Affine& to_page);

/// Signed curvature against length.
void add_curvature_plot(Page& page, const Document& document, const GlyphDrawing& drawing, const Box& frame);

inline constexpr double inset_width = 88;

/// A place to magnify.
struct Inset {
  std::string caption;
  Point centre;
  double width = 0;                           ///< In font units.
  std::shared_ptr<const FaultSubject> fault;  ///< Null for a tight place.
};

/// The findings first, and then the tight places, as far as an inset shows them larger than `scale` points a unit.
[[nodiscard]] std::vector<Inset> insets_for(const Document& document, const GlyphDrawing& drawing,
                                            const Subjects& subjects, double scale, std::size_t most);
/// The picture fills the top of `frame`, a square, and the caption the rest.
void add_inset(Page& page, const Document& document, const GlyphDrawing& drawing, const Inset& inset, const Box& frame);

/// Where a finding lies in `drawing`, which may be at another location.
[[nodiscard]] Point position_in(const Document& document, const GlyphDrawing& drawing, const GlyphFinding& entry);

}  // namespace glyphcomb::detail
