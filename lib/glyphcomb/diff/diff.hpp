// How far two versions of a font differ, whatever their formats, curve types and ems.
#pragma once

#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb {

/// Lengths and places are in the first source's units.
struct GlyphChange {
  std::string name;  ///< In the first source.
  std::string name_after;
  GlyphId before{};
  GlyphId after{};
  /// The true two-sided distance between the outlines; infinite where only one has any.
  double distance = 0;
  Point on_before;  ///< With `on_after`, the pair of points that lies `distance` apart.
  Point on_after;
  double advance_before = 0;
  double advance_after = 0;
  std::size_t points_before = 0;
  std::size_t points_after = 0;
};

struct Comparison {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  std::vector<GlyphChange> changed;  ///< The largest change first.
  std::size_t unchanged = 0;
  double tolerance = 0;

  [[nodiscard]] bool differs() const { return !added.empty() || !removed.empty() || !changed.empty(); }
};

struct CompareOptions {
  /// A glyph has changed where its outline or its advance has moved by more than this.
  Distance tolerance = default_tolerance;
  /// Applies to both sources, and each item must match in at least one.
  GlyphQuery query;
};

/// Glyphs match by name, then by code point, and then by id where a source has no names. Start points, directions
/// and curve types do not count. Distances are good to a hundredth of the tolerance.
[[nodiscard]] Comparison compare(const GlyphSource& before, const GlyphSource& after,
                                 const CompareOptions& options = {}, const Observer& observer = {});

[[nodiscard]] std::string comparison_text(const SourceInfo& before, const SourceInfo& after,
                                          const Comparison& comparison);
[[nodiscard]] std::string comparison_json(const SourceInfo& before, const SourceInfo& after,
                                          const Comparison& comparison);

}  // namespace glyphcomb
