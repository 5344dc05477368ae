#include "glyphcomb/input/search.hpp"
#include <fmt/format.h>
#include <algorithm>
#include <fstream>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/formats/designspace/detail/designspace_document.hpp"
#include "glyphcomb/formats/detail/folders.hpp"
#include "glyphcomb/formats/glyphs/glyphs_document.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_package.hpp"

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

bool is_source_file(const fs::path& path) {
  const std::string suffix = detail::ascii_lowercase(path.extension().string());
  return !path.filename().string().starts_with("._") &&
         (suffix == ".designspace" || suffix == ".glyphs" || suffix == ".ufoz");
}

bool is_source_folder(const fs::path& path) { return detail::looks_like_ufo(path) || is_glyphs_package(path); }

/// Those whose default layer is a master. A designspace that cannot be opened checks nothing, and so has none.
std::vector<fs::path> master_ufos_of(const fs::path& designspace) {
  std::vector<fs::path> ufos;
  try {
    for (const detail::DesignspaceSource& source : detail::parse_designspace(InputFile::open(designspace)).sources) {
      std::error_code error;
      fs::path ufo = fs::canonical(source.path, error);
      if (error) return {};
      const auto folder = detail::UfoPackage(ufo).layer_folder(source.layer);
      if (!folder) return {};
      if (folder == "glyphs") ufos.push_back(std::move(ufo));
    }
  } catch (const InputError&) {
    return {};  // It is reported when the designspace is opened.
  }
  return ufos;
}

void collect_fonts(const fs::path& folder, std::vector<fs::path>& found, const Observer& observer) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
    entries.push_back(*it);
  }
  if (error) observer.fail(InputError(fmt::format("{}: cannot be read: {}", folder.string(), error.message())));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(error)
            ? is_source_folder(entry.path())
            : entry.is_regular_file(error) && (is_source_file(entry.path()) || is_font_file(entry.path()))) {
      found.push_back(entry.path());
    } else if (entry.is_directory(error) && !entry.is_symlink(error)) {
      collect_fonts(entry.path(), found, observer);
    }
  }
}

}  // namespace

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
    if (path == "-" || !fs::is_directory(path, error) || is_source_folder(path)) {
      found.push_back(path);
      continue;
    }
    const std::size_t before = found.size();
    collect_fonts(path, found, observer);
    if (found.size() == before && !detail::svg_files_in(path).empty()) found.push_back(path);
    if (found.size() == before)
      observer.fail(InputError(fmt::format("{}: the folder holds no fonts and no SVGs", path.string())));
  }
  return found;
}

std::vector<fs::path> without_masters_of_designspaces(std::vector<fs::path> inputs) {
  std::set<fs::path> masters;
  for (const fs::path& input : inputs) {
    if (detail::ascii_lowercase(input.extension().string()) != ".designspace") continue;
    for (fs::path& ufo : master_ufos_of(input)) masters.insert(std::move(ufo));
  }
  std::error_code error;
  std::erase_if(
      inputs, [&](const fs::path& input) { return !masters.empty() && masters.contains(fs::canonical(input, error)); });
  return inputs;
}

}  // namespace glyphcomb
