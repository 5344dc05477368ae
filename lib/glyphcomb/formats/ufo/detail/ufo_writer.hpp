// Writes UFO 3.
#pragma once

#include "glyphcomb/core/detail/output_folder.hpp"
#include "glyphcomb/formats/detail/file_names.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Returns `folder`. Throws `UsageError` where it exists and is neither empty nor a UFO.
const std::filesystem::path& replaceable_by_ufo(const std::filesystem::path& folder);

class UfoWriter {
 public:
  /// The UFO is `name` within `folder`, or with an empty name that folder itself. `lib` is written beside the glyph
  /// order.
  UfoWriter(OutputFolder& folder, std::filesystem::path name, const SourceInfo& info, Properties lib = {});

  /// `glif` comes from `to_glif`, and `name` must be new in its layer. An empty `layer_name` is the default one.
  void add(const std::string& name, std::string_view glif, const std::string& layer_name = {});
  void add_file(std::string_view name, std::string_view bytes) { folder_.write(name_ / name, bytes); }
  void add_dictionary(std::string_view name, const Properties& entries);
  /// Writes the lists. The folder is still to be committed.
  void finish();

 private:
  struct Layer {
    std::string folder;
    GlyphFileNames file_names;
    std::string contents;
  };

  OutputFolder& folder_;
  std::filesystem::path name_;
  Properties lib_;
  std::map<std::string, Layer> layers_;
  GlyphFileNames folder_names_;
};

}  // namespace glyphcomb::detail
