#include "glyphcomb/input/input.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/designspace/designspace_reader.hpp"
#include "glyphcomb/formats/detail/folders.hpp"
#include "glyphcomb/formats/detail/source_files.hpp"
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/formats/glyphs/glyphs_document.hpp"
#include "glyphcomb/formats/json/outline_json_reader.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"
#include "glyphcomb/input/search.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

bool has_suffix(const fs::path& path, std::string_view suffix) {
  return detail::ascii_lowercase(path.extension().string()) == suffix;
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

FamilyOptions family_options(const OpenOptions& options) {
  return {options.font.instance, options.font.variations, options.master};
}

std::unique_ptr<GlyphSource> open_xml(const fs::path& path, const InputFile& file, const OpenOptions& options,
                                      const Observer& observer) {
  const std::string root = has_suffix(path, ".designspace") ? "designspace" : detail::parse_xml(file).name;
  if (root != "designspace") return root == "glyph" ? read_glif(file) : read_svg(file, options.svg, observer);
  if (path == "-")
    throw UsageError("standard input: a designspace names its UFOs by their paths from it; give its file");
  return read_designspace(path, family_options(options), observer);
}

std::unique_ptr<GlyphSource> open_any(const fs::path& path, const OpenOptions& options, const Observer& observer) {
  if (has_suffix(path, ".sfd")) throw InputError(path.string() + ": .sfd files are not read; export it as a UFO");
  if (std::error_code error; path != "-" && fs::is_directory(path, error)) {
    if (is_glyphs_package(path)) return GlyphsDocument(path).source(family_options(options), observer);
    return detail::looks_like_ufo(path) ? read_ufo(path) : open_svg_folder(path, options, observer);
  }
  const InputFile file = InputFile::open(path);
  if (looks_like_font(file.bytes()) || file.bytes().empty())
    return std::make_unique<Font>(file, options.font, observer);
  if (has_suffix(path, ".ufoz") || (path != "-" && detail::looks_like_zip(file.bytes()))) return read_ufo(path);
  if (has_suffix(path, ".glyphs") || looks_like_glyphs(file.bytes()))
    return GlyphsDocument(file).source(family_options(options), observer);
  if (has_suffix(path, ".designspace") || detail::looks_like_xml(file.bytes()))
    return open_xml(path, file, options, observer);
  if (detail::first_character(file.bytes()) == '{') return read_outline_json(file, observer);
  throw InputError(fmt::format("{}: is not a font, a design source, an SVG, a GLIF or outline JSON", file.name()));
}

}  // namespace

std::unique_ptr<GlyphSource> open_source(const fs::path& path, const OpenOptions& options, const Observer& observer) {
  std::unique_ptr<GlyphSource> source = open_any(path, options, observer);
  const SourceInfo& info = source->info();
  const bool is_font = as_font(*source) != nullptr;
  if (!is_font && !info.axes.empty() && options.font.face != 0) throw UsageError(info.file + ": has only face 0");
  if (!is_font && info.axes.empty() &&
      (options.font.face != 0 || !options.font.variations.empty() ||
       (!options.font.instance.empty() && info.instances.empty())))
    throw UsageError(fmt::format("{}: has only face 0, and is not a variable font", info.file));
  if (!options.master.empty() && info.outlines != OutlineFormat::glyphs && !info.format.starts_with("designspace"))
    throw UsageError(fmt::format("{}: only a designspace and a Glyphs source have named masters{}", info.file,
                                 info.axes.empty() ? "" : "; choose an instance or a location"));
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
