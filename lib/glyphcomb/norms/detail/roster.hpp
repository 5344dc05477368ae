// Which character each glyph stands for: by its code point, or by its name, as "a.sc" does.
#pragma once

#include <map>

#include "glyphcomb/norms/detail/unicode.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// A glyph as one character. A glyph with several code points is several of these.
struct Character {
  GlyphId id{};
  char32_t code = 0;
  std::string suffix;  ///< After the first full stop in the name of a glyph that stands for another's character.
  std::string label;   ///< For messages: a letter or figure itself, or else the glyph's name.
  /// The character whose shape it has: `code`, but for a small capital the capital.
  char32_t shape = 0;
};

/// The Latin, Greek and Cyrillic letters of a source, with figures, marks and common signs. It is the same for all
/// masters.
class Roster {
 public:
  explicit Roster(const GlyphSource& source);

  [[nodiscard]] const std::vector<Character>& characters() const { return characters_; }
  /// Null where there is none.
  [[nodiscard]] const Character* find(char32_t code, const std::string& suffix) const;
  [[nodiscard]] const Character* character_of(GlyphId id) const;

 private:
  void add(Character character);
  void add_variants(const GlyphSource& source);

  std::vector<Character> characters_;
  std::map<std::pair<char32_t, std::string>, std::size_t> by_character_;
  std::map<GlyphId, std::size_t> by_glyph_;
};

/// Absent for a glyph that cannot be read: whoever works on that glyph reports it.
[[nodiscard]] std::optional<Glyph> glyph_if_readable(const GlyphSource& source, GlyphId id, const Location& location);

}  // namespace glyphcomb::detail
