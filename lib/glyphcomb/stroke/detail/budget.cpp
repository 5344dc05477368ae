#include "glyphcomb/stroke/detail/budget.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {

ErrorBudget::ErrorBudget(std::span<const Contour> contours, double distance, double tolerance) : whole(tolerance) {
  if (!(tolerance > 0)) throw UsageError("a stroke or offset cannot be exact; give a tolerance above 0");
  if (!(std::abs(distance) <= limits::coordinate))
    throw UsageError(fmt::format("a stroke or offset may reach at most {:g} units", limits::coordinate));
  // Below this share of the coordinates, rounding would keep the fit cutting without gain.
  constexpr double finest_share = 1e-10;
  if (const Box box = control_box(contours); !box.empty())
    whole = std::max(whole, finest_share * (norm(box.center() - Point{}) + box.diagonal() + std::abs(distance)));
}

}  // namespace glyphcomb::detail
