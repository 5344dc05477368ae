// Opens any input as a source of glyphs.
#pragma once

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"

namespace glyphcomb {

struct OpenOptions {
  FontOptions font = {};
  SvgOptions svg = {};
  std::string master =
      {};  ///< Of a designspace or Glyphs source. The instance and variations of `font` hold for those too.
};

/// A font, designspace, Glyphs source, UFO, GLIF, SVG, folder of SVGs or outline JSON, told by its content; "-" is
/// standard input. Throws `InputError` or `UsageError`.
[[nodiscard]] std::unique_ptr<GlyphSource> open_source(const std::filesystem::path& path,
                                                       const OpenOptions& options = {}, const Observer& observer = {});

/// SVG path data, taken as it is with y up, as the one glyph "path" of a 1000 em. Throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> source_from_path_data(std::string_view data, const SvgOptions& options = {});

}  // namespace glyphcomb
