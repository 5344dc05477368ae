// The hints that a Type 1 or Type 2 charstring gives its outline.
#pragma once

#include <compare>
#include <vector>

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb::detail {

/// A moment in the drawing of an outline. Step 0 is just before the move that starts a contour, and step i + 1 just
/// before its segment i.
struct DrawingStep {
  std::size_t contour = 0;
  std::size_t step = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with
  friend auto operator<=>(const DrawingStep&, const DrawingStep&) = default;
};

struct StemHints {
  struct Stem {
    bool vertical = false;
    double edge = 0;
    double width = 0;  ///< -20 or -21 marks a single edge.
    friend auto operator<=>(const Stem&, const Stem&) = default;
  };
  /// From `start` on, only these `stems` are in force.
  struct Mask {
    DrawingStep start;
    std::vector<std::size_t> stems;
  };
  /// Two curves that are drawn as a line where they are less than `depth` hundredths of a pixel deep.
  struct Flex {
    DrawingStep start;
    double depth = 0;
  };

  std::vector<Stem> stems;
  std::vector<Mask> masks;  ///< In the order of their starts. Without any, all stems are in force throughout.
  std::vector<std::vector<std::size_t>> counters;  ///< Groups of stems whose gaps are kept even.
  std::vector<Flex> flexes;

  /// The index of the stem, which is added if it is new.
  std::size_t index_of(const Stem& stem);
  /// Adds those of an accent that is moved by `offset`, and whose contours start at `first_contour`.
  void append(const StemHints& accent, Vec2 offset, std::size_t first_contour);
  /// Puts the stems in the order that Type 2 asks for: the horizontal ones first, and each kind rising.
  void sort();
};

}  // namespace glyphcomb::detail
