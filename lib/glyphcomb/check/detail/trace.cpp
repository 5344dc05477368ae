#include "glyphcomb/check/detail/trace.hpp"

#include "glyphcomb/check/detail/masters/interpolation.hpp"

namespace glyphcomb::detail {
namespace {

double traced_size(const CheckContext& context, const Finding& finding, const Between& between) {
  if (finding.check == Check::interpolation_thinning) return thinning_size(between, finding.contour);
  if (finding.check == Check::interpolation_intersection)
    return deepest_new_crossing(context, between).value_or(Fault{}).size;
  const std::size_t point =
      finding.point - point_count(std::span(between.drawing.glyph.contours).first(finding.contour));
  const auto& parts = between.drawing.parts[finding.contour];
  const auto part = std::ranges::find(parts, point, &ContourSegment::point);
  return part == parts.end()
             ? 0
             : kink_size(between.drawing, {finding.contour, static_cast<std::size_t>(part - parts.begin())});
}

}  // namespace

std::vector<double> size_along_axis(const GlyphSource& source, const Finding& finding, std::size_t axis,
                                    std::size_t steps) {
  constexpr std::array traceable{Check::interpolation_kink, Check::interpolation_thinning,
                                 Check::interpolation_intersection};
  if (std::ranges::count(traceable, finding.check) == 0 || axis >= finding.location.size() || steps == 0) return {};
  const CheckOptions options;
  const CheckContext context(source, options);
  const Axis& range = context.source.info().axes[axis];
  const auto drawing_at = [&](double value) {
    Location location = finding.location;
    location[axis] = value;
    return Drawing(context.source, finding.glyph_id, location);
  };
  std::set<double> stops{range.minimum, range.maximum};
  for (const Location& master : context.source.masters(finding.glyph_id)) stops.insert(master[axis]);
  std::vector<double> sizes;
  for (std::size_t step = 0; step <= steps; ++step) {
    const double value =
        interpolate(range.minimum, range.maximum, static_cast<double>(step) / static_cast<double>(steps));
    const Drawing between = drawing_at(value);
    const Drawing first = drawing_at(*std::prev(stops.upper_bound(value)));
    const Drawing second = drawing_at(*stops.lower_bound(value));
    const bool comparable =
        compatible(first, second) && compatible(first, between) && finding.contour < between.parts.size();
    sizes.push_back(comparable ? traced_size(context, finding, {first, second, between}) : 0);
  }
  return sizes;
}

}  // namespace glyphcomb::detail
