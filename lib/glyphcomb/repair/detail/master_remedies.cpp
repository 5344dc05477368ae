// Remedies for what goes wrong between masters.

#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/repair/detail/path_edits.hpp"
#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {
namespace {

/// Gives `layer` the contour order, directions and start points of `model`, one mismatch at a time.
void match_layer(const CheckContext& context, const Layer& model, Layer& layer) {
  const Drawing first(model.stored_glyph(), {});
  // Each contour may need all three.
  for (std::size_t round = 0; round < 3 * layer.paths.size(); ++round) {
    std::vector<Fault> faults;
    check_correspondence(context, first, Drawing(layer.stored_glyph(), {}), faults);
    if (faults.empty()) return;
    const Fault& fault = faults.front();
    Path& path = layer.paths[fault.contour];
    if (fault.check == Check::interpolation_contour_order) {
      std::swap(path, layer.paths[fault.parts.front()]);
    } else if (fault.better_start) {
      path.start_at(*fault.better_start);
    } else {
      path.reverse();
    }
    // A reversed contour may have to start elsewhere before its points match again.
    const Contour& wanted = model.paths[fault.contour].contour;
    for (std::size_t turn = 0; turn < path.size() && !point_compatible({&wanted, 1}, {&path.contour, 1}); ++turn)
      path.start_at(1);
    if (!are_compatible({model, layer})) return;
  }
}

}  // namespace

bool match_masters(const Site& site) {
  if (site.way > 1 || !are_compatible(site.layers)) return false;
  // The fewer masters change the better, so first only the one that is named is made to match the default.
  for (Layer& layer : std::span(site.layers).subspan(1)) {
    if (site.way == 1 || layer.location == site.fault.location) match_layer(site.context, site.layers.front(), layer);
  }
  return true;
}

bool even_out_handles(const Site& site) {
  if (site.way > 1 || !are_compatible(site.layers)) return false;
  const auto share_before = [&](const Layer& layer) {
    const auto [in, out] = layer.paths[site.contour].steps_round(site.point);
    return norm(in) / std::max(norm(in) + norm(out), 1e-9);
  };
  double mean = 0;
  for (const Layer& layer : site.layers) mean += share_before(layer) / static_cast<double>(site.layers.size());
  const double share = site.way == 0 ? mean : share_before(site.layers.front());
  // The node slides along its tangent, which changes the shape far less than moving a handle does.
  return site.in_all_masters([&](Path& path) {
    const Point before = path.at(path.step(site.point, -1));
    const Point after = path.at(path.step(site.point, 1));
    const Point wanted = interpolate(before, after, share);
    if (distance(wanted, path.at(site.point)) >= site.context.source.info().grid())
      path.at(site.point) = path.is_on_grid() ? whole_point_near_line(wanted, before, after - before) : wanted;
    return true;
  });
}

}  // namespace glyphcomb::detail
