// CFF, CID-keyed CFF and CFF2 outlines.

#include "glyphcomb/font/detail/charstring_glyph.hpp"
#include "glyphcomb/font/detail/outline_reader.hpp"
#include "glyphcomb/font/detail/type2_charstring.hpp"

namespace glyphcomb::detail {
namespace {

/// OpenType's scalar of a region: the product over the axes of a tent that is 1 at the peak.
double region_weight(const VariationRegion& region, const Coordinates& coordinates) {
  double weight = 1;
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    const auto [start, peak, end] = region[axis];
    const int value = axis < coordinates.size() ? coordinates[axis] : 0;
    const bool ignored = peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
    if (ignored || value == peak) continue;
    if (value <= start || value >= end) return 0;
    const int foot = value < peak ? start : end;
    weight *= static_cast<double>(value - foot) / (peak - foot);
  }
  return weight;
}

class CffReader final : public OutlineReader {
 public:
  CffReader(FacePool& faces, std::string_view bytes, SourceInfo& info) : faces_(faces), table_(bytes) {
    info.outlines = table_.cff2 ? OutlineFormat::cff2 : table_.cid_keyed ? OutlineFormat::cid_cff : OutlineFormat::cff;
    info.outer_direction = OuterDirection::counter_clockwise;
    info.glyph_count = table_.charstrings.size();  // For a bare CID-keyed font FreeType counts CIDs.
    for (const CffSubfont& subfont : table_.subfonts) {
      // Without a matrix, rasterisers take charstrings to be in font units whatever the em.
      matrices_.push_back(subfont.font_matrix ? to_font_units(*subfont.font_matrix, info.units_per_em) : Affine{});
    }
  }

  void read(const Coordinates& coordinates, Glyph& glyph) override {
    std::vector<double> weights;
    for (const VariationRegion& region : table_.regions) weights.push_back(region_weight(region, coordinates));
    assemble_glyph([&](GlyphId id) { return run_type2(table_, id, weights); },
                   matrices_[table_.subfont_of(index_of(glyph.id))], faces_, glyph);
  }

  std::set<Coordinates> peaks(GlyphId id) override {
    std::vector<double> weights(table_.regions.size());
    const std::vector<Contour> at_default = run_type2(table_, id, weights).contours;
    std::set<Coordinates> found;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      weights[i] = 1;
      if (run_type2(table_, id, weights).contours != at_default) {
        Coordinates peak;
        for (const auto& axis : table_.regions[i]) peak.push_back(axis[1]);
        found.insert(std::move(peak));
      }
      weights[i] = 0;
    }
    return found;
  }

 private:
  FacePool& faces_;
  CffTable table_;
  std::vector<Affine> matrices_;
};

}  // namespace

std::unique_ptr<OutlineReader> open_cff(FacePool& faces, std::string_view table, SourceInfo& info) {
  return std::make_unique<CffReader>(faces, table, info);
}

}  // namespace glyphcomb::detail
