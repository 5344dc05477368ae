#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"

#include <fmt/format.h>

#include <utility>

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/region.hpp"
#include "glyphcomb/sfnt/detail/charstring_writer.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

/// Appends a step on one axis, and returns its flags.
unsigned put_step(std::string& out, int step, unsigned short_flag, unsigned same_or_positive_flag) {
  if (step == 0) return same_or_positive_flag;
  if (std::abs(step) > 32767) throw InputError("it has a step longer than the 32,767 units that a font can store");
  const bool is_short = std::abs(step) < 256;
  put(out, is_short ? 1 : 2, is_short ? std::abs(step) : step);
  return is_short ? short_flag | (step > 0 ? same_or_positive_flag : 0) : 0;
}

void put_points(std::string& out, std::span<const Contour> contours, bool overlaps, std::string_view instructions) {
  std::string flags;
  std::array<std::string, 2> steps;
  Point last;
  for (const Contour& contour : contours) {
    for (const StoredPoint& point : contour.points) {
      const Vec2 step = point.position - std::exchange(last, point.position);
      flags += static_cast<char>((point.on_curve() ? point_flag::on_curve : 0U) |
                                 (overlaps && flags.empty() ? point_flag::overlap_simple : 0U) |
                                 put_step(steps[0], static_cast<int>(step.x), 0x02, 0x10) |
                                 put_step(steps[1], static_cast<int>(step.y), 0x04, 0x20));
    }
    put16(out, flags.size() - 1);
  }
  put16(out, instructions.size());
  out += instructions;
  for (std::size_t i = 0; i < flags.size();) {
    const std::size_t run = std::min({flags.find_first_not_of(flags[i], i), flags.size(), i + 256}) - i;
    if (run > 2) {
      put(out, 2, (static_cast<unsigned char>(flags[i]) | point_flag::repeats) << 8U | (run - 1));
    } else {
      out.append(run, flags[i]);
    }
    i += run;
  }
  out += steps[0] + steps[1];
}

/// Appends the shortest form of the transform's matrix, and returns its flags.
unsigned put_scales(std::string& out, const Affine& m) {
  const auto put_all = [&](std::initializer_list<double> values) {
    for (const double value : values) put16(out, short_value(value * 16384));
  };
  if (m.is_translation()) return 0;
  if (m.yx != 0 || m.xy != 0) {
    put_all({m.xx, m.yx, m.xy, m.yy});
    return component_flag::unscaled_offset | component_flag::two_by_two;
  }
  if (m.xx != m.yy) {
    put_all({m.xx, m.yy});
    return component_flag::unscaled_offset | component_flag::two_scales;
  }
  put_all({m.xx});
  return component_flag::unscaled_offset | component_flag::one_scale;
}

void put_components(std::string& out, std::span<const Component> components, bool overlaps, const GlyphHints& hints) {
  for (std::size_t i = 0; i < components.size(); ++i) {
    const Component& part = components[i];
    const int x = short_value(part.transform.dx);
    const int y = short_value(part.transform.dy);
    const bool words = std::max(std::abs(x), std::abs(y)) > 127;
    std::string scales;
    unsigned flags = component_flag::arguments_are_offsets | put_scales(scales, part.transform);
    flags |= component_flag::round_to_grid & (i < hints.component_flags.size() ? hints.component_flags[i] : ~0U);
    if (hints.metrics_hold) flags |= component_flag::use_my_metrics & hints.component_flags.at(i);
    if (words) flags |= component_flag::arguments_are_words;
    if (overlaps && i == 0) flags |= component_flag::overlap_compound;
    flags |= i + 1 < components.size()    ? component_flag::more_components
             : hints.instructions.empty() ? 0
                                          : component_flag::instructions;
    put16(out, flags, index_of(part.base));
    for (const int offset : {x, y}) put(out, words ? 2 : 1, offset);
    out += scales;
  }
  if (hints.instructions.empty()) return;
  put16(out, hints.instructions.size());
  out += hints.instructions;
}

std::string glyf_entry(const Glyph& glyph, const Box& bounds, const GlyphHints& hints,
                       std::optional<bool> known_overlaps) {
  if (bounds.empty()) return {};
  if (point_count(glyph.contours) > 65535 || glyph.contours.size() > 32767)
    throw InputError("it has more than the 65,535 points that TrueType can store");
  const bool overlaps = known_overlaps ? *known_overlaps : has_overlaps(glyph.contours);
  std::string out;
  put16(out, glyph.components.empty() ? static_cast<int>(glyph.contours.size()) : -1);
  for (const double side : {bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y}) put16(out, static_cast<int>(side));
  if (glyph.components.empty()) {
    // A composite's instructions count on those of its components, and so do not outlive its being decomposed.
    put_points(out, glyph.contours, overlaps, hints.component_flags.empty() ? hints.instructions : "");
  } else {
    put_components(out, glyph.components, overlaps, hints);
  }
  out.resize(out.size() + out.size() % 2);
  return out;
}

}  // namespace

bool has_overlaps(std::span<const Contour> contours) {
  const Region region(contours);
  return std::ranges::any_of(region.stretches(),
                             [](const Stretch& s) { return s.shared || !s.bounds_ink(FillRule::nonzero); });
}

CompiledGlyph compile_glyph(const Glyph& glyph, FontOutlines outlines, const KeptHints& hints,
                            std::optional<bool> overlaps) {
  const bool truetype = outlines == FontOutlines::truetype;
  const Box all = control_box(glyph.contours);
  if (!all.empty() && !Box{{-32767, -32767}, {32767, 32767}}.contains(all))
    throw InputError("it reaches beyond the 32,767 units that a font can store");
  if (glyph.advance > (truetype ? 65535 : 32767)) throw InputError("its advance is more than a font can store");
  CompiledGlyph result{glyph.name,
                       glyph.unicodes,
                       static_cast<int>(std::lround(std::max(glyph.advance, 0.0))),
                       truetype ? all : tight_box(glyph.contours),
                       {},
                       point_count(glyph.contours),
                       glyph.contours.size(),
                       {},
                       glyph.vertical_advance,
                       glyph.vertical_origin};
  if (Box& box = result.bounds; !box.empty() && truetype) {
    // Only scaled components leave fractions, which readers round.
    const auto rounded = [](Point p) { return Point{std::floor(p.x + 0.5), std::floor(p.y + 0.5)}; };
    box = {rounded(box.min), rounded(box.max)};
  } else if (!box.empty()) {
    box = {{std::floor(box.min.x + 1e-4), std::floor(box.min.y + 1e-4)},
           {std::ceil(box.max.x - 1e-4), std::ceil(box.max.y - 1e-4)}};
  }
  result.data = truetype ? glyf_entry(glyph, result.bounds, hints.instructions, overlaps)
                         : charstring_of(glyph.contours, hints.stems);
  for (const Component& part : glyph.components) {
    if (truetype && !result.data.empty()) result.components.push_back(part.base);
  }
  return result;
}

}  // namespace glyphcomb::detail
