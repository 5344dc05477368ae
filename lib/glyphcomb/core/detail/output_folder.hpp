// Folders as outputs. Failures are `OutputError`.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace glyphcomb::detail {

/// A folder that appears whole or not at all, in place of the one that was there.
class OutputFolder {
 public:
  explicit OutputFolder(const std::filesystem::path& path);
  /// Replaces only the `entries` of the folder, all of them or none, and leaves the rest of it. They are relative paths
  /// of files and folders. Throws `UsageError` for one that leads out of the folder, as through a link.
  OutputFolder(const std::filesystem::path& path, std::vector<std::filesystem::path> entries);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// `name` is relative to the folder. One that ends in a slash makes an empty folder.
  void write(const std::filesystem::path& name, std::string_view bytes);
  void commit();

 private:
  std::filesystem::path name_;
  std::filesystem::path target_;
  std::filesystem::path workshop_;  ///< Beside or in the target. It holds what is new, and at the end what was there.
  std::vector<std::filesystem::path> entries_;  ///< Empty where the whole folder is replaced.
};

}  // namespace glyphcomb::detail
