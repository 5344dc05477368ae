// The checks that compare each letter with its peers: the letters of the same script, case and suffix that share the
// trait in question. They run once for each master, on its survey.
#pragma once

#include "glyphcomb/check/detail/standard.hpp"

namespace glyphcomb::detail {

/// How a letter departs from its peers.
struct Departure {
  Check check{};
  Grade grade = Grade::warning;
  Spot spot;
  double size = 0;
  std::optional<double> expected;
  std::string message;
  // As in `Fault`.
  std::size_t variant = 0;
  std::uint64_t cause = 0;
  std::string subject;
  std::vector<std::size_t> parts;
  std::optional<double> measured;
  bool moves_whole_glyph = false;  ///< Its `parts` are then all contours.
  Vec2 move;
  Vec2 stroke;
};

struct Peers {
  /// `witnesses` are the glyphs that show how it should be, where a picture is the clearer for them.
  void report(const Character& character, Departure departure, const Readings& witnesses) const;

  const CheckContext& context;
  const Survey& survey;
  FaultsByGlyph& found;
};

/// No slip is larger: beyond it, a letter is of another design, as a descending f is. In thousandths of the em.
inline constexpr double largest_slip = 160;

/// "B, E and F", or with many "B, E, F, I, L, P and 4 more".
[[nodiscard]] std::string names_of(const Readings& readings);
/// "83", or "81 to 85".
[[nodiscard]] std::string range_text(const Readings& readings);
/// How far `value` lies outside `range`, with the sign of the side; 0 within it.
[[nodiscard]] double beyond(double value, Interval range);
/// Whether the letters are the font's own, small capitals or a set of figures. Alternates have any shape.
[[nodiscard]] bool has_plain_shapes(const Alphabet& alphabet);

void check_heights(const Peers& peers);
void check_stems(const Peers& peers);
void check_leans(const Peers& peers);
void check_marks(const Peers& peers);
void check_bases(const Peers& peers);
void check_anchors(const Peers& peers);
void check_advances(const Peers& peers);
void check_appendages(const Peers& peers);

}  // namespace glyphcomb::detail
