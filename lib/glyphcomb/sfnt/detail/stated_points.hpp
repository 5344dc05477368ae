// Chooses the points whose deltas `gvar` must state. Readers infer the others from their neighbours in the contour.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// For each point of `contour`, 1 if it must be stated, so that what is inferred in each of `tuples` differs from its
/// deltas by no more than `allowances` on either axis. They are as few as a search from one stated point finds.
[[nodiscard]] std::vector<char> stated_points(const Contour& contour, std::span<const std::span<const Vec2>> tuples,
                                              std::span<const Vec2> allowances);

}  // namespace glyphcomb::detail
