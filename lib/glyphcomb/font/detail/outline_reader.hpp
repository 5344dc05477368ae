// One reader for each way in which fonts store outlines.
#pragma once

#include <set>

#include "glyphcomb/font/detail/font_hints.hpp"
#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Safe to call from several threads. Errors are `InputError` with the bare cause.
class OutlineReader {
 public:
  OutlineReader() = default;
  OutlineReader(const OutlineReader&) = delete;
  OutlineReader& operator=(const OutlineReader&) = delete;
  virtual ~OutlineReader() = default;

  /// Fills in the contours and components of `glyph.id`, and the advance where it is stored with them.
  virtual void read(const Coordinates& coordinates, Glyph& glyph) = 0;
  /// The peaks of the regions over which the glyph varies.
  [[nodiscard]] virtual std::set<Coordinates> peaks(GlyphId /*id*/) { return {}; }
  [[nodiscard]] virtual StemHints stem_hints(const Coordinates& /*coordinates*/, GlyphId /*id*/) { return {}; }
  [[nodiscard]] virtual PrivateDicts private_dicts(const Coordinates& /*coordinates*/) const { return {}; }
  /// Whether a FontMatrix maps the outlines to other units than those of the em.
  [[nodiscard]] virtual bool has_own_matrix() const { return false; }
  /// The advance that goes with the outline, where `hmtx` gives `stated`.
  [[nodiscard]] virtual double advance_of(GlyphId /*id*/, double stated) const { return stated; }
};

// Each sets `info.outlines` and `info.outer_direction`, and may correct `info.glyph_count`.
[[nodiscard]] std::unique_ptr<OutlineReader> open_truetype(FacePool& faces, hb_face_t* tables, SourceInfo& info);
[[nodiscard]] std::unique_ptr<OutlineReader> open_cff(FacePool& faces, std::string_view table, bool in_opentype,
                                                      SourceInfo& info);
[[nodiscard]] std::unique_ptr<OutlineReader> open_type1(FacePool& faces, std::string_view file, SourceInfo& info);

}  // namespace glyphcomb::detail
