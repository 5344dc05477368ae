// Folders as outputs. Failures are `OutputError`.
#pragma once

#include <filesystem>
#include <string_view>

namespace glyphcomb::detail {

/// A folder that appears whole or not at all, in place of the one that was there.
class OutputFolder {
 public:
  explicit OutputFolder(const std::filesystem::path& path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// `name` is relative to the folder.
  void write(const std::filesystem::path& name, std::string_view bytes);
  void commit();

 private:
  std::filesystem::path name_;
  std::filesystem::path target_;
  std::filesystem::path workshop_;  ///< Beside the target. It holds the new folder, and at the end the old one.
};

/// Makes the folder and those above it, where they are missing.
void make_folder(const std::filesystem::path& path);

}  // namespace glyphcomb::detail
