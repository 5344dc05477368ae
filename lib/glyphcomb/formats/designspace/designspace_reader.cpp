#include "glyphcomb/formats/designspace/designspace_reader.hpp"

#include <fmt/format.h>

#include "glyphcomb/formats/designspace/detail/designspace_document.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_package.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb {
namespace {

class DesignspaceReader {
 public:
  explicit DesignspaceReader(const InputFile& file) : file_(file.name()), document_(detail::parse_designspace(file)) {}

  FamilyData read(const Observer& observer) {
    const detail::DesignspaceSource& usual = document_.sources[document_.default_source];
    SourceInfo& info = family_.info = package_of(usual).info();
    info.file = file_;
    info.format = "designspace " + document_.format;
    if (!usual.family.empty()) info.family = usual.family;
    if (!usual.style.empty()) info.style = usual.style;
    info.axes = document_.axes;
    info.instances = document_.instances;
    for (const auto& [key, value] : document_.lib) info.lib[key] = value;
    for (const detail::DesignspaceSource& source : document_.sources) add_master(source, observer);
    add_glyphs(document_.default_source);  // It gives the order.
    for (std::size_t i = 0; i < document_.sources.size(); ++i) {
      if (i != document_.default_source) add_glyphs(i);
    }
    if (const auto skipped = info.lib.find("public.skipExportGlyphs"); skipped != info.lib.end()) {
      for (const Property& name : skipped->second.items) {
        if (by_name_.contains(name.text)) family_.glyphs[by_name_[name.text]].exported = false;
      }
    }
    family_.unusable_instances = document_.unusable_instances;
    family_.rules = document_.rules;
    family_.mappings = document_.mappings;
    detail::finish_glif_family(family_, unread_);
    return std::move(family_);
  }

 private:
  [[nodiscard]] std::string at(const detail::DesignspaceSource& source) const {
    return fmt::format("{}:{}: ", file_, source.line);
  }

  const detail::UfoPackage& package_of(const detail::DesignspaceSource& source) {
    if (!detail::is_there(source.path))
      throw InputError(fmt::format("{}the master '{}' is missing", at(source), source.relative_path.string()));
    return packages_.try_emplace(source.path, source.path).first->second;
  }

  std::string folder_of(const detail::DesignspaceSource& source) {
    if (const auto folder = package_of(source).layer_folder(source.layer)) return *folder;
    throw InputError(fmt::format("{}'{}' has no layer '{}'", at(source), source.relative_path.string(), source.layer));
  }

  /// The first that tells it from all other masters, of: its style, its family and style, its name, and its file.
  std::string name_for(const detail::DesignspaceSource& source) {
    const auto candidate = [&](const detail::DesignspaceSource& one, int kind) {
      const std::string style = one.style.empty() && one.name.empty() ? package_of(one).info().style : one.style;
      const std::string name =
          std::array{style, style.empty() ? "" : one.family + " " + style, one.name, one.path.stem().string()}.at(kind);
      const bool names_layer = name.empty() || folder_of(one) == "glyphs" || name.find(one.layer) != std::string::npos;
      return names_layer ? name : name + " " + one.layer;
    };
    for (int kind = 0; kind < 4; ++kind) {
      std::string name = candidate(source, kind);
      const auto same = [&](const detail::DesignspaceSource& other) { return candidate(other, kind) == name; };
      if (!name.empty() && std::ranges::count_if(document_.sources, same) == 1) return name;
    }
    return fmt::format("{} at {}", candidate(source, 3), family_.info.describe(source.location));
  }

  void add_master(const detail::DesignspaceSource& source, const Observer& observer) {
    const detail::UfoPackage& package = package_of(source);
    if (package.info().units_per_em != family_.info.units_per_em)
      throw InputError(fmt::format("{}'{}' has an em of {:g}, and the default master one of {:g}", at(source),
                                   source.relative_path.string(), package.info().units_per_em,
                                   family_.info.units_per_em));
    Master master = package.master();
    master.name = name_for(source);
    master.location = source.location;
    master.layer = folder_of(source) == "glyphs" ? "" : source.layer;
    master.sparse = !master.layer.empty() && source.location != default_beside(document_.axes, source.location);
    master.source_name = source.name;
    if (std::ranges::any_of(normalised(document_.axes, source.location),
                            [](double value) { return std::abs(value) > 1; }))
      observer.warn(at(source) + "the source lies outside the axes, and takes no part in interpolation");
    family_.info.masters.push_back(std::move(master));
  }

  void add_glyphs(std::size_t master) {
    const detail::DesignspaceSource& source = document_.sources[master];
    for (StoredDrawing& drawing : package_of(source).read_layer(folder_of(source), unread_)) {
      const auto [entry, is_new] = by_name_.try_emplace(drawing.glyph.name, family_.glyphs.size());
      if (is_new) family_.glyphs.push_back({drawing.glyph.name});
      drawing.master = master;
      family_.glyphs[entry->second].drawings.push_back(std::move(drawing));
    }
  }

  std::string file_;
  detail::DesignspaceDocument document_;
  std::map<std::filesystem::path, detail::UfoPackage> packages_;
  FamilyData family_;
  std::map<std::string, std::size_t> by_name_;
  std::set<std::string> unread_;
};

}  // namespace

std::unique_ptr<Family> read_designspace(const std::filesystem::path& path, const FamilyOptions& options,
                                         const Observer& observer) {
  DesignspaceReader reader(InputFile::open(path));
  return std::make_unique<Family>(reader.read(observer), options, observer);
}

}  // namespace glyphcomb
