#include "glyphcomb/input/versions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/detail/xml.hpp"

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

/// Lays a version under `root` at `name`, among links to all that stands beside it in the working tree.
fs::path among_links(const fs::path& version, const fs::path& root, const fs::path& name) {
  fs::path folder = ".";
  for (const fs::path& step : name) {
    fs::create_directories(root / folder);
    if (fs::is_directory(folder)) {
      for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.path().filename() != step) fs::create_symlink(fs::absolute(entry.path()), root / entry.path());
      }
    }
    folder /= step;
  }
  return lay_over(version, root / name);
}

bool is_a_glyph_file(const fs::path& name) {
  return lowercase_suffix(name) == ".glif" || lowercase_suffix(name) == ".glyph";
}

/// What tells the glyph of a file from others: a GLIF's name, or the line that names a glyph of a package. A damaged
/// file goes by its own name, and is reported when it is read.
std::string glyph_key_of(const fs::path& path, bool is_glif) {
  try {
    const InputFile file = InputFile::open(path);
    if (is_glif) return std::string(detail::parse_xml(file).attribute("name").value_or(path.filename().string()));
    const std::size_t start = file.bytes().find("glyphname");
    if (start != std::string_view::npos)
      return std::string(file.bytes().substr(start, file.bytes().find(';', start) - start));
  } catch (const InputError&) {
    // As below.
  }
  return path.filename().string();
}

/// The glyphs' files in a folder, by their keys.
std::map<std::string, fs::path> glyph_files_in(const fs::path& folder) {
  std::map<std::string, fs::path> files;
  fs::create_directories(folder);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (is_a_glyph_file(entry.path()))
      files.emplace(glyph_key_of(entry.path(), lowercase_suffix(entry.path()) == ".glif"), entry.path());
  }
  return files;
}

void write_plist(const fs::path& path, std::string_view entries) {
  OutputFile file(path);
  file.write(fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\"><dict>{}</dict></plist>\n",
                         entries));
  file.commit();
}

/// Lists just the files that are there, for the UFO's own list may be of any version.
void complete_ufo(const fs::path& ufo) {
  std::string entries;
  for (const auto& [name, path] : glyph_files_in(ufo / "glyphs"))
    entries += fmt::format("<key>{}</key><string>{}</string>", detail::xml_escaped(name),
                           detail::xml_escaped(path.filename().string()));
  write_plist(ufo / "glyphs/contents.plist", entries);
  if (!fs::exists(ufo / "metainfo.plist"))
    write_plist(ufo / "metainfo.plist", "<key>formatVersion</key><integer>2</integer>");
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
      for (const fs::path& own : names) add({own, if_a_file(before / own), if_a_file(after / own)});
    } else {
      const auto version = [](const fs::path& path) { return path == "/dev/null" ? fs::path() : path; };
      add({name, version(before), version(after)});
    }
    for (const auto& [package, files] : files_of_packages_) add_package(package, files);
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

GitVersions::Pair GitVersions::scratch_for(const fs::path& name) {
  if (scratch_.empty()) {
    std::string pattern = (fs::temp_directory_path() / "glyphcomb-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr)
      throw fs::filesystem_error("mkdtemp", pattern, std::error_code(errno, std::generic_category()));
    scratch_ = pattern;
  }
  const fs::path own = scratch_ / std::to_string(scratch_count_++);
  return {name, own / "before", own / "after"};
}

void GitVersions::add(const Pair& file) {
  const bool is_within_the_tree = file.name.is_relative() && std::count(file.name.begin(), file.name.end(), "..") == 0;
  if (const fs::path package = package_of(file.name); !package.empty()) {
    files_of_packages_[package].push_back(file);
  } else if (is_a_source_by_itself(file.name)) {
    sources_.push_back(file);
  } else if (lowercase_suffix(file.name) == ".designspace" && is_within_the_tree) {
    const Pair roots = scratch_for(file.name);
    const fs::path name = file.name.lexically_normal();
    sources_.push_back(
        {file.name, among_links(file.before, roots.before, name), among_links(file.after, roots.after, name)});
  } else {
    others_.push_back(file.name);
  }
}

void GitVersions::add_package(const fs::path& package, const std::vector<Pair>& files) {
  const bool is_ufo = lowercase_suffix(package) == ".ufo";
  const auto is_in_default_layer = [&](const Pair& file) { return file.name.parent_path() == package / "glyphs"; };
  // The em of a UFO, and the masters of a package, bear on all its outlines.
  const auto is_font_info = [&](const Pair& file) { return file.name == package / "fontinfo.plist"; };
  std::vector<Pair> relevant;
  std::set<std::string> keys;
  for (const Pair& file : files) {
    if (!is_a_glyph_file(file.name) && !is_font_info(file)) {
      others_.push_back(file.name);
      continue;
    }
    relevant.push_back(file);
    for (const fs::path& version : {file.before, file.after}) {
      if (!version.empty() && is_in_default_layer(file)) keys.insert(glyph_key_of(version, is_ufo));
    }
  }
  if (relevant.empty()) return;

  Pair whole = scratch_for(package);
  for (const auto side : {&Pair::before, &Pair::after}) {
    const fs::path copy = whole.*side /= package.filename();
    copy_files(package, copy);
    // A glyph that was renamed may stand in the working tree under another file's name.
    for (const auto& [key, path] : glyph_files_in(copy / "glyphs")) {
      if (keys.contains(key)) fs::remove(path);
    }
    for (Pair& file : relevant) file.*side = lay_over(file.*side, copy / file.name.lexically_relative(package));
    if (is_ufo) complete_ufo(copy);
    if (!is_ufo && !fs::exists(copy / "fontinfo.plist")) (whole.*side).clear();
  }
  if (whole.before.empty() && whole.after.empty())
    throw InputError(package.string() + ": is not in the working tree, which must supply its masters");
  const auto is_of_the_whole = [&](const Pair& file) { return is_in_default_layer(file) || is_font_info(file); };
  if (std::ranges::any_of(relevant, is_of_the_whole)) sources_.push_back(whole);
  // A UFO is read by its default layer, so a GLIF of another stands alone.
  std::ranges::remove_copy_if(relevant, std::back_inserter(sources_), is_of_the_whole);
}

}  // namespace glyphcomb
