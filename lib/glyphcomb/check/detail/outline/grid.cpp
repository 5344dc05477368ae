// fractional-coordinate: points off the integer grid, once for each contour.
//
// TrueType rounds them, and not always as the designer would. They are a slip only in a font that is drawn on the grid.

#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {
namespace {

/// 16.16 numbers drift by less along a contour. In font units.
constexpr double numeric_drift = 0.002;
/// Where fewer of the glyphs are on the grid, the font was drawn without one.
constexpr double least_on_grid_share = 0.5;

}  // namespace

void check_grid(const ContourView& view) {
  // Only the default drawing of a variable font is stored as coordinates, and an icon has no grid yet.
  const SourceInfo& info = view.context.source.info();
  if (!info.axes.empty() || info.grid() != 1 || !view.context.wants(Check::fractional_coordinate)) return;
  std::size_t count = 0;
  std::size_t worst = 0;
  double size = 0;
  for (std::size_t i = 0; i < view.contour.points.size(); ++i) {
    const Point p = view.contour.points[i].position;
    const auto whole = [](double value) { return static_cast<double>(static_cast<std::int64_t>(value)) == value; };
    if (whole(p.x) && whole(p.y)) continue;
    const double miss = distance(p, {std::round(p.x), std::round(p.y)});
    if (miss < numeric_drift) continue;
    ++count;
    if (miss > size) std::tie(size, worst) = std::pair(miss, i);
  }
  if (count == 0) return;
  const bool is_slip = view.norms.on_grid_share >= least_on_grid_share && info.outlines != OutlineFormat::svg;
  view.faults.add(Check::fractional_coordinate, is_slip ? Grade::tidy : Grade::info,
                  {worst, view.contour.points[worst].position}, size,
                  "{} of the contour's points lie off the integer grid, this one by {}. Round them, or TrueType will.",
                  count, units(size));
}

}  // namespace glyphcomb::detail
