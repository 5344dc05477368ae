#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/fix/fix.hpp"
#include "glyphcomb/formats/designspace/detail/designspace_document.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb {
namespace {

/// A UFO and one of its layers.
using MasterLayer = std::pair<std::filesystem::path, std::string>;

bool mixes_with_others(const std::filesystem::path& path, const std::set<MasterLayer>& own) {
  try {
    const detail::DesignspaceDocument document = detail::parse_designspace(InputFile::open(path));
    // Masters are interpolated only with those that agree on all discrete axes.
    std::map<Location, std::set<bool>> is_own_by_space;
    for (const detail::DesignspaceSource& source : document.sources) {
      if (std::filesystem::exists(source.path))
        is_own_by_space[default_beside(document.axes, source.location)].insert(
            own.contains({detail::real_path(source.path), source.layer}));
    }
    return std::ranges::any_of(is_own_by_space, [](const auto& space) { return space.second.size() > 1; });
  } catch (const InputError&) {
    return false;  // Nothing can be built from it.
  }
}

}  // namespace

std::optional<std::filesystem::path> family_sharing_masters(const GlyphSource& source) {
  if (source.info().outlines != OutlineFormat::glif) return std::nullopt;
  std::set<MasterLayer> own;
  for (const Master& master : source.info().masters) own.emplace(detail::real_path(master.file), master.layer);
  const std::filesystem::path folder = detail::real_path(source.info().file).parent_path();
  std::set<std::filesystem::path> documents;
  for (const std::filesystem::path& place : {folder, folder.parent_path()}) {
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator(place, unreadable)) {
      if (entry.path().extension() == ".designspace" && entry.is_regular_file(unreadable))
        documents.insert(entry.path());
    }
  }
  const auto found =
      std::ranges::find_if(documents, [&](const std::filesystem::path& path) { return mixes_with_others(path, own); });
  return found == documents.end() ? std::nullopt : std::optional(*found);
}

}  // namespace glyphcomb
