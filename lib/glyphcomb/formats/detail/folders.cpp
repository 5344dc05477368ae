#include "glyphcomb/formats/detail/folders.hpp"
#include <algorithm>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb::detail {

std::vector<std::filesystem::path> svg_files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator it(folder, error); !error && it != std::filesystem::directory_iterator();
       it.increment(error)) {
    const std::string suffix = ascii_lowercase(it->path().extension().string());
    if ((suffix == ".svg" || suffix == ".svgz") && !it->path().filename().string().starts_with("._"))
      files.push_back(it->path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

bool looks_like_ufo(const std::filesystem::path& folder) {
  return is_ufo(folder) || ascii_lowercase((folder / "").parent_path().extension().string()) == ".ufo";
}

}  // namespace glyphcomb::detail
