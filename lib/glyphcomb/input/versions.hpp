// Makes sources of what git hands to a difftool.
//
// Git gives only the files that differ, in folders of its own. But a GLIF needs the bases of its components, a glyph of
// a Glyphs package its masters, and a designspace its UFOs. So each version is laid over a copy of the source in the
// working tree. The files that git gives are always compared; what they build on is of today.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

namespace glyphcomb {

class GitVersions {
 public:
  /// Two things that `open_source` reads. A path is empty where that version does not have it.
  struct Pair {
    std::filesystem::path name;  ///< In the repository.
    std::filesystem::path before;
    std::filesystem::path after;
  };

  /// `before` and `after` are two versions of the file `name`, of which one may be /dev/null; or they are the two
  /// folders of `--dir-diff`, and `name` is not used. The working folder must be the top of the working tree, as git
  /// leaves it. Throws `InputError`.
  GitVersions(const std::filesystem::path& before, const std::filesystem::path& after,
              const std::filesystem::path& name);
  GitVersions(const GitVersions&) = delete;
  GitVersions& operator=(const GitVersions&) = delete;
  /// Deletes the copies.
  ~GitVersions();

  [[nodiscard]] const std::vector<Pair>& sources() const { return sources_; }
  /// The files that differ and hold no outlines.
  [[nodiscard]] const std::vector<std::filesystem::path>& others() const { return others_; }

 private:
  void add(const Pair& file);
  void add_package(const std::filesystem::path& package, const std::vector<Pair>& files);
  /// Two new folders.
  Pair scratch_for(const std::filesystem::path& name);
  void remove_copies() noexcept;

  std::filesystem::path scratch_;
  std::size_t scratch_count_ = 0;
  std::map<std::filesystem::path, std::vector<Pair>> files_of_packages_;
  std::vector<Pair> sources_;
  std::vector<std::filesystem::path> others_;
};

}  // namespace glyphcomb
