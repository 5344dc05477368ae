// The order and the phrases that the text and the pages of a comparison share. None is escaped.
#pragma once

#include "glyphcomb/diff/diff.hpp"

namespace glyphcomb::detail {

/// A change of its own, with those that inherit it.
struct ChangeGroup {
  const GlyphChange* change = nullptr;
  std::vector<const GlyphChange*> heirs;
};

/// The most visible first.
[[nodiscard]] std::vector<ChangeGroup> groups_of_changes(const Comparison& comparison);

/// "a", or "a → a.alt".
[[nodiscard]] std::string name_text(const GlyphChange& change);
/// "1.25", or "no outline".
[[nodiscard]] std::string distance_text(double distance);
[[nodiscard]] std::string advance_text(const GlyphChange& change);
/// "Bold and 2 other masters"; empty without masters.
[[nodiscard]] std::string masters_text(const GlyphChange& change);
/// "Also in aacute, agrave."; empty without heirs.
[[nodiscard]] std::string heirs_text(const ChangeGroup& group, std::size_t most_named);
/// One for each part and move, with the masters that share it: "a: anchor 'top' (250, 500) → (260, 500) in Bold".
[[nodiscard]] std::vector<std::string> moved_lines(const Comparison& comparison);
[[nodiscard]] std::string totals_text(const Comparison& comparison);

}  // namespace glyphcomb::detail
