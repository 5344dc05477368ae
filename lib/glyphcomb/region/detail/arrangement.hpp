// An outline cut at all its contacts into stretches, each with the winding number on either side.
//
// A contact is a place where the outline meets itself, and a vertex is one or more contacts at the same place. A
// stretch is the part of a contour from one vertex to the next. It is made of pieces, each a whole edge or a part of
// one.
//
// The windings of each stretch are found by a ray of its own, so they check each other: at every vertex as many
// stretches of the ink's boundary must arrive as leave. An arrangement where that holds is `consistent`.
#pragma once

#include "glyphcomb/region/detail/contacts.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

/// Tolerances as shares of an outline's size, in the order to try them. The first is just above the noise of the
/// single-precision numbers that variable fonts arrive in, so edges that were drawn to coincide do.
inline constexpr std::array relative_tolerances{2e-7, 1e-8, 4e-10, 1.5e-6, 1e-5};

/// Which winding numbers count as ink.
enum class InkRule : std::uint8_t {
  nonzero,
  evenodd,
  twice,     ///< Two or more, of either sign: the intersection of two shapes that run the same way.
  positive,  ///< Above zero: a counter-clockwise shape less a clockwise one.
};

[[nodiscard]] constexpr InkRule ink_rule(FillRule rule) {
  return rule == FillRule::nonzero ? InkRule::nonzero : InkRule::evenodd;
}

[[nodiscard]] constexpr bool is_ink(int winding, InkRule rule) {
  if (rule == InkRule::positive) return winding > 0;
  if (rule == InkRule::twice) return winding > 1 || winding < -1;
  return is_filled(winding, rule == InkRule::nonzero ? FillRule::nonzero : FillRule::evenodd);
}

struct EdgePiece {
  std::uint32_t edge = 0;
  Interval range;
};

/// How a stretch lies in the arrangement.
struct StretchLinks {
  static constexpr std::size_t no_vertex = std::numeric_limits<std::size_t>::max();

  std::size_t first_piece = 0;
  std::size_t piece_count = 0;
  std::size_t from = no_vertex;  ///< A whole contour has no vertices.
  std::size_t to = no_vertex;
  std::size_t successor = 0;   ///< The stretch that follows in its contour.
  double swept = 0;            ///< The signed area of the fan from `EdgeSet::origin` to its pieces.
  bool representative = true;  ///< Of stretches that run along each other, only one has this, and stands for all.
};

struct Arrangement {
  Arrangement(std::span<const Contour> contours, double relative_tolerance);

  [[nodiscard]] std::span<const EdgePiece> pieces_of(std::size_t stretch) const {
    return std::span(pieces).subspan(links[stretch].first_piece, links[stretch].piece_count);
  }
  [[nodiscard]] Segment curve_of(const EdgePiece& piece) const;

  /// 1 where the stretch is part of the boundary and has the ink on its left, -1 on its right, and otherwise 0.
  [[nodiscard]] int boundary_sense(std::size_t stretch, InkRule rule) const;
  [[nodiscard]] double ink_area(InkRule rule) const;
  /// Whether at every vertex as many stretches of the boundary arrive as leave.
  [[nodiscard]] bool boundary_closes(InkRule rule) const;

  EdgeSet edges;
  std::vector<Contact> contacts;
  std::vector<Point> vertices;
  std::vector<EdgePiece> pieces;
  std::vector<Stretch> stretches;
  std::vector<StretchLinks> links;  ///< One for each stretch.
  bool consistent = false;
  bool too_tangled = false;  ///< Then it has only its edges.
};

}  // namespace glyphcomb::detail
