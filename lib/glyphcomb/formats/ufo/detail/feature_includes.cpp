#include "glyphcomb/formats/ufo/detail/feature_includes.hpp"

#include <set>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/source_files.hpp"

namespace glyphcomb::detail {
namespace {

/// The arguments of the `include(...)` statements that stand outside comments and strings.
std::vector<std::string> include_statements(std::string_view text) {
  constexpr std::string_view keyword = "include";
  std::vector<std::string> names;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#' || text[at] == '"') {
      at = std::min(text.find_first_of(text[at] == '#' ? "\r\n" : "\"", at + 1), text.size());
    } else if (text.substr(at).starts_with(keyword)) {
      const std::size_t open = text.find_first_not_of(" \t\r\n", at + keyword.size());
      if (open == std::string_view::npos || text[open] != '(') continue;
      at = std::min(text.find(')', open), text.size());
      names.emplace_back(trimmed(text.substr(open + 1, at - open - 1)));
    }
  }
  return names;
}

}  // namespace

std::vector<std::filesystem::path> feature_includes(const std::filesystem::path& ufo) {
  namespace fs = std::filesystem;
  const SourceFiles files(ufo);
  if (!files.has("features.fea")) return {};
  std::vector<fs::path> found;
  std::set<fs::path> read;  // By real paths, so that links cannot lead in a circle.
  std::vector<std::string> waiting = include_statements(files.open("features.fea").bytes());
  while (!waiting.empty()) {
    const fs::path name = fs::path(waiting.back()).lexically_normal();
    waiting.pop_back();
    const fs::path file = ufo.parent_path() / name;
    std::error_code error;
    if (name.is_absolute() || !fs::is_regular_file(file, error)) continue;
    found.push_back(name);
    if (!read.insert(fs::canonical(file, error)).second) continue;
    for (std::string& inner : include_statements(InputFile::open(file).bytes())) waiting.push_back(std::move(inner));
  }
  return found;
}

}  // namespace glyphcomb::detail
