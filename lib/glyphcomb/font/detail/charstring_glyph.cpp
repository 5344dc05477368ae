#include "glyphcomb/font/detail/charstring_glyph.hpp"

#include <fmt/format.h>

#include "glyphcomb/outline/detail/standard_names.hpp"

namespace glyphcomb::detail {

Affine to_font_units(Affine font_matrix, double units_per_em) {
  Affine matrix = Affine::scaling(units_per_em, units_per_em) * font_matrix;
  for (double* scale : {&matrix.xx, &matrix.yy}) {
    if (std::abs(*scale - 1) * units_per_em < 0.5) *scale = 1;
  }
  for (const double value : {matrix.xx, matrix.yx, matrix.xy, matrix.yy, matrix.dx, matrix.dy}) {
    if (!(std::abs(value) < 1e6)) throw InputError("the FontMatrix is out of range");
  }
  return matrix;
}

StemHints assemble_glyph(const std::function<CharstringResult(GlyphId)>& run, const Affine& matrix, FacePool& faces,
                         Glyph& glyph) {
  CharstringResult result = run(glyph.id);
  glyph.contours = std::move(result.contours);
  glyph.advance = result.width.value_or(0) * matrix.xx;
  const auto add_component = [&](double code, Vec2 offset) {
    const std::string name = standard_encoding_name(code);
    const GlyphId base = glyph_id(FT_Get_Name_Index(faces.borrow().get(), name.c_str()));
    if (base == GlyphId{}) {
      throw InputError(fmt::format("it is built on character {} ('{}'), which the font lacks", code, name));
    }
    const CharstringResult part = run(base);
    if (part.accented) throw InputError("it is built on another accented character");
    if (!part.hints.stems.empty() || !result.hints.stems.empty()) {
      result.hints.append(part.hints, offset, glyph.contours.size());
      result.hints.sort();
    }
    glyph.components.push_back(
        {base, "", Affine::translation(matrix(offset)), glyph.contours.size(), part.contours.size()});
    for (const Contour& contour : part.contours)
      glyph.contours.push_back(transformed(contour, Affine::translation(offset)));
  };
  if (result.accented) {
    add_component(result.accented->base_code, {});
    add_component(result.accented->accent_code, result.accented->accent_offset);
  }
  if (matrix != Affine{}) glyph.contours = transformed(std::move(glyph.contours), matrix);
  return matrix == Affine{} && result.hints.stems.size() <= most_stem_hints ? std::move(result.hints) : StemHints{};
}

}  // namespace glyphcomb::detail
