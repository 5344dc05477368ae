// One UFO, as a folder or zipped: its font info, its lib and its layers.
#pragma once

#include <set>

#include "glyphcomb/formats/detail/source_files.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// Errors are `InputError`, with the file and the line.
class UfoPackage {
 public:
  explicit UfoPackage(const std::filesystem::path& path);

  /// Without glyphs and masters. It names the parts that are not read.
  [[nodiscard]] const SourceInfo& info() const { return info_; }
  /// The master that its default layer is, without a name or a location.
  [[nodiscard]] Master master() const;

  /// The folder of the layer with that name; an empty name is the default layer. Absent where there is no such layer.
  [[nodiscard]] std::optional<std::string> layer_folder(const std::string& name) const;
  /// In the order of `public.glyphOrder`, and then by name. A damaged glyph has an `error`. The kinds of element that
  /// were passed over are added to `unread`.
  [[nodiscard]] std::vector<StoredDrawing> read_layer(const std::string& folder, std::set<std::string>& unread) const;

 private:
  SourceFiles files_;
  SourceInfo info_;
  std::vector<std::string> glyph_order_;
  std::map<std::string, std::string> layer_folders_;
};

/// The glyphs that `contents.plist` in `folder` lists, those of `order` first. `folder` is empty or ends in a slash.
[[nodiscard]] std::vector<StoredDrawing> read_glif_folder(const SourceFiles& files, const std::string& folder,
                                                          std::span<const std::string> order,
                                                          std::set<std::string>& unread);

/// Sets the glyph count, and what follows from the glyphs being GLIF.
void finish_glif_family(FamilyData& family, const std::set<std::string>& unread);

}  // namespace glyphcomb::detail
