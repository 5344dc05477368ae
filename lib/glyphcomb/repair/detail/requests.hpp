// Turns findings into requests to the glyphs that store the faults.
#pragma once

#include "glyphcomb/repair/detail/mender.hpp"

namespace glyphcomb::detail {

struct Requests {
  std::map<GlyphId, std::vector<Request>> by_glyph;
  std::size_t awaiting_review = 0;
  std::size_t without_remedy = 0;
};

/// Of the occurrences in `selected` glyphs. One in a component becomes a request to its base.
[[nodiscard]] Requests requests_for(const Workshop& workshop, const CheckResult& result,
                                    const std::set<GlyphId>& selected, const RepairOptions& options);

}  // namespace glyphcomb::detail
