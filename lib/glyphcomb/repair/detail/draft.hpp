// A whole source with the edits made so far.
#pragma once

#include "glyphcomb/repair/detail/layer.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// The layers of a glyph that agree on all discrete axes.
struct Workpiece {
  Layers layers;
  /// What the tolerance is measured from: the source, but for what remedies for review have changed.
  Layers reference;
};

class Draft {
 public:
  /// The source must outlive it.
  explicit Draft(const GlyphSource& source);

  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  /// As edited so far. A glyph that cannot be read has none.
  [[nodiscard]] std::vector<Workpiece> workpieces_of(GlyphId id) const;
  void set(GlyphId id, std::vector<Workpiece> workpieces) { edited_[id] = std::move(workpieces); }

  /// The source as it now stands. It does not change with later edits.
  [[nodiscard]] std::shared_ptr<const GlyphSource> snapshot() const;
  [[nodiscard]] std::vector<MendedDrawing> mended_drawings() const;

  /// The most that any composite enlarges the glyph, and at least 1.
  [[nodiscard]] double enlargement_of(GlyphId id) const { return enlargements_[index_of(id)]; }
  /// The glyph with all that it is built from.
  [[nodiscard]] std::set<GlyphId> with_bases(GlyphId id) const;
  /// The glyphs that are built from it, directly or not.
  [[nodiscard]] std::set<GlyphId> composites_of(GlyphId id) const;

 private:
  void store_flat_source();

  const GlyphSource& source_;
  const Family* family_;
  std::vector<FamilyGlyph> flat_;  ///< Of a source that is no family: each glyph as one drawing.
  const std::vector<FamilyGlyph>* glyphs_;
  std::vector<double> enlargements_;
  std::map<GlyphId, std::set<GlyphId>> users_;  ///< For each base, the glyphs that have it as a component.
  std::map<GlyphId, std::vector<Workpiece>> edited_;
};

}  // namespace glyphcomb::detail
