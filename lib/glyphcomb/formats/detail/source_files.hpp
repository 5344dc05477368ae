// The files of a source that is a folder, such as a UFO, or a zip archive of one.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

/// Names are relative, with slashes. Errors are `InputError`. It may be read from several threads at once.
class SourceFiles {
 public:
  /// A file is taken for an archive that holds one folder.
  explicit SourceFiles(std::filesystem::path path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// The name of a file for people and in findings.
  [[nodiscard]] std::string full_name(std::string_view name) const { return (path_ / name).string(); }
  [[nodiscard]] bool has(std::string_view name) const;
  [[nodiscard]] InputFile open(std::string_view name) const;
  /// Every file, and every folder with a slash at its end, in the order of their names.
  [[nodiscard]] std::vector<std::string> list() const;

 private:
  std::filesystem::path path_;
  std::optional<std::map<std::string, InputFile, std::less<>>> archive_;
};

[[nodiscard]] bool looks_like_zip(std::string_view bytes);

}  // namespace glyphcomb::detail
