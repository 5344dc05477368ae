// UFO 1 to 3, also zipped, and single GLIF files, as sources of glyphs.
#pragma once

#include <memory>

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Whether `path` is a folder with a metainfo.plist.
[[nodiscard]] bool is_ufo(const std::filesystem::path& path);

/// `folder` may also be a .ufoz. The default layer, in the order of `public.glyphOrder` and then by name. Components
/// are flattened when a glyph is loaded, the mirrored ones reversed. A damaged glyph fails only then. The source is a
/// `Family` of one master. Throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> read_ufo(const std::filesystem::path& folder);

/// One glyph. Where it lies in a UFO, the glyphs beside it supply its components, and the font its metrics.
[[nodiscard]] std::unique_ptr<GlyphSource> read_glif(const InputFile& file);

}  // namespace glyphcomb
