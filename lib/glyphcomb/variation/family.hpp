// Masters as a variable source of glyphs: what a UFO, a designspace and a Glyphs file all are once they are read.
#pragma once

#include <map>
#include <memory>

#include "glyphcomb/outline/source.hpp"
#include "glyphcomb/variation/drawing.hpp"
#include "glyphcomb/variation/model.hpp"

namespace glyphcomb {

/// A range on an axis, in the designer's units and with both ends. An absent end is that of the axis.
struct AxisRange {
  std::size_t axis = 0;
  std::optional<double> least;
  std::optional<double> most;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with
  friend auto operator<=>(const AxisRange&, const AxisRange&) = default;
};

/// A part of the design space: where all its ranges hold.
using Condition = std::vector<AxisRange>;

/// Has shaping put other glyphs in place of some, wherever one of the conditions holds.
struct Rule {
  std::string name;
  std::vector<Condition> conditions;
  std::vector<std::pair<std::string, std::string>> substitutions;
};

struct FamilyGlyph {
  std::string name;
  std::vector<StoredDrawing> drawings;  ///< At most one for each master.
  bool exported = true;
  /// For the bracket layers of a Glyphs file: the index of the glyph that this one replaces where `condition` holds.
  /// Of several that hold, the first in the family's list does.
  std::optional<std::size_t> replaces;
  Condition condition;
};

/// Moves one location to another, both in the user's units, as version 2 of `avar` does.
struct LocationMapping {
  Location input;
  Location output;
};

/// Each side is a glyph, or a group as a UFO names it: "public.kern1.O".
struct KerningPair {
  std::string first;
  std::string second;
  double amount = 0;
};

/// What a Glyphs source says of setting text. It is not compiled, only written into UFOs.
struct FamilyLayout {
  /// What `SourceInfo::unread` calls these parts, for every other output loses them.
  static constexpr std::string_view kerning_part = "kerning";
  static constexpr std::string_view features_part = "features";

  std::vector<std::vector<KerningPair>> kerning;  ///< For each master; or empty.
  std::map<std::string, std::vector<std::string>> groups;
  std::string features;
};

struct FamilyData {
  /// With `masters`, of which one that is not sparse lies at the default location. Glyphs from `glyph_count` on serve
  /// only as components.
  SourceInfo info;
  std::vector<FamilyGlyph> glyphs;
  std::vector<Rule> rules;
  std::vector<LocationMapping> mappings;
  FamilyLayout layout;
  std::vector<std::string> unusable_instances;  ///< The names of those that are extrapolated or anisotropic.
};

/// Where in a family to stand. By default that is the default master.
struct FamilyOptions {
  std::string instance = {};
  std::string variations = {};  ///< "wght=500,wdth=80", in the user's units, applied after `instance` or `master`.
  std::string master = {};
};

/// Gives what a variable font that is compiled from the masters would, before rounding. A component's transform is
/// interpolated, and so is its base. A glyph whose masters do not match loads only at those masters.
class Family final : public GlyphSource {
 public:
  /// Throws `UsageError` for an unknown axis, instance or master.
  explicit Family(FamilyData data, const FamilyOptions& options = {}, const Observer& observer = {});

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override;
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override;
  [[nodiscard]] std::vector<Location> masters(GlyphId id) const override { return masters_beside(id, info_.location); }
  /// One glyph for each character, after the rules.
  [[nodiscard]] std::vector<PlacedGlyph> shape(std::string_view text,
                                               const ShapingOptions& options = {}) const override;
  [[nodiscard]] std::optional<TextPlace> place_of(GlyphId id, const Location& location, std::size_t contour,
                                                  std::size_t point) const override;

  /// As it was read. A component's `base` is set where the family has a glyph of its name.
  [[nodiscard]] const FamilyData& data() const { return data_; }
  /// The glyph that the rules put in place of `id` at the family's location, or `id` itself.
  [[nodiscard]] GlyphId after_rules(GlyphId id) const;
  /// Names and metrics at another location, without `masters`, `instances` and `lib`.
  [[nodiscard]] SourceInfo info_at(const Location& location) const;

  // The rest heeds neither bracket layers nor mappings, and so looks at the masters as they are stored.

  /// Of the glyph and of its components, in the space that `location` lies in, the default first.
  [[nodiscard]] std::vector<Location> masters_beside(GlyphId id, const Location& location) const;
  /// For each master, whether it is meant to have every glyph. A UFO with under half of those of its space's default
  /// master serves as a sparse layer does.
  [[nodiscard]] std::vector<bool> whole_masters() const;
  /// Whether the glyph and its components can be interpolated in that space.
  [[nodiscard]] bool interpolates(GlyphId id, const Location& location) const;
  /// With its components flattened. Throws `InputError` with the bare cause.
  [[nodiscard]] Glyph stored_glyph(GlyphId id, const Location& location) const;
  /// A point's line in the master at `location`, or else in the default one. In a component it is the component's
  /// line, or with `into_components` that of the point in its base.
  [[nodiscard]] std::optional<TextPlace> stored_place(GlyphId id, const Location& location, std::size_t contour,
                                                      std::size_t point, bool into_components) const;

 private:
  /// The drawings of one glyph that agree on all discrete axes.
  struct Space {
    Location origin;
    std::vector<std::size_t> drawings;            ///< That of the default master first, if there is one.
    std::shared_ptr<const VariationModel> model;  ///< Null without one.
    bool compatible = true;
  };
  class Flattening;

  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override;
  [[nodiscard]] std::optional<GlyphId> find_named(std::string_view name) const override;

  void link_components();
  void build_spaces();
  void choose_location(const FamilyOptions& options, const Observer& observer);
  void list_glyphs();
  [[nodiscard]] const Space* space_of(std::size_t glyph, const Location& location) const;
  /// Null where no master of the glyph lies just there.
  [[nodiscard]] const StoredDrawing* drawing_at(std::size_t glyph, const Location& location) const;
  [[nodiscard]] const StoredDrawing* nearest_drawing(std::size_t glyph, const Location& location) const;
  /// The glyph with all that it is built from, each once.
  [[nodiscard]] std::vector<std::size_t> with_bases(std::size_t glyph) const;
  [[nodiscard]] Location after_mappings(Location location) const;
  [[nodiscard]] bool holds(const Condition& condition, const Location& location) const;
  [[nodiscard]] GlyphId after_brackets(GlyphId id, const Location& location) const;

  FamilyData data_;
  SourceInfo info_;
  bool stands_at_master_ = false;
  std::vector<std::vector<double>> master_coordinates_;  ///< Normalised.
  std::vector<std::vector<Space>> spaces_;               ///< Of each glyph.
  std::multimap<std::size_t, std::size_t> replacements_;
  std::optional<VariationModel> mapping_model_;
  std::vector<std::vector<double>> mapping_steps_;  ///< Normalised, for each master of that model.
  std::map<std::string, std::size_t, std::less<>> by_name_;
  std::map<char32_t, GlyphId> by_code_point_;
};

}  // namespace glyphcomb
