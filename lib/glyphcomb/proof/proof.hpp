// The inspection document: a short review of a whole font, or pages for chosen glyphs.
#pragma once

#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/check/check.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/proof/picture.hpp"

namespace glyphcomb {

enum class Section : std::uint8_t {
  cover,  ///< Page one, and the legend at the end.
  findings,
  contact,
  text,
  glyphs,
  variations,
  joins,  ///< Each glyph's table of joins.
  norms,
  family,   ///< A glyph across all masters, with combs.
  details,  ///< A crowded glyph enlarged, and the tight places for which its page has no room.
};
enum class Layer : std::uint8_t { fill, metrics, handles, points, numbers, components, comb, joins, findings };

struct CombOptions {
  enum class Scale : std::uint8_t {
    compressed,  ///< Teeth grow with asinh of the curvature, on one scale for the whole document.
    linear,      ///< Teeth are proportional to curvature, on each glyph's own scale.
  };
  Scale scale = Scale::compressed;
  /// The longest tooth. By default 0.08 em where linear, and else it follows the font's stroke width.
  std::optional<Distance> length = {};
  std::size_t teeth = 0;  ///< On each curve; 0 spaces them evenly on the page.
  bool coloured = false;  ///< By curvature, from light to dark.
};

struct ProofOptions {
  /// Empty for the default: a whole source gets the review, and chosen glyphs get text, glyphs and variations.
  std::set<Section> sections = {};
  std::set<Layer> hidden_layers = {};
  /// Otherwise a whole source gets pages only for glyphs with a warning or an error, and its review for the worst.
  bool all_glyphs = false;
  CombOptions comb = {};
  ContinuityTolerance continuity = {};
  CheckOptions checks = {};
  /// By default `review_pages` for a review, and no limit with `sections`, `all_glyphs` or chosen glyphs. What is left
  /// out is counted on page one or, without that, in a warning.
  std::optional<std::size_t> max_pages = {};
  bool all_tidy = false;  ///< Otherwise only the first few tidy findings of each check get a picture.
};

inline constexpr std::size_t review_pages = 60;

/// Checks the glyphs, lays out and paints their pages on all cores, and streams them to `sink`.
PagesWritten write_proof(Sink& sink, const GlyphSource& source, const Selection& selection,
                         const ProofOptions& options = {}, const PictureOptions& picture = {},
                         const Observer& observer = {});

}  // namespace glyphcomb
