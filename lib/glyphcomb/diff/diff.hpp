// How far two versions of a font differ, whatever their formats, curve types and ems.
#pragma once

#include "glyphcomb/outline/distance.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb {

/// Where two glyphs were compared. All is empty unless both sources vary and no location was chosen.
struct ComparedMaster {
  std::string name;   ///< The master's own, or else its location as text.
  Location location;  ///< In the first source.
  Location location_after;
};

struct MasterChange : ComparedMaster {
  double distance = 0;
  double visible_distance = 0;
  double advance_before = 0;
  double advance_after = 0;
};

/// Lengths and places are in the first source's units. Of several masters, `distance` with its points, and the
/// change of advance, are the largest of any, and the rest is of `master`.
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
  /// The same between the edges of the ink. Those that lie hidden in an overlap do not count, and a counter that fills
  /// in does.
  double visible_distance = 0;
  Point visible_before;
  Point visible_after;
  ComparedMaster master;              ///< The one in which most is to be seen.
  std::vector<MasterChange> masters;  ///< All in which it has changed, where there are several to compare.
  /// A changed glyph that accounts for all of this change: the base of a component, or a glyph with the same contour.
  std::optional<GlyphId> inherited_from;
  /// What people call it: its name or, where that is made up, its character.
  std::string label;
};

/// An anchor or a component that has moved, come or gone.
struct MovedPart {
  enum class Kind : std::uint8_t { anchor, component };
  Kind kind = Kind::anchor;
  std::string glyph;
  std::string name;  ///< Of the anchor, or of the component's base.
  ComparedMaster master;
  std::optional<Point> from;  ///< Absent where it is new.
  std::optional<Point> to;    ///< Absent where it has gone.
  bool reshaped = false;      ///< Whether a component is scaled or turned otherwise.
};

struct Comparison {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  std::vector<GlyphChange> changed;  ///< The largest `distance` first, or with `ink_only` the largest that is visible.
  std::size_t unchanged = 0;
  double tolerance = 0;
  std::vector<MovedPart> moved;  ///< In glyph order. They count as a difference only where they move an outline.
  bool ink_only = false;

  [[nodiscard]] bool differs() const { return !added.empty() || !removed.empty() || !changed.empty(); }
};

struct CompareOptions {
  /// A glyph has changed where its outline or its advance has moved by more than this.
  Distance tolerance = default_tolerance;
  /// Applies to both sources, and each item must match in at least one.
  GlyphQuery query = {};
  bool ink_only = false;  ///< A glyph has then changed only where `visible_distance` passes the tolerance.
};

/// Glyphs match by name, then by code point, and then by id where a source has no names. Start points, directions
/// and curve types do not count. Distances are good to a hundredth of the tolerance. Where both sources vary and
/// neither stands at a chosen location, each glyph is compared at the masters that it has in either.
[[nodiscard]] Comparison compare(const GlyphSource& before, const GlyphSource& after,
                                 const CompareOptions& options = {}, const Observer& observer = {});

[[nodiscard]] std::string comparison_text(const SourceInfo& before, const SourceInfo& after,
                                          const Comparison& comparison);
[[nodiscard]] std::string comparison_json(const SourceInfo& before, const SourceInfo& after,
                                          const Comparison& comparison);

}  // namespace glyphcomb
