// Makes glyphs of one SVG file: a drawing, a sprite or an SVG font.
#pragma once

#include "glyphcomb/formats/svg/detail/document.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"
#include "glyphcomb/outline/glyph_list.hpp"

namespace glyphcomb::detail {

/// The em that a drawing gets where it states none, or where its own is too small for a font.
inline constexpr double usual_em = 1000;

struct SvgGlyph {
  Glyph glyph;
  ContourLines place;
  double units_per_em = usual_em;
  VerticalMetrics metrics;
  bool is_own = false;  ///< Whether glyphcomb wrote it, and so it states its name and code points.
  bool lost = false;    ///< Whether it paints something, and yet has no contours.
};

struct SvgFile {
  enum class Kind : std::uint8_t { drawing, sprite, font };
  std::string name;
  Kind kind = Kind::drawing;
  std::vector<SvgGlyph> glyphs;
  std::string family;
  std::vector<std::string> unread;
  std::vector<Omission> omissions;
};

/// `in_set` where it is one of a folder. Throws `InputError`.
[[nodiscard]] SvgFile read_svg_file(const InputFile& file, const SvgOptions& options, bool in_set);

}  // namespace glyphcomb::detail
