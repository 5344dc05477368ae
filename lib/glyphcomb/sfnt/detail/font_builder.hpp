// Makes a font file from a source, with its outlines kept or replaced.
#pragma once

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/hint_keeper.hpp"
#include "glyphcomb/sfnt/detail/ligature_feature.hpp"
#include "glyphcomb/sfnt/detail/outline_patch.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/statements.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"
#include "glyphcomb/sfnt/detail/web_fonts.hpp"

namespace glyphcomb::detail {

struct FontPlan {
  FontContainer container = FontContainer::sfnt;
  FontOutlines outlines = FontOutlines::truetype;
  bool instance = false;      ///< A variable font becomes a static one at the source's location. Implies `redraws`.
  bool redraws = false;       ///< The outlines are replaced.
  bool keeps_points = false;  ///< Their points only move, so TrueType hints still hold.
  /// For a source that is no font: the glyphs that their typed names stand for.
  std::vector<GlyphId> spelled;
  bool varies = false;     ///< The new outlines have deltas, and go into `gvar` or CFF2. Implies `redraws`.
  bool autohints = false;  ///< TrueType outlines get new hints.
  /// Gives the zones and stems of a new CFF table, where the source does not.
  std::function<CffOperands()> measure_zones;
};

/// Takes the tables through the changes in turn: instance, subset, new outlines, container. Each passes through one
/// `TableAccount`. A source that is no OpenType font gets new tables. Errors are `InputError` with the bare cause.
class FontBuilder {
 public:
  /// A selection that is not all glyphs subsets the font. `source` must outlive the builder.
  FontBuilder(const GlyphSource& source, const Selection& selection, const FontPlan& plan);
  FontBuilder(const FontBuilder&) = delete;
  FontBuilder& operator=(const FontBuilder&) = delete;

  /// `source` if it is an OpenType font, and otherwise null.
  [[nodiscard]] static const Font* opentype_font(const GlyphSource& source);

  /// For each glyph of the new font, its id in the source. A `.notdef` that the source lacks has none.
  [[nodiscard]] const std::vector<std::optional<GlyphId>>& glyphs() const { return glyphs_; }
  /// False where the outlines could not be subset as they are. A plan that redraws them can.
  [[nodiscard]] bool outlines_intact() const { return outlines_intact_; }
  /// Whether some glyphs are painted by another table, and their outlines may only mark their extents.
  [[nodiscard]] bool has_pictures() const;
  [[nodiscard]] const FontPlan& plan() const { return plan_; }
  /// Those of the source that still fit the redrawn `glyph`. Call it once for each, from any thread.
  [[nodiscard]] KeptHints hints_for(const Glyph& glyph) const { return hints_->hints_for(glyph); }
  /// For CFF2, before `replace_outlines`.
  void set_varying_zones(VaryingPrivateDict zones) { varying_zones_ = std::move(zones); }

  /// Takes one glyph for each of `glyphs()`.
  void replace_outlines(std::vector<CompiledGlyph> glyphs);
  /// In place of that, for a whole static OpenType font and a plan that does not redraw it.
  void patch_outlines(const std::map<GlyphId, GlyphPatch>& patches);

  struct Outcome {
    std::vector<TableFate> tables;
    std::vector<std::string> losses;       ///< For people.
    std::vector<std::string> layout_lost;  ///< "Graphite" or "AAT", where it is dropped and no other layout is left.
    std::vector<std::string> too_long;     ///< The glyphs of CFF2 that HarfBuzz 6 draws only in part.
  };
  /// Call it once, and last.
  [[nodiscard]] Outcome write(Sink& sink);

 private:
  void choose_glyphs(const Selection& selection);
  void choose_private_dicts();
  void choose_exported_glyphs(const Selection& selection);
  [[nodiscard]] Glyph old_glyph(std::size_t index) const;
  [[nodiscard]] CharacterMap new_character_map(std::span<const CompiledGlyph> glyphs);
  [[nodiscard]] std::vector<Ligature> spelled_names(const CharacterMap& characters) const;
  void give_production_names(std::span<CompiledGlyph> glyphs);
  [[nodiscard]] std::vector<VerticalMetric> vertical_metrics(std::span<const CompiledGlyph> glyphs) const;
  [[nodiscard]] Renewal layout_without_point_numbers() const;
  void forget_point_numbers();
  void move_kerning_to_gpos();
  [[nodiscard]] CffHeading cff_heading();
  void write_variations(std::span<const CompiledGlyph> glyphs, Renewal& renewal) const;
  void write_outlines(std::span<const CompiledGlyph> glyphs, std::span<const VerticalMetric> vertical);
  [[nodiscard]] std::vector<std::string> layout_lost() const;

  const GlyphSource& source_;
  const Font* font_;
  FontPlan plan_;
  SourceInfo info_;
  Statements stated_;
  WebFontBlocks blocks_;
  TableAccount account_;
  std::optional<HintKeeper> hints_;  ///< Where the plan redraws.
  PrivateDicts privates_;
  VaryingPrivateDict varying_zones_;
  std::vector<std::string> too_long_;
  std::vector<std::optional<GlyphId>> glyphs_;
  std::optional<CharacterMap> subset_characters_;
  bool outlines_intact_ = true;
};

}  // namespace glyphcomb::detail
