#include "glyphcomb/convert/detail/source_copy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/family_fit.hpp"
#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/designspace/detail/designspace_document.hpp"
#include "glyphcomb/formats/detail/source_files.hpp"
#include "glyphcomb/formats/ufo/detail/feature_includes.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb::detail {
namespace {

namespace fs = std::filesystem;

bool leads_out(const fs::path& relative) {
  return relative.empty() || relative.is_absolute() || *relative.begin() == "..";
}

bool lies_within(const fs::path& inner, const fs::path& outer) { return !leads_out(inner.lexically_relative(outer)); }

void copy_files(const fs::path& ufo, OutputFolder& folder, const fs::path& name, const Rewriting& rewriting) {
  const SourceFiles files(ufo);
  const std::vector<std::string> names = files.list();
  map_in_order(
      names.size(), {},
      [&](std::size_t i) {
        return std::pair(i, names[i].ends_with('/') ? "" : rewriting.new_bytes(files.open(names[i])));
      },
      [&](const std::pair<std::size_t, std::string>& entry) { folder.write(name / names[entry.first], entry.second); });
}

/// Gives the glyphs of a copy the outlines that `convert` was asked for.
class Refitter {
 public:
  Refitter(const Family& family, const ConvertOptions& options, const Observer& observer)
      : family_(family), options_(options), file_(family.info().file), observer_(observer) {}

  [[nodiscard]] Rewriting rewriting() {
    return {[this] { return fit(); }, [this](const InputFile& file) { return new_bytes(file); }};
  }

  ConversionReport finish(const fs::path& output) {
    if (unhinted_ > 0)
      observer_.warn(fmt::format("{}: removed the hints of {}, which the new points make stale ({})", file_,
                                 counted(unhinted_, "glyph file"), fmt::join(removed_hints_, ", ")));
    if (lost_labels_ > 0)
      observer_.warn(
          fmt::format("{}: not carried over: the names and identifiers of {} that the new outlines do not have", file_,
                      counted(lost_labels_, "point")));
    report_.output = output.string();
    return report_;
  }

 private:
  /// Returns how many glyphs could not be read, and so are copied as they are.
  std::size_t fit() {
    const std::vector<FamilyGlyph>& glyphs = family_.data().glyphs;
    FamilyEdits edits = refit_family(family_, std::vector(glyphs.size(), true), options_, observer_, report_);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
      for (std::size_t d = 0; d < edits[i].size(); ++d) {
        if (edits[i][d]) edits_[real_path(glyphs[i].drawings[d].file)] = std::move(*edits[i][d]);
      }
    }
    return glyphs.size() - report_.glyph_count;
  }

  std::string new_bytes(const InputFile& file) {
    const auto edit = edits_.empty() ? edits_.end() : edits_.find(real_path(file.name()));
    if (edit == edits_.end()) return std::string(file.bytes());
    EditedGlif glif = edit_glif(file, edit->second);
    const std::lock_guard lock(tally_mutex_);
    if (!glif.removed_hints.empty()) ++unhinted_;
    removed_hints_.merge(glif.removed_hints);
    lost_labels_ += glif.lost_labels;
    return std::move(glif.bytes);
  }

  const Family& family_;
  const ConvertOptions& options_;
  std::string file_;
  const Observer& observer_;
  ConversionReport report_;
  std::map<fs::path, GlifEdit> edits_;  ///< By real paths, for a designspace may spell that of one UFO in two ways.
  std::mutex tally_mutex_;              ///< For the three below.
  std::set<std::string> removed_hints_;
  std::size_t unhinted_ = 0;
  std::size_t lost_labels_ = 0;
};

/// Where the UFOs of a designspace, and the feature files that they include, go within the output folder.
class CopyPlan {
 public:
  explicit CopyPlan(const DesignspaceDocument& document) {
    // Those that can keep their paths choose first.
    for (const bool moved : {false, true}) {
      for (const DesignspaceSource& source : document.sources) {
        if (leads_out(source.relative_path.lexically_normal()) == moved) place(source);
      }
    }
    for (const DesignspaceSource& source : document.sources) {
      const fs::path& place = ufos_.at(real_path(source.path));
      const bool stays = place == (source.relative_path / "").lexically_normal().parent_path();
      source_paths_.push_back(stays ? source.relative_path : place);
    }
    for (const auto& [ufo, name] : ufos_) place_includes(ufo, name);
  }

  [[nodiscard]] const std::map<fs::path, fs::path>& ufos() const { return ufos_; }
  [[nodiscard]] const std::vector<fs::path>& source_paths() const { return source_paths_; }
  /// For each place, the file that goes there.
  [[nodiscard]] const std::map<fs::path, fs::path>& includes() const { return includes_; }
  /// Those that would lie outside the folder, each with the place where it will be looked for.
  [[nodiscard]] const std::map<fs::path, fs::path>& includes_outside() const { return includes_outside_; }

 private:
  [[nodiscard]] bool is_free(const fs::path& place) const {
    return std::ranges::none_of(
        ufos_, [&](const auto& other) { return lies_within(place, other.second) || lies_within(other.second, place); });
  }

  /// A path that leads out loses its leading "..", so that what lies beside the UFO can still lie beside it.
  void place(const DesignspaceSource& source) {
    if (ufos_.contains(real_path(source.path))) return;
    fs::path place;
    for (const fs::path& part : source.relative_path.lexically_normal()) {
      if (part != ".." && part != "." && !part.empty()) place /= part;
    }
    if (place.is_absolute() || place.empty()) place = real_path(source.path).filename();
    if (ascii_lowercase(place.extension().string()) == ".ufoz") place.replace_extension(".ufo");
    const std::string stem = place.stem().string();
    for (std::size_t number = 2; !is_free(place); ++number) place = fmt::format("{}-{}.ufo", stem, number);
    ufos_[real_path(source.path)] = place;
  }

  void place_includes(const fs::path& ufo, const fs::path& name) {
    for (const fs::path& include : feature_includes(ufo)) {
      const fs::path place = (name.parent_path() / include).lexically_normal();
      const fs::path file = ufo.parent_path() / include;
      if (leads_out(place)) {
        includes_outside_[place] = file;
      } else if (is_free(place)) {
        includes_[place] = file;
      }
    }
  }

  std::map<fs::path, fs::path> ufos_;  ///< For the real path of each, its place.
  std::vector<fs::path> source_paths_;
  std::map<fs::path, fs::path> includes_;
  std::map<fs::path, fs::path> includes_outside_;
};

void warn_of_lost_include(const fs::path& file, const fs::path& expected, const Observer& observer) {
  if (std::error_code error; !fs::exists(expected, error))
    observer.warn(fmt::format("{}: is included by the features and not copied; a build will look for it at {}",
                              file.lexically_normal().string(), expected.lexically_normal().string()));
}

}  // namespace

fs::path real_path(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return real.has_filename() ? real : real.parent_path();
}

void refuse_overwriting(const fs::path& input, const fs::path& target) {
  if (lies_within(real_path(input), real_path(target)) || lies_within(real_path(target), real_path(input)))
    throw UsageError(target.string() + ": is also an input or part of one, and is not overwritten");
}

void write_ufo_copy(const Family& family, const fs::path& output, const Rewriting& rewriting,
                    const Observer& observer) {
  const fs::path ufo = family.info().file;
  refuse_overwriting(ufo, output);
  OutputFolder folder(replaceable_by_ufo(output));
  const std::size_t left_out = rewriting.prepare ? rewriting.prepare() : 0;
  if (is_ufo(output)) require_whole_replacement(output.string(), left_out);
  copy_files(ufo, folder, "", rewriting);
  folder.commit();
  for (const fs::path& include : feature_includes(real_path(ufo)))
    warn_of_lost_include(real_path(ufo).parent_path() / include, real_path(output).parent_path() / include, observer);
}

void write_designspace_copy(const Family& family, const fs::path& output, const Rewriting& rewriting,
                            const Observer& observer) {
  const InputFile file = InputFile::open(family.info().file);
  const CopyPlan plan(parse_designspace(file));
  const fs::path root = output.has_parent_path() ? output.parent_path() : ".";
  std::vector<fs::path> entries{output.filename()};
  for (const auto& [ufo, name] : plan.ufos()) entries.push_back(name);
  std::map<fs::path, fs::path> includes = plan.includes();
  std::erase_if(includes, [&](const auto& entry) {
    return entry.first == output.filename() || real_path(root / entry.first) == real_path(entry.second);
  });
  for (const auto& [name, include] : includes) entries.push_back(name);
  for (const fs::path& entry : entries) {
    refuse_overwriting(file.name(), root / entry);
    for (const auto& [ufo, name] : plan.ufos()) refuse_overwriting(ufo, root / entry);
  }
  for (const auto& [ufo, name] : plan.ufos()) replaceable_by_ufo(root / name);

  const std::size_t left_out = rewriting.prepare ? rewriting.prepare() : 0;
  if (std::error_code error; fs::exists(output, error)) require_whole_replacement(output.string(), left_out);
  OutputFolder folder(root, entries);
  folder.write(output.filename(), with_source_paths(file, plan.source_paths()));
  for (const auto& [ufo, name] : plan.ufos()) copy_files(ufo, folder, name, rewriting);
  for (const auto& [name, include] : includes) folder.write(name, InputFile::open(include).bytes());
  folder.commit();
  for (const auto& [name, include] : plan.includes_outside()) warn_of_lost_include(include, root / name, observer);
}

ConversionReport copy_ufo(const Family& family, const fs::path& output, const ConvertOptions& options,
                          const Observer& observer) {
  Refitter refitter(family, options, observer);
  write_ufo_copy(family, output, refitter.rewriting(), observer);
  return refitter.finish(output);
}

ConversionReport copy_designspace(const Family& family, const fs::path& output, const ConvertOptions& options,
                                  const Observer& observer) {
  Refitter refitter(family, options, observer);
  write_designspace_copy(family, output, refitter.rewriting(), observer);
  return refitter.finish(output);
}

}  // namespace glyphcomb::detail
