// TrueType outlines. FreeType gives the stored points and components, and HarfBuzz moves them in a variable font.

#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/outline_reader.hpp"
#include "glyphcomb/font/detail/truetype_variations.hpp"
#include "glyphcomb/outline/detail/expansion.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<Contour> contours_of(const FT_Outline& outline, double scale) {
  std::vector<Contour> contours(static_cast<std::size_t>(outline.n_contours));
  int index = 0;
  for (std::size_t c = 0; c < contours.size(); ++c) {
    contours[c].points.reserve(static_cast<std::size_t>(std::max(0, outline.contours[c] + 1 - index)));
    for (; index <= outline.contours[c]; ++index) {
      const FT_Vector& point = outline.points[index];
      const bool on_curve = FT_CURVE_TAG(outline.tags[index]) == FT_CURVE_TAG_ON;
      contours[c].points.push_back({{static_cast<double>(point.x) / scale, static_cast<double>(point.y) / scale},
                                    on_curve ? PointKind::on_curve : PointKind::quadratic});
    }
  }
  return contours;
}

/// The components of the glyph, without their offsets; it leaves a simple glyph's points in the face's slot.
std::vector<Component> stored_components(FT_Face face, GlyphId id) {
  check_freetype(FT_Load_Glyph(face, index_of(id), FT_LOAD_NO_RECURSE), "the glyph");
  std::vector<Component> components;
  for (FT_UInt i = 0; face->glyph->format == FT_GLYPH_FORMAT_COMPOSITE && i < face->glyph->num_subglyphs; ++i) {
    FT_Int base = 0;
    FT_UInt flags = 0;
    FT_Int unused = 0;
    FT_Matrix m{};
    check_freetype(FT_Get_SubGlyph_Info(face->glyph, i, &base, &flags, &unused, &unused, &m), "the glyph");
    const auto fixed = [](FT_Fixed value) { return static_cast<double>(value) / 65536; };
    components.push_back(
        {glyph_id(static_cast<std::size_t>(base)), "", {fixed(m.xx), fixed(m.yx), fixed(m.xy), fixed(m.yy)}});
  }
  return components;
}

class TrueTypeReader final : public OutlineReader {
 public:
  TrueTypeReader(FacePool& faces, hb_face_t* tables, double units_per_em)
      : faces_(faces),
        stored_(table_bytes(tables, "glyf"), table_bytes(tables, "loca"), table_bytes(tables, "head")),
        variations_(tables) {
    // Unscaled, FreeType rounds transformed components to whole units. A size may not pass 65,535 pixels.
    while (units_per_em * scale_ / 64 > 65535) scale_ /= 2;
  }

  void read(const Coordinates& coordinates, Glyph& glyph) override {
    Expansion expansion;
    read_with(faces_.borrow(), coordinates, glyph, expansion);
  }

  void read_with(const FacePool::Loan& face, const Coordinates& coordinates, Glyph& glyph, Expansion& expansion) {
    if (expansion.is_open(glyph.id)) throw InputError("its components form a cycle");
    expansion.enter(glyph.id);
    glyph.components = stored_components(face.get(), glyph.id);
    if (face->glyph->format != FT_GLYPH_FORMAT_COMPOSITE) {
      // FreeType would take their handles for those of quadratics.
      if (stored_.has_cubics(index_of(glyph.id))) throw InputError("it has cubic curves in glyf, which cannot be read");
      glyph.contours = contours_of(face->glyph->outline, 1);
      variations_.move_points(glyph.id, coordinates, glyph.contours);
      expansion.add_points(point_count(glyph.contours));
      return expansion.leave();
    }
    // The parts come first, for FreeType puts no limit on the depth or the number of components.
    std::vector<Glyph> parts;
    for (const Component& component : glyph.components)
      read_with(face, coordinates, parts.emplace_back(Glyph{component.base}), expansion);
    expansion.leave();
    glyph.contours = flattened(face.get(), glyph.id, coordinates);
    // The offset that fits the points also covers point matching, scaled offsets, side bearings and variation.
    std::size_t next = 0;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      Component& component = glyph.components[k];
      const std::vector<Contour>& base = parts[k].contours;
      component.first_contour = next;
      component.contour_count = base.size();
      next += base.size();
      if (next > glyph.contours.size()) throw InputError("its components do not match its contours");
      if (base.empty() || base.front().points.empty() || glyph.contours[component.first_contour].points.empty())
        continue;
      const Vec2 offset = glyph.contours[component.first_contour].points.front().position -
                          component.transform(base.front().points.front().position);
      const auto tidy = [](double v) { return std::abs(v - std::round(v)) < 0.002 ? std::round(v) : v; };
      component.transform.dx = tidy(offset.x);
      component.transform.dy = tidy(offset.y);
      // In double precision, and exactly what the component says.
      for (std::size_t i = 0; i < base.size(); ++i)
        glyph.contours[component.first_contour + i] = transformed(base[i], component.transform);
    }
  }

  std::set<Coordinates> peaks(GlyphId id) override {
    const auto face = faces_.borrow();
    std::set<Coordinates> found;
    std::set<GlyphId> seen{id};
    for (std::vector<GlyphId> waiting{id}; !waiting.empty();) {
      const GlyphId next = waiting.back();
      waiting.pop_back();
      found.merge(variations_.peaks(next));
      for (const Component& component : stored_components(face.get(), next)) {
        if (seen.insert(component.base).second) waiting.push_back(component.base);
      }
    }
    return found;
  }

 private:
  std::vector<Contour> flattened(FT_Face face, GlyphId id, const Coordinates& coordinates) {
    if (face->size->metrics.x_scale != static_cast<FT_Fixed>(scale_ * 65536)) {
      const auto size = static_cast<FT_F26Dot6>(face->units_per_EM * scale_);
      check_freetype(FT_Set_Char_Size(face, size, size, 72, 72), "the font's em");
    }
    check_freetype(FT_Load_Glyph(face, index_of(id), FT_LOAD_NO_HINTING | FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_BITMAP),
                   "the glyph");
    std::vector<Contour> contours = contours_of(face->glyph->outline, scale_);
    variations_.move_points(id, coordinates, contours);
    return contours;
  }

  FacePool& faces_;
  GlyfTable stored_;
  TrueTypeVariations variations_;
  double scale_ = 1024;
};

}  // namespace

std::unique_ptr<OutlineReader> open_truetype(FacePool& faces, hb_face_t* tables, SourceInfo& info) {
  constexpr std::size_t glyph_data_format_at = 52;
  if (ByteReader(table_bytes(tables, "head"), "the head table").at(glyph_data_format_at).u16() == 1)
    throw InputError("has cubic curves or variable composites in glyf (glyphDataFormat 1), which cannot be read");
  info.outlines = OutlineFormat::glyf;
  info.outer_direction = OuterDirection::clockwise;
  return std::make_unique<TrueTypeReader>(faces, tables, info.units_per_em);
}

}  // namespace glyphcomb::detail
