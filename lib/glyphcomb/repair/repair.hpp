// Mends what `check` finds. Nothing is written: the result holds the edits, and the source as it is with them.
#pragma once

#include <memory>

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/variation/drawing.hpp"

namespace glyphcomb {

struct RepairOptions {
  /// Thresholds, waivers and known findings. What they set aside is left alone.
  CheckOptions checks = {};
  /// Their findings are not mended, but a remedy may still bring no new warning of theirs.
  std::set<Check> skipped = {};
  /// Where there are any, only these findings are mended, also by remedies for review.
  std::set<std::string> ids = {};
  bool review = false;
  /// Makes smooth joins between curves G2, where the tolerance allows.
  bool harmonise = false;
  /// The farthest that safe remedies and harmonising may together move the outline, in the masters and between them.
  Distance tolerance = Distance::em(0.003);
  /// Glyphs that may not change, each with the reason.
  std::map<GlyphId, std::string> locked = {};
  /// Where it is not empty, points only move: none comes, goes or changes its place in the order. It gives the reason.
  std::string keeps_structure = {};
};

/// One change to what a master stores of a glyph.
struct Edit {
  enum class Kind : std::uint8_t { set_contour, remove_contour, move_component, remove_component, move_anchor };
  Kind kind = Kind::set_contour;
  std::string master;     ///< In a source with several.
  std::size_t index = 0;  ///< Among the glyph's own contours, its components or its anchors, before any edit.
  Contour contour;        ///< For `set_contour`.
  Vec2 move;              ///< For `move_component` and `move_anchor`.
};

struct FixedFinding : Occurrence {
  Check check{};
  std::string master;
  Remedy remedy = Remedy::safe;
  double moved = 0;  ///< The farthest that the remedy moved visible ink, or an anchor, in font units.
  /// Empty where the remedy of another finding mended this one too, as in another master.
  std::vector<Edit> edits;
};

struct LeftFinding : Occurrence {
  Check check{};
  std::string master;
  std::string reason;
};

struct HarmonisedJoin {
  std::string glyph;
  GlyphId glyph_id{};
  std::string master;
  Point position;
  /// The difference of the two curvatures, as a share of the greater: 0 for G2.
  double jump_before = 0;
  double jump_after = 0;
};

/// What one master stores of a glyph, before and after.
struct MendedDrawing {
  GlyphId glyph{};
  StoredDrawing before;
  Glyph after;  ///< With only its own contours, as in `before`.
  /// For each contour, each of its points and each component of `after`, its index in `before`. A new point has none.
  std::vector<std::size_t> contour_origins;
  std::vector<std::vector<std::optional<std::size_t>>> point_origins;
  std::vector<std::size_t> component_origins;
};

struct Repair {
  std::vector<FixedFinding> fixed;
  /// Those whose remedy was asked for and could not be applied.
  std::vector<LeftFinding> left;
  std::vector<HarmonisedJoin> harmonised;
  /// Warnings in outlines that no remedy made so. They stand out only now, against the sharper norms of the mended
  /// font.
  std::vector<Finding> revealed;
  std::size_t awaiting_review = 0;  ///< Findings with a remedy for review that was not asked for.
  std::size_t without_remedy = 0;   ///< Errors, warnings and tidy findings that have none.
  double tolerance = 0;             ///< In font units.
  std::vector<MendedDrawing> drawings;
  /// It may refer to the source that was mended, which must then outlive it.
  std::shared_ptr<const GlyphSource> mended;
};

/// A fault in a component is mended in its base, selected or not. All masters of a `Family` are mended together. Each
/// glyph is checked again, and a remedy that brings a new warning, breaks compatibility or passes the tolerance is
/// undone. Throws `UsageError` for a compiled variable font, for a source at a chosen location, and for an id that no
/// finding has.
[[nodiscard]] Repair repair(const GlyphSource& source, const Selection& selection, const RepairOptions& options = {},
                            const Observer& observer = {});

}  // namespace glyphcomb
