// Makes a set of icons typeable: code points, the letters for ligatures, and the files that go beside the font.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/json/code_points.hpp"

namespace glyphcomb::detail {

/// Whether the conversion should go by way of an `IconFont`. Throws `UsageError` for options that it cannot meet.
[[nodiscard]] bool makes_icon_font(const GlyphSource& source, const std::filesystem::path& output,
                                   const ConvertOptions& options);

class IconFont {
 public:
  /// Opens the files of `options.icons`, so that one which cannot be written fails before the font is replaced.
  IconFont(const GlyphSource& source, Selection selection, const ConvertOptions& options, const Observer& observer);

  [[nodiscard]] const GlyphSource& source() const { return *source_; }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  /// The icons whose names are to be ligatures.
  [[nodiscard]] const std::vector<GlyphId>& spelled() const { return spelled_; }

  /// Call it once the font is written.
  void write_files(const std::filesystem::path& font);

 private:
  void follow_new_numbers(const std::vector<Glyph>& glyphs);
  void restore_code_points(std::vector<Glyph>& glyphs, const Observer& observer);
  void assign_code_points(std::vector<Glyph>& glyphs);
  void add_letters(std::vector<Glyph>& glyphs, const Observer& observer);

  const ConvertOptions& options_;
  std::string name_;  ///< Of the source, for messages.
  Selection selection_;
  bool all_are_icons_ = false;
  std::vector<GlyphId> icons_;  ///< Those of the selection.
  std::vector<GlyphId> spelled_;
  std::optional<InputFile> earlier_file_;
  IconCodePoints code_points_;
  std::optional<OutputFile> code_points_file_;
  std::optional<OutputFile> style_sheet_file_;
  std::unique_ptr<GlyphSource> source_;
};

}  // namespace glyphcomb::detail
