#include "glyphcomb/input/input.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/formats/json/outline_json_reader.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

}  // namespace

std::unique_ptr<GlyphSource> open_source(const fs::path& path, const OpenOptions& options, const Observer& observer) {
  std::error_code error;
  std::unique_ptr<GlyphSource> source;
  if (path != "-" && fs::is_directory(path, error)) {
    source = looks_like_ufo(path) ? read_ufo(path) : read_svg_folder(path, options.svg, observer);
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
