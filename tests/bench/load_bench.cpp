// Loads every outline of a font on one thread, with glyphcomb or with plain HarfBuzz, and prints how many points.

#include <hb.h>

#include <iostream>

#include "glyphcomb/font/font.hpp"

namespace {

/// Counts a segment's points, and looks at none of them.
template <std::size_t Points, class... Coordinates>
void count_points(hb_draw_funcs_t* /*funcs*/, void* total, hb_draw_state_t* /*state*/, Coordinates... /*coordinates*/,
                  void* /*user*/) {
  *static_cast<std::size_t*>(total) += Points;
}

std::size_t load_with_harfbuzz(const char* path) {
  hb_face_t* const face = hb_face_create(hb_blob_create_from_file(path), 0);
  hb_font_t* const font = hb_font_create(face);
  hb_draw_funcs_t* const pen = hb_draw_funcs_create();
  hb_draw_funcs_set_line_to_func(pen, count_points<1, float, float>, nullptr, nullptr);
  hb_draw_funcs_set_quadratic_to_func(pen, count_points<2, float, float, float, float>, nullptr, nullptr);
  hb_draw_funcs_set_cubic_to_func(pen, count_points<3, float, float, float, float, float, float>, nullptr, nullptr);
  std::size_t points = 0;
  for (hb_codepoint_t id = 0; id < hb_face_get_glyph_count(face); ++id) {
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, id, pen, &points);
#else
    hb_font_get_glyph_shape(font, id, pen, &points);
#endif
  }
  return points;
}

std::size_t load_with_glyphcomb(const char* path) {
  const auto font = glyphcomb::Font::open(path);
  std::size_t points = 0;
  for (std::size_t id = 0; id < font.info().glyph_count; ++id)
    points += point_count(font.glyph(glyphcomb::glyph_id(id)).contours);
  return points;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw glyphcomb::UsageError("give glyphcomb or harfbuzz, and a font");
  const std::size_t points =
      (std::string_view(argv[1]) == "harfbuzz" ? load_with_harfbuzz : load_with_glyphcomb)(argv[2]);
  std::cout << points << '\n';
  return points > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
