// Writes GLIF 2 and UFO 3.
#pragma once

#include <map>

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/file_names.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// The glyph's components stand in for their contours. Numbers read back exactly.
[[nodiscard]] std::string to_glif(const Glyph& glyph);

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

}  // namespace glyphcomb
