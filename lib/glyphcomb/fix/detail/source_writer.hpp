// Writes a repair back into the kind of file that it came from.
#pragma once

#include <filesystem>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/repair/repair.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// It is made before the repair, and notes the state of the files then. The source must outlive it.
class SourceWriter {
 public:
  explicit SourceWriter(const GlyphSource& source) : file_(source.info().file) {}
  SourceWriter(const SourceWriter&) = delete;
  SourceWriter& operator=(const SourceWriter&) = delete;
  virtual ~SourceWriter() = default;

  /// The glyphs whose edits could not be stored, each with the reason.
  [[nodiscard]] virtual std::map<GlyphId, std::string> locked_glyphs() const { return {}; }
  /// The same for glyphs whose edits contradict each other, which only the repair shows.
  [[nodiscard]] virtual std::map<GlyphId, std::string> glyphs_in_conflict(const Repair& /*repair*/) const { return {}; }
  virtual void write(const Repair& repair, const std::filesystem::path& output, const Observer& observer) const = 0;
  /// By default it is refused.
  virtual void write_in_place(const Repair& repair, const Observer& observer) const;

 protected:
  [[nodiscard]] const std::string& file() const { return file_; }
  /// Throws `UsageError` unless `output` has one of the suffixes, which are in lower case and start with a dot.
  void require_suffix(const std::filesystem::path& output, std::initializer_list<std::string_view> suffixes) const;

  void remember_state_of(const std::string& file);
  /// Throws `InputError` for a file that is not as it was when it was remembered.
  void require_unchanged(const std::string& file) const;
  void require_all_unchanged() const;

 private:
  using FileState = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
  [[nodiscard]] static FileState state_of(const std::string& file);

  std::string file_;
  std::map<std::string, FileState> states_;
};

/// For a designspace, a UFO or a GLIF.
[[nodiscard]] std::unique_ptr<SourceWriter> glif_source_writer(const Family& family);
[[nodiscard]] std::unique_ptr<SourceWriter> glyphs_source_writer(const Family& family);
/// For an OpenType font, also one packed for the web.
[[nodiscard]] std::unique_ptr<SourceWriter> font_writer(const Font& font);

[[nodiscard]] InputError changed_since_read(std::string_view file);

}  // namespace glyphcomb::detail
