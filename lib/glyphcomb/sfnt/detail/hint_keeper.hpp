// Hands a redrawn glyph the hints of its source, where they still fit.
#pragma once

#include <atomic>

#include "glyphcomb/font/detail/font_hints.hpp"
#include "glyphcomb/sfnt/detail/compiled_glyph.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

/// Safe to call from several threads.
class HintKeeper {
 public:
  /// `source` and the source's tables must outlive the keeper.
  HintKeeper(const GlyphSource& source, const TableAccount& account, FontOutlines outlines, bool keeps_points);

  /// Hints are measured against the zones of their own dictionary, so only glyphs that keep theirs keep any.
  void set_private_dicts(PrivateDicts in_source, const std::vector<CffOperands>& written);

  /// `glyph` is the source's glyph of its id, as it will be written. Call it once for each.
  [[nodiscard]] KeptHints hints_for(const Glyph& glyph) const;

  /// Whether any TrueType glyph could keep its instructions, which then need the font's own programs.
  [[nodiscard]] bool keeps_programs() const { return keeps_points_ || (glyf_ && unchanged_ > 0); }
  /// What to say of the hints that were lost, if any.
  [[nodiscard]] std::optional<std::string> loss() const;

 private:
  [[nodiscard]] GlyphHints instructions_for(const Glyph& glyph) const;
  [[nodiscard]] StemHints stems_for(const Glyph& glyph) const;

  const Font* font_;
  bool keeps_points_;
  bool keeps_stems_ = false;
  bool has_hints_ = false;  ///< Whether the source may have any.
  std::optional<GlyfTable> glyf_;
  std::vector<std::size_t> dict_of_glyph_;
  std::vector<bool> is_dict_written_;
  mutable std::atomic<std::size_t> asked_ = 0;
  mutable std::atomic<std::size_t> unchanged_ = 0;
  mutable std::atomic<std::size_t> lost_ = 0;
};

}  // namespace glyphcomb::detail
