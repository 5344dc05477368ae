// Finds every place where the edges of an outline meet.
#pragma once

#include "glyphcomb/region/detail/edges.hpp"

namespace glyphcomb::detail {

struct EdgeContact {
  Intersection::Kind kind;
  Point point;
  std::array<std::uint32_t, 2> edge;
  std::array<double, 2> t;
};

/// Leaves out the node at which one edge joins the next. A shared stretch gives a contact at each end.
/// Returns nothing for an outline that passes `limits::close_pairs` or `limits::crossings`.
[[nodiscard]] std::optional<std::vector<EdgeContact>> find_contacts(const EdgeSet& edges);

}  // namespace glyphcomb::detail
