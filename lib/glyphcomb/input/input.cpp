#include "glyphcomb/input/input.hpp"

#include <fmt/format.h>

#include <fstream>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/formats/json/outline_json.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

bool is_font_file(const fs::path& path) {
  constexpr std::array<std::string_view, 10> suffixes{".ttf",   ".otf", ".ttc", ".otc", ".woff",
                                                      ".woff2", ".pfb", ".pfa", ".t1",  ".cff"};
  // macOS leaves a "._" file of metadata beside each real one.
  if (path.filename().string().starts_with("._")) return false;
  if (std::ranges::count(suffixes, detail::ascii_lowercase(path.extension().string())) > 0) return true;
  std::array<char, 32> start{};
  std::ifstream(path, std::ios::binary).read(start.data(), start.size());
  // In an sfnt the fifth byte is the high one of the table count, which tells it from a text that starts with "true".
  const std::string_view bytes(start.data(), start.size());
  return looks_like_font(bytes) && (!bytes.starts_with("true") || bytes[4] == 0);
}

/// By its suffix too, so that a UFO which has lost its metainfo.plist is reported as such.
bool names_ufo(const fs::path& folder) {
  return is_ufo(folder) || detail::ascii_lowercase((folder / "").parent_path().extension().string()) == ".ufo";
}

void collect_fonts(const fs::path& folder, std::vector<fs::path>& found, const Observer& observer) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
    entries.push_back(*it);
  }
  if (error) observer.fail(fmt::format("{}: cannot be read: {}", folder.string(), error.message()));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(error) ? names_ufo(entry.path())
                                  : entry.is_regular_file(error) && is_font_file(entry.path())) {
      found.push_back(entry.path());
    } else if (entry.is_directory(error) && !entry.is_symlink(error)) {
      collect_fonts(entry.path(), found, observer);
    }
  }
}

}  // namespace

std::unique_ptr<GlyphSource> open_source(const fs::path& path, const OpenOptions& options, const Observer& observer) {
  std::error_code error;
  std::unique_ptr<GlyphSource> source;
  if (path != "-" && fs::is_directory(path, error)) {
    source = names_ufo(path) ? read_ufo(path) : read_svg_folder(path, options.svg, observer);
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
  info.outlines = "SVG";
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

std::optional<fs::path> find_installed_font(const fs::path& file_name) {
  std::vector<fs::path> folders{"/usr/local/share/fonts", "/usr/share/fonts", "/usr/share/texmf/fonts"};
  if (const char* const home = std::getenv("HOME")) {  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    folders.insert(folders.begin(), {fs::path(home) / ".local/share/fonts", fs::path(home) / ".fonts"});
  }
  for (const fs::path& folder : folders) {
    std::vector<fs::path> matches;
    std::error_code error;
    for (fs::recursive_directory_iterator it(folder, fs::directory_options::skip_permission_denied, error);
         !error && it != fs::recursive_directory_iterator(); it.increment(error)) {
      if (it->path().filename() == file_name && is_font_file(it->path())) matches.push_back(it->path());
    }
    if (!matches.empty()) return *std::min_element(matches.begin(), matches.end());
  }
  return std::nullopt;
}

std::vector<fs::path> find_inputs(std::span<const fs::path> paths, const Observer& observer) {
  std::vector<fs::path> found;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (path == "-" || !fs::is_directory(path, error) || names_ufo(path)) {
      found.push_back(path);
      continue;
    }
    const std::size_t before = found.size();
    collect_fonts(path, found, observer);
    if (found.size() == before && !svg_files_in(path).empty()) found.push_back(path);
    if (found.size() == before) observer.fail(fmt::format("{}: the folder holds no fonts and no SVGs", path.string()));
  }
  return found;
}

}  // namespace glyphcomb
