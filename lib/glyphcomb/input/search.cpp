#include "glyphcomb/input/search.hpp"
#include <fmt/format.h>
#include <algorithm>
#include <fstream>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/formats/detail/folders.hpp"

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

void collect_fonts(const fs::path& folder, std::vector<fs::path>& found, const Observer& observer) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
    entries.push_back(*it);
  }
  if (error) observer.fail(InputError(fmt::format("{}: cannot be read: {}", folder.string(), error.message())));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(error) ? detail::looks_like_ufo(entry.path())
                                  : entry.is_regular_file(error) && is_font_file(entry.path())) {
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
    if (path == "-" || !fs::is_directory(path, error) || detail::looks_like_ufo(path)) {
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

}  // namespace glyphcomb
