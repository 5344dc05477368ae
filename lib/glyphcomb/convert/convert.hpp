// Converts glyphs to another format or kind of curve.
#pragma once

#include <filesystem>

#include "glyphcomb/core/named.hpp"
#include "glyphcomb/fit/fit.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"
#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/region/region.hpp"
#include "glyphcomb/sfnt/table_fate.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb {

enum class OutputFormat : std::uint8_t { svg, json, glif, ufo, eps, pdf, dxf, ttf, otf, woff, woff2, designspace };

/// The names are the suffixes, without their dot.
template <>
inline constexpr auto names_of<OutputFormat> = std::to_array<Named<OutputFormat>>({
    {"ttf", OutputFormat::ttf},
    {"otf", OutputFormat::otf},
    {"woff", OutputFormat::woff},
    {"woff2", OutputFormat::woff2},
    {"designspace", OutputFormat::designspace},
    {"ufo", OutputFormat::ufo},
    {"glif", OutputFormat::glif},
    {"svg", OutputFormat::svg},
    {"json", OutputFormat::json},
    {"eps", OutputFormat::eps},
    {"pdf", OutputFormat::pdf},
    {"dxf", OutputFormat::dxf},
});

[[nodiscard]] constexpr bool is_font_format(OutputFormat format) {
  return format == OutputFormat::ttf || format == OutputFormat::otf || format == OutputFormat::woff ||
         format == OutputFormat::woff2;
}

/// The format of that name or suffix, in any letter case. Throws `UsageError`, which lists the formats.
[[nodiscard]] OutputFormat parse_output_format(std::string_view name);
/// ".svg", ".ufo", ...
[[nodiscard]] std::string_view suffix_of(OutputFormat format);

/// For a font or UFO made of SVGs, or a font made of a UFO. Icons without a code point get private-use ones in any
/// case.
struct IconFontOptions {
  /// Read if it exists, and written with the new icons, so that no icon ever changes its code point.
  std::filesystem::path code_points = {};
  std::filesystem::path css = {};  ///< A style sheet to write.
  bool ligatures = false;          ///< Whether typing an icon's name gives the icon.
  std::string family = {};         ///< By default the source's, or the name of its file.
  /// Moves all glyphs so that the bottom of their frame lies so many units below the baseline.
  std::optional<double> descent = {};
};

/// What becomes of components, in TrueType, UFO and outline JSON.
enum class ComponentUse : std::uint8_t {
  keep,     ///< Those of the source stay, where the format and the tolerance allow.
  find,     ///< Besides, a glyph whose contours are all those of other glyphs, moved, becomes a composite of them.
  flatten,  ///< Every glyph gets its own contours.
};

struct ConvertOptions {
  std::optional<OutputFormat> format = {};  ///< By default that of the output's suffix.
  CurveType curves = CurveType::keep;
  /// Bounds the distance from the source to what is written, the approximation of SVG arcs included. Read an SVG
  /// with `svg_options_for`, to leave room for those.
  Distance tolerance = default_tolerance;
  bool round = false;  ///< To the integer grid.
  Effort effort = Effort::normal;
  bool remove_overlaps = false;
  FillRule fill_rule = FillRule::nonzero;  ///< What counts as ink. Any other rule implies `remove_overlaps`.
  std::optional<double> size = {};         ///< Of the em, in points. For EPS and PDF it is 144 by default.
  /// Other masters of the source. A glyph is fitted together with those of its name, so that all stay compatible.
  std::vector<const GlyphSource*> other_masters = {};
  // These three are done in this order, after overlaps are removed. The tolerance is then from their exact result.
  /// Grows the ink by this distance, or shrinks it by a negative one.
  std::optional<Distance> offset = std::nullopt;
  /// Replaces each contour by its stroke of this width. Read an SVG with `SvgOptions::bare_paths` for that.
  std::optional<Distance> stroke = std::nullopt;
  bool simplify = false;            ///< To as few segments as the tolerance allows.
  LineJoin join = LineJoin::round;  ///< Of the offset and the stroke.
  LineCap cap = LineCap::round;
  IconFontOptions icons = {};
  /// By default `keep`, but `find` where CFF2 becomes a variable TrueType font.
  std::optional<ComponentUse> components = std::nullopt;
  bool hint = false;  ///< Whether TrueType output is hinted, by libttfautohint. Any hints that it had are replaced.
};

/// The format that `options` name, or else that of the output's suffix. Throws `UsageError` where there is none.
[[nodiscard]] OutputFormat format_for(const std::filesystem::path& output, const ConvertOptions& options);

/// `svg` as it should be for drawings that go to `format`: with arcs well within the tolerance, with the bare paths for
/// a stroke, and on an em that is fine enough for a font.
[[nodiscard]] SvgOptions svg_options_for(OutputFormat format, const ConvertOptions& options, SvgOptions svg = {});

/// An upper bound on how far a glyph was moved, and where.
struct Deviation {
  std::string glyph;
  double error = 0;
  Point position;
  std::string location = {};  ///< In a font that stays variable: "wght=900,opsz=8".
  /// Whether the glyph varies on too many axes to be measured at every corner of its design space. `error` is then a
  /// sum that holds everywhere, and `location` the worst of the masters.
  bool summed = false;
};

struct ConversionReport {
  std::string output;
  std::size_t glyph_count = 0;
  std::size_t points_before = 0;
  std::size_t points_after = 0;
  bool outlines_untouched = false;  ///< A font was only repackaged or subset, and no points were counted.
  double tolerance = 0;             ///< In font units.
  Deviation worst;
  std::vector<Deviation> past_tolerance;
  std::size_t overlaps_removed = 0;        ///< How many glyphs had any.
  std::vector<std::string> overlaps_kept;  ///< The glyphs left as they were, because they could not be resolved.
  std::vector<std::string> incompatible;   ///< The glyphs fitted alone, because their masters do not match.
  /// For a font: what became of each table of the source, and which are new.
  std::vector<TableFate> tables;
  /// "Graphite" or "AAT", where that had to be dropped and the font has no other layout. Its text is then set wrongly.
  std::vector<std::string> layout_lost;
  std::vector<std::string> vanished;  ///< The glyphs of which an offset left nothing.

  [[nodiscard]] bool met_request() const {
    return past_tolerance.empty() && overlaps_kept.empty() && incompatible.empty() && layout_lost.empty() &&
           vanished.empty();
  }
};

/// A few lines for people.
[[nodiscard]] std::string conversion_text(const ConversionReport& report);

/// The totals stand at the top, and each report under "outputs".
[[nodiscard]] std::string conversion_json(std::span<const ConversionReport> reports);

/// Writes the selection to `output`, or to standard output for "-". A shaped line is written as such.
/// SVG, GLIF, EPS, PDF and DXF go into a folder, one file a glyph, if `output` is a folder, ends in a slash, or has
/// no suffix and there are several glyphs. As a font, a selection is a subset. What the format cannot keep is a
/// warning. A whole UFO as a UFO, and a whole designspace as one, keep all but the outlines that change. A
/// designspace's `output` is its document or its folder. The source's own file is refused as the output, with
/// `UsageError`.
ConversionReport convert(const GlyphSource& source, const Selection& selection, const std::filesystem::path& output,
                         const ConvertOptions& options = {}, const Observer& observer = {});

}  // namespace glyphcomb
