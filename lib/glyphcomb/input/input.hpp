// Opens any input as a source of glyphs.
#pragma once

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"

namespace glyphcomb {

struct OpenOptions {
  FontOptions font;
  SvgOptions svg;
};

/// A font, UFO, GLIF, SVG, folder of SVGs or outline JSON, told by its content; "-" is standard input.
/// Throws `InputError` or `UsageError`.
[[nodiscard]] std::unique_ptr<GlyphSource> open_source(const std::filesystem::path& path,
                                                       const OpenOptions& options = {}, const Observer& observer = {});

/// SVG path data, taken as it is with y up, as the one glyph "path" of a 1000 em. Throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> source_from_path_data(std::string_view data, const SvgOptions& options = {});

/// The first file of that name in the user's or the system's font folders.
[[nodiscard]] std::optional<std::filesystem::path> find_installed_font(const std::filesystem::path& file_name);

/// `paths`, with each folder replaced by the fonts and UFOs in and below it, in the order of their names. A file counts
/// if its content or its suffix is that of a font, so a damaged one is not passed over. Links to folders are not
/// followed. A folder without fonts stands for its SVGs; with neither it is a failure for the observer.
[[nodiscard]] std::vector<std::filesystem::path> find_inputs(std::span<const std::filesystem::path> paths,
                                                             const Observer& observer = {});

}  // namespace glyphcomb
