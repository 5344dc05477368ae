#include "glyphcomb/input/versions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

std::string lowercase_suffix(const fs::path& path) { return detail::ascii_lowercase(path.extension().string()); }

bool is_a_source_by_itself(const fs::path& name) {
  constexpr std::array<std::string_view, 14> suffixes{".glyphs", ".glif", ".ufoz",  ".svg", ".otf", ".ttf", ".ttc",
                                                      ".otc",    ".woff", ".woff2", ".pfa", ".pfb", ".t1",  ".cff"};
  return std::ranges::count(suffixes, lowercase_suffix(name)) > 0;
}

/// The UFO or Glyphs package that holds the file; empty where there is none.
fs::path package_of(const fs::path& name) {
  for (fs::path folder = name.parent_path(); folder.has_relative_path(); folder = folder.parent_path()) {
    if (lowercase_suffix(folder) == ".ufo" || lowercase_suffix(folder) == ".glyphspackage") return folder;
  }
  return {};
}

fs::path if_a_file(const fs::path& path) { return fs::is_regular_file(path) ? path : fs::path(); }

/// Whether the contents.plist beside a GLIF names it.
bool is_listed(const fs::path& glif) {
  const fs::path list = glif.parent_path() / "contents.plist";
  return fs::exists(list) && InputFile::open(list).bytes().find(">" + detail::xml_escaped(glif.filename().string()) +
                                                                "<") != std::string_view::npos;
}

/// With links followed, so that writing into the copy never reaches the working tree.
void copy_files(const fs::path& from, const fs::path& to) {
  fs::create_directories(to);
  if (!fs::is_directory(from)) return;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(from)) {
    const fs::path target = to / entry.path().lexically_relative(from);
    if (entry.is_directory()) fs::create_directories(target);
    if (entry.is_regular_file()) fs::copy_file(entry.path(), target);
  }
}

/// Returns the file's place, or nothing where that version lacks it.
fs::path lay_over(const fs::path& version, const fs::path& target) {
  fs::remove(target);
  if (version.empty()) return {};
  fs::create_directories(target.parent_path());
  fs::copy_file(version, target);
  return target;
}

}  // namespace

GitVersions::GitVersions(const fs::path& before, const fs::path& after, const fs::path& name) {
  try {
    if (fs::is_directory(before) && fs::is_directory(after)) {
      std::set<fs::path> names;
      for (const fs::path& folder : {before, after}) {
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
          if (entry.is_regular_file()) names.insert(entry.path().lexically_relative(folder));
        }
      }
      for (const fs::path& own : names) add({own, if_a_file(before / own), if_a_file(after / own)}, true);
    } else {
      const auto version = [](const fs::path& path) { return path == "/dev/null" ? fs::path() : path; };
      add({name, version(before), version(after)}, false);
    }
    // Of a package that was added or deleted, one version has no files left.
    for (Pair& source : sources_) {
      const char* const main_file = lowercase_suffix(source.name) == ".ufo" ? "metainfo.plist" : "fontinfo.plist";
      for (fs::path* const side : {&source.before, &source.after}) {
        if (fs::is_directory(*side) && !fs::exists(*side / main_file)) side->clear();
      }
      if (source.before.empty() && source.after.empty())
        throw InputError(source.name.string() + ": is not in the working tree, which must supply its other files");
    }
  } catch (const fs::filesystem_error& error) {
    remove_copies();
    throw InputError(fmt::format("{}: {}", error.path1().string(), error.code().message()));
  } catch (...) {
    remove_copies();
    throw;
  }
}

GitVersions::~GitVersions() { remove_copies(); }

void GitVersions::remove_copies() noexcept {
  std::error_code ignored;
  if (!scratch_.empty()) fs::remove_all(scratch_, ignored);
}

const GitVersions::Pair& GitVersions::copies_of(const fs::path& package) {
  if (const auto known = copies_.find(package); known != copies_.end()) return known->second;
  if (scratch_.empty()) {
    std::string pattern = (fs::temp_directory_path() / "glyphcomb-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr)
      throw fs::filesystem_error("mkdtemp", pattern, std::error_code(errno, std::generic_category()));
    scratch_ = pattern;
  }
  const fs::path own = scratch_ / std::to_string(copies_.size());
  const Pair copies{package, own / "before" / package.filename(), own / "after" / package.filename()};
  copy_files(package, copies.before);
  copy_files(package, copies.after);
  return copies_.emplace(package, copies).first->second;
}

void GitVersions::add(const Pair& file, bool has_all_changes) {
  const fs::path package = package_of(file.name);
  const std::string suffix = lowercase_suffix(file.name);
  const bool has_outlines =
      package.empty() ? is_a_source_by_itself(file.name) : suffix == ".glif" || suffix == ".glyph";
  if (!has_outlines) others_.push_back(file.name);
  if (package.empty() && has_outlines) sources_.push_back(file);
  if (package.empty() || (!has_outlines && !has_all_changes)) return;

  const Pair& copies = copies_of(package);
  const fs::path within = file.name.lexically_relative(package);
  const Pair laid{file.name, lay_over(file.before, copies.before / within),
                  lay_over(file.after, copies.after / within)};
  if (!has_outlines) return;
  // A UFO is read by its default layer and its list of files, which may be of another version than one GLIF alone.
  const bool is_in_both = !laid.before.empty() && !laid.after.empty();
  const bool is_part_of_whole = suffix == ".glyph" || (within.parent_path() == "glyphs" &&
                                                       (has_all_changes || (is_in_both && is_listed(laid.after))));
  if (!is_part_of_whole) {
    sources_.push_back(laid);
  } else if (std::ranges::count(sources_, package, &Pair::name) == 0) {
    sources_.push_back(copies);
  }
}

}  // namespace glyphcomb
