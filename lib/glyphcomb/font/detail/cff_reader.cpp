// CFF, CID-keyed CFF and CFF2 outlines.

#include "glyphcomb/font/detail/charstring_glyph.hpp"
#include "glyphcomb/font/detail/outline_reader.hpp"
#include "glyphcomb/font/detail/type2_charstring.hpp"

namespace glyphcomb::detail {
namespace {

class CffReader final : public OutlineReader {
 public:
  CffReader(FacePool& faces, std::string_view bytes, bool in_opentype, SourceInfo& info)
      : faces_(faces), table_(bytes) {
    info.outlines = table_.cff2 ? OutlineFormat::cff2 : table_.cid_keyed ? OutlineFormat::cid_cff : OutlineFormat::cff;
    info.outer_direction = OuterDirection::counter_clockwise;
    info.glyph_count = table_.charstrings.size();  // For a bare CID-keyed font FreeType counts CIDs.
    for (const CffSubfont& subfont : table_.subfonts) {
      // Without a matrix, rasterisers take charstrings to be in font units whatever the em.
      matrices_.push_back(subfont.font_matrix ? to_font_units(*subfont.font_matrix, info.units_per_em) : Affine{});
      scales_outlines_ = scales_outlines_ || matrices_.back() != Affine{};
      // In an OpenType font the em is that of `head`. FreeType then heeds only how the matrix differs from a plain
      // scale, except between the subfonts of a CID-keyed font.
      const double scale = std::abs(matrices_.back().yy);
      if (in_opentype && !table_.cid_keyed && scale != 0 && scale != 1)
        matrices_.back() =
            to_font_units(Affine::scaling(1 / scale, 1 / scale) * *subfont.font_matrix, info.units_per_em);
    }
  }

  [[nodiscard]] bool has_own_matrix() const override { return scales_outlines_; }
  [[nodiscard]] double advance_of(GlyphId id, double stated) const override {
    const Affine& matrix = matrices_[table_.subfont_of(index_of(id))];
    // Subfonts that are drawn on another grid state their advances in the font's units all the same.
    return matrix.yy == 0 ? stated : stated * matrix.xx / std::abs(matrix.yy) + matrix.dx;
  }

  void read(const Coordinates& coordinates, Glyph& glyph) override {
    run(coordinates, glyph, CharstringReading::outline);
  }

  StemHints stem_hints(const Coordinates& coordinates, GlyphId id) override {
    Glyph glyph{id};
    return run(coordinates, glyph, CharstringReading::outline_and_hints);
  }

  [[nodiscard]] PrivateDicts private_dicts(const Coordinates& coordinates) const override {
    PrivateDicts all;
    if (std::ranges::any_of(matrices_, [](const Affine& matrix) { return matrix != Affine{}; })) return all;
    for (const CffSubfont& subfont : table_.subfonts)
      all.dicts.push_back(table_.hint_entries(subfont, weights_at(coordinates)));
    for (std::size_t glyph = 0; glyph < table_.charstrings.size(); ++glyph)
      all.of_glyph.push_back(table_.subfont_of(glyph));
    return all;
  }

  std::set<Coordinates> peaks(GlyphId id) override {
    std::vector<double> weights(table_.regions.size());
    const std::vector<Contour> at_default = run_type2(table_, id, weights).contours;
    std::set<Coordinates> found;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      weights[i] = 1;
      if (run_type2(table_, id, weights).contours != at_default) found.insert(peak_of(table_.regions[i]));
      weights[i] = 0;
    }
    return found;
  }

 private:
  [[nodiscard]] std::vector<double> weights_at(const Coordinates& coordinates) const {
    std::vector<double> weights;
    for (const VariationRegion& region : table_.regions) weights.push_back(region_weight(region, coordinates));
    return weights;
  }

  StemHints run(const Coordinates& coordinates, Glyph& glyph, CharstringReading reading) {
    const std::vector<double> weights = weights_at(coordinates);
    return assemble_glyph([&](GlyphId id) { return run_type2(table_, id, weights, reading); },
                          matrices_[table_.subfont_of(index_of(glyph.id))], faces_, glyph);
  }

  FacePool& faces_;
  CffTable table_;
  std::vector<Affine> matrices_;
  bool scales_outlines_ = false;
};

}  // namespace

std::unique_ptr<OutlineReader> open_cff(FacePool& faces, std::string_view table, bool in_opentype, SourceInfo& info) {
  return std::make_unique<CffReader>(faces, table, in_opentype, info);
}

}  // namespace glyphcomb::detail
