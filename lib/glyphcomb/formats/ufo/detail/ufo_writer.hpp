// Writes UFO 3.
#pragma once

#include "glyphcomb/core/detail/output_folder.hpp"
#include "glyphcomb/formats/detail/file_names.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// The UFO appears whole when it is finished, and until then what was there stays.
class UfoWriter {
 public:
  /// Throws `UsageError` where `folder` exists and is neither empty nor a UFO.
  UfoWriter(const std::filesystem::path& folder, const SourceInfo& info);

  /// `glif` comes from `to_glif`, and `name` must be new.
  void add(const std::string& name, std::string_view glif);
  void finish();

 private:
  OutputFolder folder_;
  GlyphFileNames file_names_;
  std::string order_;
  std::string contents_;
};

}  // namespace glyphcomb::detail
