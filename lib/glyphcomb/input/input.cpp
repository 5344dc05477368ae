#include "glyphcomb/input/input.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/folders.hpp"
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/formats/json/outline_json_reader.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"
#include "glyphcomb/input/search.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

/// They look like JSON, XML or nothing, and would get a puzzling message.
void refuse_other_font_sources(const fs::path& path) {
  for (const auto& [suffix, advice] : {std::pair{".glyphs", "export its masters as UFOs"},
                                       {".glyphspackage", "export its masters as UFOs"},
                                       {".sfd", "export it as a UFO"},
                                       {".designspace", "list the UFOs that it names"},
                                       {".ufoz", "unzip it"}}) {
    if (detail::ascii_lowercase(path.extension().string()) == suffix)
      throw InputError(fmt::format("{}: {} files are not read; {}", path.string(), suffix, advice));
  }
}

std::unique_ptr<GlyphSource> open_svg_folder(const fs::path& folder, const OpenOptions& options,
                                             const Observer& observer) {
  const std::vector<fs::path> within = find_inputs(std::array{folder}, {{}, [](const InputError& /*error*/) {}});
  if (!within.empty() && within.front() != folder) {
    if (detail::svg_files_in(folder).empty())
      throw UsageError(
          fmt::format("{}: is a folder of fonts; name them, such as {}", folder.string(), within.front().string()));
    observer.warn(fmt::format("{}: its SVGs are read, and not its fonts", folder.string()));
  }
  return read_svg_folder(folder, options.svg, observer);
}

}  // namespace

std::unique_ptr<GlyphSource> open_source(const fs::path& path, const OpenOptions& options, const Observer& observer) {
  refuse_other_font_sources(path);
  std::error_code error;
  std::unique_ptr<GlyphSource> source;
  if (path != "-" && fs::is_directory(path, error)) {
    source = detail::looks_like_ufo(path) ? read_ufo(path) : open_svg_folder(path, options, observer);
  } else if (const InputFile file = InputFile::open(path); looks_like_font(file.bytes()) || file.bytes().empty()) {
    return std::make_unique<Font>(file, options.font, observer);
  } else if (detail::first_character(file.bytes()) == '{') {
    source = read_outline_json(file, observer);
  } else if (detail::looks_like_xml(file.bytes())) {
    source = detail::parse_xml(file).name == "glyph" ? read_glif(file) : read_svg(file, options.svg, observer);
  } else {
    throw InputError(fmt::format("{}: is not a font, an SVG, a GLIF or outline JSON", file.name()));
  }
  if (options.font.face != 0 || !options.font.variations.empty() || !options.font.instance.empty()) {
    throw UsageError(fmt::format("{}: has only face 0, and is not a variable font", source->info().file));
  }
  return source;
}

std::unique_ptr<GlyphSource> source_from_path_data(std::string_view data, const SvgOptions& options) {
  SourceInfo info;
  info.file = "--path";
  info.format = "SVG path data";
  info.outlines = OutlineFormat::svg;
  Glyph glyph{{}, "path"};
  try {
    PathData path = parse_path_data(data, options.arc_tolerance.in_units(info.units_per_em));
    glyph.contours = std::move(path.contours);
    glyph.reading_error = path.arc_error;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", info.file, error.what()));
  }
  glyph.advance = std::max(0.0, std::ceil(tight_box(glyph.contours).max.x));
  return std::make_unique<GlyphList>(std::move(info), std::vector{std::move(glyph)});
}

}  // namespace glyphcomb
