// Mends what `check` finds in a source that was opened from files, and writes it back with as few changes as can be.
#pragma once

#include <filesystem>

#include "glyphcomb/proof/picture.hpp"
#include "glyphcomb/repair/repair.hpp"

namespace glyphcomb {

namespace detail {
class SourceWriter;
}

class Fix {
 public:
  /// Works out the repair, and writes nothing. The source must outlive it. Throws as `repair` does.
  Fix(const GlyphSource& source, const Selection& selection, RepairOptions options = {}, const Observer& observer = {});
  Fix(const Fix&) = delete;
  Fix& operator=(const Fix&) = delete;
  ~Fix();

  [[nodiscard]] const Repair& repair() const { return repair_; }

  /// Writes the whole source with the repair, in its own format. A designspace's `output` is its document or its
  /// folder. Throws `UsageError` for another format, and for an output that is the source or part of it.
  void write(const std::filesystem::path& output, const Observer& observer = {}) const;
  /// Replaces the files that change, all of them or none. Throws `InputError` where one of them has changed since it
  /// was read, and `UsageError` for anything but a designspace, a UFO folder, a GLIF or a Glyphs source.
  void write_in_place(const Observer& observer = {}) const;

  /// Draws each change, before and after.
  PagesWritten write_proof(Sink& sink, const PictureOptions& picture = {}) const;

 private:
  const GlyphSource& source_;
  std::unique_ptr<detail::SourceWriter> writer_;
  Repair repair_;
};

/// A designspace in the folder of `source`, or in the one above, that interpolates some of its masters with others. To
/// change their points in place would break that family; see `RepairOptions::keeps_structure`.
[[nodiscard]] std::optional<std::filesystem::path> family_sharing_masters(const GlyphSource& source);

/// For `RepairOptions::keeps_structure`, where the source is to be changed in place. It is empty if there is no such
/// family.
[[nodiscard]] std::string reason_to_keep_structure(const GlyphSource& source);

}  // namespace glyphcomb
