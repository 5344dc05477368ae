// How the tolerance of a stroke or offset is shared among its steps.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// The shares add up to the whole, with those of the path and the crumbs counted twice.
struct ErrorBudget {
  /// `distance` is that of the offset. Throws `UsageError` for a tolerance that is not positive, or a distance past
  /// the limit of coordinates.
  ErrorBudget(std::span<const Contour> contours, double distance, double tolerance);

  /// For the cubics and arcs. Their number falls only with the sixth root of this, so the other steps can have a third.
  [[nodiscard]] double fit() const { return whole * 11 / 16; }
  /// For making two offsets meet at a slight corner, in place of a join that nobody would see.
  [[nodiscard]] double joins() const { return whole / 8; }
  /// For dropping segments too small to matter, before overlaps are removed and again after.
  [[nodiscard]] double crumbs() const { return whole / 32; }
  /// Segments and handles up to this length are left out of the path. Where all joins and caps are round, the stroke
  /// moves no farther than the path. Otherwise even a tiny segment sets the direction of a mitre or cap, and only
  /// noise may go.
  [[nodiscard]] double negligible(bool all_round) const { return all_round ? whole / 16 : whole / 1000; }

  double whole;
};

}  // namespace glyphcomb::detail
