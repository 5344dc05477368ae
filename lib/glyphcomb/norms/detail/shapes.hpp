// What every design of a letter has in common: which lines it reaches, and where its stems are.
//
// A letter that designers draw in several ways, such as J, Q, g and most of the Greek lowercase, is left out where they
// differ. Letters are compared only within their script, so one entry serves all three.
#pragma once

#include <array>

#include "glyphcomb/norms/detail/unicode.hpp"

namespace glyphcomb::detail {

enum class LinePart : std::uint8_t { top, bottom, centre };

/// A line that letters reach.
struct LineShapes {
  std::string_view name;
  CharacterKind kind;
  LinePart part;
  std::u32string_view flat;     ///< They end on it.
  std::u32string_view round;    ///< They overshoot it alike.
  std::u32string_view pointed;  ///< They end on it or pass it, with an apex, a spur or a tail.
};

// clang-format off
inline constexpr std::array<LineShapes, 15> line_shapes{{
    {"cap height", CharacterKind::capital, LinePart::top,
     U"BDEFHIJKLPRUVWXY" U"ΒΓΕΗΙΚΠΡΧ" U"БВГЕИНПРХЦЧШЩЫЬЯ", U"CGOQS" U"ΘΟΩ" U"ЗОСЭ", U"AMNTZ" U"ΑΔΖΛΜΝΞΣΤ" U"АМТЪ"},
    {"capital baseline", CharacterKind::capital, LinePart::bottom,
     U"ABDEFHILPTXY" U"ΑΒΓΔΕΗΙΛΠΡΤΥΧ" U"АБВГЕИНПРТХЧШЪЫЬ", U"CGOSU" U"ΘΟ" U"ЗОСЭЮ", U"KMNRVWZ" U"ΖΚΜΝΞΣΩ" U"ЖКЛМЯ"},
    {"x-height", CharacterKind::lowercase, LinePart::top,
     U"vwxy" U"вгинптухцчшщыья", U"acemnos" U"аезосэ", U"pqruz" U"мр"},
    {"lowercase baseline", CharacterKind::lowercase, LinePart::bottom,
     U"fhimnrx" U"вгинптхчшъыь", U"abcdeostu" U"абезосэю", U"klvwz" U"жклмя"},
    {"ascender", CharacterKind::lowercase, LinePart::top, U"bdhkl", U"", U""},
    {"descender", CharacterKind::lowercase, LinePart::bottom, U"pq", U"", U"gy"},
    {"figure height", CharacterKind::figure, LinePart::top, U"", U"02389", U"1467"},
    {"figure baseline", CharacterKind::figure, LinePart::bottom, U"12", U"03568", U"479"},
    {"maths axis", CharacterKind::other, LinePart::centre, U"+−×÷=<>", U"", U""},
    {"dash height", CharacterKind::other, LinePart::centre, U"–—―", U"", U""},
    {"full stop's baseline", CharacterKind::other, LinePart::bottom, U".:!?…", U"", U""},
    {"top of brackets", CharacterKind::other, LinePart::top, U"[]{}", U"", U""},
    {"bottom of brackets", CharacterKind::other, LinePart::bottom, U"[]{}", U"", U""},
    {"top of corners", CharacterKind::other, LinePart::top, U"─┌┐┬", U"", U""},
    {"bottom of corners", CharacterKind::other, LinePart::bottom, U"─└┘┴", U"", U""},
}};
// clang-format on

/// Their curves are those of the O, so their overshoot is too. The other round letters, such as s and t, may have their
/// own.
inline constexpr std::u32string_view like_an_o =
    U"CGOQceo"
    U"ΘΟ"
    U"ОСЭеосэ";

enum class StrokeKind : std::uint8_t { stem, bowl, bar };

/// Strokes that have the same width. `first` and `last` are the letters that have one at the left and the right, or for
/// bars at the bottom and the top.
struct StrokeShapes {
  std::string_view name;
  CharacterKind kind;
  StrokeKind stroke;
  std::u32string_view first;
  std::u32string_view last;
};

// clang-format off
inline constexpr std::array<StrokeShapes, 5> stroke_shapes{{
    {"capital stems", CharacterKind::capital, StrokeKind::stem,
     U"BDEFHIKLPRTU" U"ΒΓΕΗΙΚΠΡΤ" U"БВГЕКНПРТЦШЩЫЬЮ", U"HJ" U"ΗΠ" U"НПЦЧШЩЫЯ"},
    {"lowercase stems", CharacterKind::lowercase, StrokeKind::stem,
     U"bfhijklmnprtu" U"вгкнпртцшщыью", U"dhmnqu" U"нпцчшщыя"},
    {"capital bowls", CharacterKind::capital, StrokeKind::bowl, U"CGOQ", U"DOQ"},
    {"lowercase bowls", CharacterKind::lowercase, StrokeKind::bowl, U"cdoq", U"bop"},
    {"capital bars", CharacterKind::capital, StrokeKind::bar, U"ELZ", U"EFTZ"},
}};
// clang-format on

/// Whether any of the above is known of the character.
[[nodiscard]] constexpr bool has_known_shape(char32_t code) {
  const auto holds = [&](std::u32string_view shapes) { return shapes.find(code) != std::u32string_view::npos; };
  bool known = false;
  for (const LineShapes& line : line_shapes)
    known = known || holds(line.flat) || holds(line.round) || holds(line.pointed);
  for (const StrokeShapes& strokes : stroke_shapes) known = known || holds(strokes.first) || holds(strokes.last);
  return known;
}

}  // namespace glyphcomb::detail
