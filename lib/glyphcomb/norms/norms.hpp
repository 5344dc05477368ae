// What a font habitually does, measured from its drawing: heights, stems, slant, marks, direction and overlaps.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// The glyphs that a norm was measured on.
struct NormBasis {
  std::string script;  ///< "Latin", "Greek" or "Cyrillic"; "Common" for figures and signs.
  std::string suffix;  ///< What their names have after the first full stop, such as "sc"; usually empty.
  std::size_t measured = 0;
  std::size_t agreeing = 0;
};

struct HeightNorm : NormBasis {
  std::string name;  ///< "cap height", "x-height", "capital baseline", "maths axis", ...
  double height = 0;
  /// How far round letters pass the line, outwards. Absent where the line has none.
  std::optional<double> overshoot;
};

struct StemNorm : NormBasis {
  std::string name;  ///< "capital stems", "lowercase bowls", "capital bars", ...
  double width = 0;  ///< Along the horizontal, also in an italic; for bars along the vertical.
};

/// Where a mark sits in the accented letters.
struct MarkNorm : NormBasis {
  char32_t mark = 0;  ///< The combining character.
  bool on_capitals = false;
  double height = 0;  ///< Of the edge that faces the letter.
  double offset = 0;  ///< From the letter's centre to the mark's, along the slant; positive to the right.
};

/// Lengths are in font units, and shares run from 0 to 1. What the font does not do consistently is left out.
struct Norms {
  std::string master;  ///< In a design source with several.
  Location location;
  std::vector<HeightNorm> heights;
  std::vector<StemNorm> stems;
  std::vector<MarkNorm> marks;
  /// As `SourceInfo::italic_angle`, which it equals where the stems bear that out.
  double slant = 0;

  // The rest is measured on an even sample of all glyphs, of any script.
  std::size_t sampled_glyphs = 0;
  OuterDirection direction = OuterDirection::either;
  double overlap_share = 0;  ///< Of the glyphs without components.
  bool keeps_overlaps = false;
  /// Of the long edges that are nearly on the axis, the share that are exactly so. It is low in a flared or cupped
  /// design, and absent where there are too few to tell.
  std::optional<double> exact_horizontals;
  std::optional<double> exact_verticals;
  double on_grid_share = 1;  ///< Of the glyphs without components, those with only whole coordinates.
  double overhang = 0;       ///< The farthest that ink leaves the advance, in all but a fiftieth of the characters.

  /// Null where the font has no such norm.
  [[nodiscard]] const HeightNorm* height(std::string_view name, std::string_view script = "Latin",
                                         std::string_view suffix = {}) const;
  [[nodiscard]] const StemNorm* stem(std::string_view name, std::string_view script = "Latin",
                                     std::string_view suffix = {}) const;
};

/// At the source's own location. Glyphs that cannot be read are passed over.
[[nodiscard]] Norms measure_norms(const GlyphSource& source);

/// One for each whole master, the default first; only that of the source's location where it has one master, or a
/// location was chosen. The masters of a variable font are the locations at which most of its letters were drawn.
[[nodiscard]] std::vector<Norms> measure_norms_of_masters(const GlyphSource& source);

}  // namespace glyphcomb
