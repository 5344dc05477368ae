#include "glyphcomb/font/detail/glyf_table.hpp"

#include <algorithm>

namespace glyphcomb::detail {
namespace {

constexpr std::size_t glyph_box_size = 8;
constexpr std::size_t index_to_loc_format_at = 50;

}  // namespace

GlyfTable::GlyfTable(std::string_view glyf, std::string_view loca, std::string_view head)
    : glyf_(glyf),
      loca_(loca),
      offset_size_(ByteReader(head, "the head table").at(index_to_loc_format_at).u16() == 0 ? 2 : 4) {}

std::size_t GlyfTable::size() const { return std::max<std::size_t>(loca_.size() / offset_size_, 1) - 1; }

std::size_t GlyfTable::start(std::size_t glyph) const {
  if (glyph >= size()) return std::string_view::npos;
  ByteReader offsets = ByteReader(loca_, "the loca table").at(glyph * offset_size_);
  const std::size_t scale = offset_size_ == 2 ? 2 : 1;
  const std::size_t begin = offsets.number(offset_size_) * scale;
  return offsets.number(offset_size_) * scale > begin && begin < glyf_.size() ? begin : std::string_view::npos;
}

template <class Visit>
void GlyfTable::each_flag(std::size_t glyph, const Visit& visit) const {
  const std::size_t begin = start(glyph);
  if (begin == std::string_view::npos) return;
  ByteReader entry = ByteReader(glyf_, "the glyf table").at(begin);
  const int contour_count = entry.i16();
  if (contour_count <= 0) return;
  entry.skip(glyph_box_size + 2 * static_cast<std::size_t>(contour_count - 1));
  const std::size_t point_count = entry.u16() + 1;
  entry.skip(entry.u16());
  for (std::size_t done = 0; done < point_count; ++done) {
    const unsigned flag = entry.u8();
    visit(entry.position() - 1, flag);
    if ((flag & point_flag::repeats) != 0) done += entry.u8();
  }
}

std::vector<std::size_t> GlyfTable::flag_positions(std::size_t glyph) const {
  std::vector<std::size_t> positions;
  each_flag(glyph, [&](std::size_t position, unsigned) { positions.push_back(position); });
  return positions;
}

bool GlyfTable::has_overlap_flag(std::size_t glyph) const {
  unsigned all = 0;
  each_flag(glyph, [&](std::size_t, unsigned flag) { all |= flag; });
  return (all & point_flag::overlap_simple) != 0;
}

bool GlyfTable::has_cubics(std::size_t glyph) const {
  bool found = false;
  each_flag(glyph, [&](std::size_t, unsigned flag) {
    found = found || (flag & (point_flag::cubic | point_flag::on_curve)) == point_flag::cubic;
  });
  return found;
}

GlyphHints GlyfTable::hints(std::size_t glyph) const {
  const std::size_t begin = start(glyph);
  if (begin == std::string_view::npos) return {};
  ByteReader entry = ByteReader(glyf_, "the glyf table").at(begin);
  const int contour_count = entry.i16();
  if (contour_count == 0) return {};
  entry.skip(glyph_box_size + 2 * static_cast<std::size_t>(std::max(contour_count, 0)));
  GlyphHints found;
  bool instructed = contour_count > 0;
  for (bool more = contour_count < 0; more;) {
    const unsigned flags = found.component_flags.emplace_back(entry.u16());
    const auto has = [&](unsigned flag) { return (flags & flag) != 0; };
    entry.skip(has(component_flag::arguments_are_words) ? 6 : 4);  // With the base's id.
    entry.skip(has(component_flag::one_scale)    ? 2
               : has(component_flag::two_scales) ? 4
               : has(component_flag::two_by_two) ? 8
                                                 : 0);
    instructed = has(component_flag::instructions);
    more = has(component_flag::more_components);
  }
  if (instructed) found.instructions = entry.bytes(entry.u16());
  return found;
}

}  // namespace glyphcomb::detail
