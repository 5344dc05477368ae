// The glyphs of a variable font with their deltas, as they are stored.
#pragma once

#include <map>

#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/table_directory.hpp"
#include "glyphcomb/font/font.hpp"

namespace glyphcomb::detail {

struct MetricDelta {
  double advance = 0;
  double vertical_advance = 0;
  double vertical_origin = 0;
};
using MetricVariations = std::map<VariationRegion, MetricDelta>;

struct VaryingComponent {
  GlyphId base{};
  Affine transform;  ///< At the default.
  std::map<VariationRegion, Vec2> shifts;
};

struct VaryingGlyph {
  Glyph glyph;             ///< At the default.
  VaryingOutline outline;  ///< With every component flattened in its place.
  std::vector<VaryingComponent> components;
  MetricVariations metrics;
};

/// In the user's units, from 2.14 numbers. Those that are missing are 0.
[[nodiscard]] Location location_at(const Font& font, std::vector<int> coordinates);

/// Safe to call from several threads.
class VaryingGlyphReader {
 public:
  /// `font` is a variable font at its default location, and must outlive the reader.
  explicit VaryingGlyphReader(const Font& font);

  /// Throws `InputError` for a glyph that is damaged.
  [[nodiscard]] VaryingGlyph read(GlyphId id) const;

 private:
  /// The deltas of one of the tables HVAR and VVAR.
  class MetricTable {
   public:
    explicit MetricTable(std::string_view table);
    /// Replaces one `metric` by what the map at `map_field` gives. Only advances have deltas without a map.
    void apply(GlyphId id, std::size_t map_field, double MetricDelta::*metric, MetricVariations& metrics) const;

   private:
    std::string_view table_;
    std::string_view store_;
    std::vector<VariationRegion> regions_;
  };

  [[nodiscard]] VaryingOutline charstring_outline(GlyphId id) const;
  /// The deltas of the points, the components and the metrics, in `gvar`.
  [[nodiscard]] VaryingGlyph truetype_glyph(GlyphId id, std::map<VariationRegion, Vec2>& origin_shifts) const;
  void add_components(VaryingGlyph& result, const std::map<VariationRegion, std::vector<Vec2>>& deltas,
                      std::map<VariationRegion, Vec2>& origin_shifts) const;

  const Font& font_;
  std::vector<TableView> tables_;
  std::optional<CffTable> cff2_;
  std::optional<GlyfTable> glyf_;
  MetricTable horizontal_;
  MetricTable vertical_;
};

}  // namespace glyphcomb::detail
