// The inspection document: cover, findings, contact sheet, text, glyph and variation pages.
#pragma once

#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/check/check.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/proof/picture.hpp"

namespace glyphcomb {

/// `joins` gives every glyph the table of joins, which otherwise comes only where its page has no room for a number.
enum class Section : std::uint8_t { cover, findings, contact, text, glyphs, variations, joins };
enum class Layer : std::uint8_t { fill, metrics, handles, points, numbers, components, comb, joins, findings };

struct CombOptions {
  enum class Scale : std::uint8_t {
    compressed,  ///< Teeth grow with asinh of the curvature, on one scale for the whole document.
    linear,      ///< Teeth are proportional to curvature, on each glyph's own scale.
  };
  Scale scale = Scale::compressed;
  /// The longest tooth. By default 0.08 em where linear, and else it follows the font's stroke width.
  std::optional<Distance> length;
  std::size_t teeth = 0;  ///< On each curve; 0 spaces them evenly on the page.
};

struct ProofOptions {
  /// Empty for the default: a whole source gets all but `joins`, and chosen glyphs only text, glyphs and variations.
  std::set<Section> sections;
  std::set<Layer> hidden_layers;
  /// Otherwise a whole source gets pages only for glyphs with a warning or an error.
  bool all_glyphs = false;
  CombOptions comb;
  ContinuityTolerance continuity;
  CheckOptions checks;
};

/// Checks the glyphs, lays out their pages on all cores, and streams them to `sink`.
PagesWritten write_proof(Sink& sink, const GlyphSource& source, const Selection& selection,
                         const ProofOptions& options = {}, const PictureOptions& picture = {},
                         const Observer& observer = {});

}  // namespace glyphcomb
