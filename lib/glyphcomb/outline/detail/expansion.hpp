// Keeps the flattening of one glyph's components finite and within the limits.
#pragma once

#include <algorithm>
#include <vector>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb::detail {

class Expansion {
 public:
  /// Whether the glyph is being flattened already, so that using it again would make a cycle.
  [[nodiscard]] bool is_open(GlyphId id) const { return std::ranges::count(chain_, id) > 0; }

  void enter(GlyphId id) {
    require_within(chain_.size(), limits::nesting, "levels of components");
    require_within(components_++, limits::glyph_components, "components");
    chain_.push_back(id);
  }
  void leave() { chain_.pop_back(); }

  /// Points count once at each level, for each level copies them.
  void add_points(std::size_t count) {
    require_within(points_ += count * chain_.size(), limits::glyph_points,
                   "points, counted at each level of components");
  }

 private:
  std::vector<GlyphId> chain_;
  std::size_t components_ = 0;
  std::size_t points_ = 0;
};

}  // namespace glyphcomb::detail
