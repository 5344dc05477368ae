#include "glyphcomb/font/detail/truetype_variations.hpp"

#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/tuple_variations.hpp"

namespace glyphcomb::detail {
namespace {

/// Has all its room beforehand, for no exception may pass through HarfBuzz.
struct Polygons {
  std::vector<Point> points;
  std::vector<std::size_t> starts;
  bool overflowed = false;

  void add(float x, float y, bool first) {
    overflowed = overflowed || points.size() == points.capacity() || (first && starts.size() == starts.capacity());
    if (overflowed) return;
    if (first) starts.push_back(points.size());
    points.push_back({x, y});
  }
};

hb_draw_funcs_t* polygon_pen() {
  static const std::unique_ptr<hb_draw_funcs_t, HbDeleter<hb_draw_funcs_destroy>> pen([] {
    hb_draw_funcs_t* const funcs = hb_draw_funcs_create();
    require_memory(hb_draw_funcs_is_immutable(funcs) == 0);
    const auto move = [](hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
      static_cast<Polygons*>(data)->add(x, y, true);
    };
    const auto line = [](hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
      static_cast<Polygons*>(data)->add(x, y, false);
    };
    hb_draw_funcs_set_move_to_func(funcs, move, nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(funcs, line, nullptr, nullptr);
    hb_draw_funcs_make_immutable(funcs);
    return funcs;
  }());
  return pen.get();
}

}  // namespace

void TrueTypeVariations::open_polygon_face() {
  polygon_glyf_ = table_bytes(tables_, "glyf");
  const GlyfTable stored(table_bytes(tables_, "glyf"), table_bytes(tables_, "loca"), table_bytes(tables_, "head"));
  for (std::size_t glyph = 0; glyph < stored.size(); ++glyph) {
    try {
      for (const std::size_t at : stored.flag_positions(glyph))
        polygon_glyf_[at] = static_cast<char>(static_cast<unsigned char>(polygon_glyf_[at]) | point_flag::on_curve);
    } catch (const InputError&) {
      // FreeType reports the damage when that glyph is asked for.
    }
  }
  const auto table = [](hb_face_t*, hb_tag_t tag, void* data) {
    const auto* const self = static_cast<const TrueTypeVariations*>(data);
    if (tag == HB_TAG('g', 'l', 'y', 'f')) return borrowed_blob(self->polygon_glyf_).release();
    return hb_face_reference_table(self->tables_, tag);
  };
  polygon_face_.reset(hb_face_create_for_tables(table, this, nullptr));
  require_memory(polygon_face_.get() != hb_face_get_empty());
  hb_face_make_immutable(polygon_face_.get());
}

void TrueTypeVariations::move_points(GlyphId id, const Coordinates& coordinates, std::vector<Contour>& contours) {
  if (contours.empty() || std::ranges::all_of(coordinates, [](int value) { return value == 0; })) return;
  std::call_once(opened_, &TrueTypeVariations::open_polygon_face, this);
  Polygons polygons;
  polygons.points.reserve(point_count(contours) + 2 * contours.size());  // HarfBuzz repeats the start of each.
  polygons.starts.reserve(contours.size() + 1);
  const HbFont font = font_at(polygon_face_.get(), coordinates);
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font.get(), index_of(id), polygon_pen(), &polygons);
#else
  hb_font_get_glyph_shape(font.get(), index_of(id), polygon_pen(), &polygons);
#endif
  std::vector<std::size_t>& starts = polygons.starts;
  starts.push_back(polygons.points.size());
  for (std::size_t c = 0; c < contours.size(); ++c) {
    auto& points = contours[c].points;
    if (polygons.overflowed || starts.size() != contours.size() + 1 || starts[c + 1] - starts[c] < points.size()) {
      throw InputError("its variation data is damaged");
    }
    for (std::size_t i = 0; i < points.size(); ++i) points[i].position = polygons.points[starts[c] + i];
  }
}

std::set<Coordinates> TrueTypeVariations::peaks(GlyphId id) const {
  std::set<Coordinates> found;
  for (auto tuples = glyph_tuples(table_bytes(tables_, "gvar"), index_of(id), 0); tuples && tuples->next();)
    found.insert(peak_of(tuples->region()));
  return found;
}

}  // namespace glyphcomb::detail
