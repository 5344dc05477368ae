// Converts glyphs to another format or kind of curve.
#pragma once

#include <filesystem>

#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb {

enum class CurveType : std::uint8_t { keep, cubic, lines };
enum class OutputFormat : std::uint8_t { svg, json };

/// The format of that name or suffix, in any letter case. Throws `UsageError`, which lists the formats.
[[nodiscard]] OutputFormat output_format(std::string_view name);

struct ConvertOptions {
  OutputFormat format = OutputFormat::svg;
  CurveType curves = CurveType::keep;
  Distance tolerance = default_tolerance;
  bool remove_overlaps = false;
  FillRule fill_rule = FillRule::nonzero;  ///< What counts as ink when overlaps are removed.
};

/// An upper bound on how far a glyph was moved, and where.
struct GlyphError {
  std::string glyph;
  double error = 0;
  Point position;
};

struct ConversionReport {
  std::size_t glyphs = 0;
  std::size_t points_before = 0;
  std::size_t points_after = 0;
  double tolerance = 0;  ///< In font units.
  GlyphError worst;
  std::vector<GlyphError> past_tolerance;
  std::size_t overlaps_removed = 0;        ///< How many glyphs had any.
  std::vector<std::string> overlaps_kept;  ///< The glyphs left as they were, because no result passed verification.

  [[nodiscard]] bool met_request() const { return past_tolerance.empty() && overlaps_kept.empty(); }
  /// A few lines for people.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string json() const;
};

/// Writes the selection to `output`, or to standard output for "-". A shaped line is written as such. SVG goes into
/// a folder, one file a glyph, if `output` is a folder, ends in a slash, or has no suffix and there are several glyphs.
ConversionReport convert(const GlyphSource& source, const Selection& selection, const std::filesystem::path& output,
                         const ConvertOptions& options = {}, const Observer& observer = {});

}  // namespace glyphcomb
