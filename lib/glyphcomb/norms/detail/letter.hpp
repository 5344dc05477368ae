// A plain letter, figure or sign as one master draws it.
#pragma once

#include "glyphcomb/norms/detail/readings.hpp"
#include "glyphcomb/norms/detail/silhouette.hpp"

namespace glyphcomb::detail {

/// A horizontal line of the outline with ink on one side only.
struct Flat {
  Spot spot;  ///< At its middle.
  double length = 0;
};

/// The top or the bottom of a letter.
struct LetterEdge {
  Spot extreme;
  std::vector<Flat> flats;  ///< Those near the extreme that face the same way.
};

struct Letter {
  /// The glyph must have ink. `mille` is a thousandth of the em.
  Letter(const Character& drawn_as, Glyph drawing, double mille);

  [[nodiscard]] const LetterEdge& edge(bool at_top) const { return at_top ? top : bottom; }
  /// Whether its shape is one of `shapes`.
  [[nodiscard]] bool is_one_of(std::u32string_view shapes) const {
    return shapes.find(character->shape) != std::u32string_view::npos;
  }

  const Character* character;
  Glyph glyph;
  Box box;  ///< Tight.
  Silhouette silhouette;
  LetterEdge top;
  LetterEdge bottom;
};

/// The letters of one script and suffix. Of several with the same outline, only the first is among them.
struct Alphabet {
  Script script = Script::latin;
  std::string suffix;
  std::vector<const Letter*> letters;

  [[nodiscard]] std::vector<const Letter*> those(std::u32string_view shapes) const;
};

}  // namespace glyphcomb::detail
