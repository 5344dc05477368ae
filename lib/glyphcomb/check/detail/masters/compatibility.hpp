// Compares what the masters of a family store for a glyph: contours, components, anchors and code points.
#pragma once

#include "glyphcomb/check/detail/sighting.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// Masters are compared only with those that agree with them on all discrete axes.
class CompatibilityCheck {
 public:
  /// The arguments must outlive it.
  CompatibilityCheck(const Family& family, const CheckOptions& options);

  [[nodiscard]] std::vector<Sighting> examine(GlyphId id) const;

 private:
  class Comparison;

  const Family& family_;
  const CheckOptions& options_;
  std::vector<std::vector<std::size_t>> spaces_;  ///< Of each: the default, whole masters, sparse ones.
  std::vector<bool> is_whole_;                    ///< For each master, whether it is meant to have every glyph.
};

}  // namespace glyphcomb::detail
