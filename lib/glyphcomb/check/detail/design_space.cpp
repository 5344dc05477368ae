#include "glyphcomb/check/detail/design_space.hpp"

#include "glyphcomb/check/detail/families.hpp"
#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/interpolation.hpp"
#include "glyphcomb/check/detail/trace.hpp"

namespace glyphcomb::detail {
namespace {

/// The masters, and after them the other corners of their grid if there are not too many: the outline is linear
/// along each axis between neighbours on that grid.
std::vector<Location> grid_nodes(const std::vector<Location>& masters) {
  constexpr std::size_t most_nodes = 64;
  std::vector<Location> grid{{}};
  for (std::size_t axis = 0; axis < masters.front().size() && grid.size() <= most_nodes; ++axis) {
    std::set<double> values;
    for (const Location& master : masters) values.insert(master[axis]);
    std::vector<Location> longer;
    for (const Location& start : grid) {
      for (const double value : values) longer.emplace_back(start).push_back(value);
    }
    grid = std::move(longer);
  }
  std::vector<Location> nodes = masters;
  if (grid.size() > most_nodes) return nodes;
  std::ranges::copy_if(grid, std::back_inserter(nodes),
                       [&](const Location& at) { return std::ranges::count(masters, at) == 0; });
  return nodes;
}

/// Pairs of nodes that differ on one axis, or across a cell on two, with no node between. Each starts at the earlier.
std::vector<std::pair<std::size_t, std::size_t>> neighbours(const std::vector<Location>& nodes) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    const std::size_t before = pairs.size();
    for (std::size_t i = 0; i < j; ++i) {
      const Location& a = nodes[i];
      const Location& b = nodes[j];
      const auto lies_between = [&](const Location& c) {
        bool corner = true;
        for (std::size_t axis = 0; axis < c.size(); ++axis) {
          if ((c[axis] - a[axis]) * (c[axis] - b[axis]) > 0) return false;
          corner = corner && (c[axis] == a[axis] || c[axis] == b[axis]);
        }
        return !corner;
      };
      const auto differing = std::inner_product(a.begin(), a.end(), b.begin(), 0, std::plus<>(), std::not_equal_to<>());
      if (differing <= (nodes.size() <= 16 ? 2 : 1) && std::ranges::none_of(nodes, lies_between))
        pairs.emplace_back(i, j);
    }
    if (pairs.size() == before) pairs.emplace_back(0, j);
  }
  return pairs;
}

Location location_between(const Location& a, const Location& b, double t) {
  Location at = a;
  for (std::size_t axis = 0; axis < at.size(); ++axis) {
    if (a[axis] == b[axis]) continue;
    // About four significant digits, so that the location reported can be typed again.
    const double scale = std::pow(10, 3 - std::floor(std::log10(3 * std::abs(b[axis] - a[axis]))));
    at[axis] = std::round(interpolate(a[axis], b[axis], t) * scale) / scale;
  }
  return at;
}

class DesignSpaceSearch {
 public:
  DesignSpaceSearch(const CheckContext& context, GlyphId id, const std::vector<Location>& masters)
      : context_(context), id_(id), master_count_(masters.size()), nodes_(grid_nodes(masters)) {
    for (const Location& node : nodes_) drawings_.emplace_back(context.source, id, node);
  }

  enum class Scope : std::uint8_t { everywhere, between_masters };

  std::vector<Fault> run(Scope scope) {
    if (scope == Scope::everywhere) check_masters();
    auto pairs = neighbours(nodes_);
    std::erase_if(pairs, [&](const auto& pair) { return !compatible(drawings_[pair.first], drawings_[pair.second]); });
    std::vector<Fault> mismatches;
    for (const auto& [i, j] : pairs) {
      if (j < master_count_) check_correspondence(context_, drawings_[i], drawings_[j], mismatches);
    }
    for (Fault& fault : mismatches) worst_.try_emplace(key_of(fault), std::move(fault));
    for (const auto& [i, j] : pairs) search_between(i, j);

    std::vector<Fault> faults;
    for (auto& entry : worst_) {
      Fault& fault = entry.second;
      // A twisted contour kinks and crosses itself all over: that is the same fault.
      const bool symptom = fault.check == Check::interpolation_kink || fault.check == Check::interpolation_intersection;
      if ((symptom && !mismatches.empty()) || fault.contour >= drawings_.front().parts.size()) continue;
      if (fault.check >= Check::interpolation_kink) fault.kinship = kinship_of(fault);
      faults.push_back(std::move(fault));
    }
    return faults;
  }

 private:
  void keep_if_worst(Fault fault) {
    const auto entry = worst_.try_emplace(key_of(fault), fault);
    Fault& held = entry.first->second;
    // The margin keeps noise from choosing between masters that are equally bad.
    if (std::pair(fault.severity, fault.size) > std::pair(held.severity, held.size + 1e-3)) held = std::move(fault);
  }

  void check_masters() {
    std::map<FaultKey, std::size_t> serious_in;
    for (std::size_t i = 0; i < master_count_; ++i) {
      for (Fault& fault : find_faults(context_, drawings_[i].glyph, nodes_[i])) {
        fault.location = nodes_[i];
        // Only the default is stored as drawn: rounded and inferred deltas can put another master a unit off.
        const bool misaligned = fault.check == Check::near_axis || fault.check == Check::near_metric;
        if (i > 0 && misaligned && fault.size <= 1.01) continue;
        if (fault.severity > Severity::info) ++serious_in[key_of(fault)];
        keep_if_worst(std::move(fault));
      }
    }
    for (auto& [key, fault] : worst_) {
      if (may_serve_other_masters(fault.check) && serious_in[key] < master_count_) fault.severity = Severity::info;
    }
  }

  /// Samples the way evenly, and then closes in on the peak of each fault that may pass its threshold.
  void search_between(std::size_t i, std::size_t j) {
    constexpr int samples = 8;
    if (drawings_[i].glyph.contours == drawings_[j].glyph.contours) return;
    // A corner that is no master is judged against the default, so that it is searched too.
    const Drawing& first = drawings_[i < master_count_ ? i : 0];
    const Drawing& second = drawings_[j < master_count_ ? j : 0];
    std::map<FaultKey, std::pair<double, double>> peaks;  // Size and place.
    std::set<double> visited;
    const auto visit = [&](double t) {
      if (t <= 0 || t > 1 || (t == 1 && j < master_count_) || !visited.insert(t).second) return;
      const Drawing between(context_.source, id_, location_between(nodes_[i], nodes_[j], t));
      for (Fault& fault : compare_with_ends(context_, {first, second}, {drawings_[i], drawings_[j]}, between)) {
        auto& peak = peaks[key_of(fault)];
        peak = std::max(peak, {fault.size, t});
        if (!fault.message.empty()) keep_if_worst(std::move(fault));
      }
    };
    for (int step = 1; step <= samples; ++step) visit(static_cast<double>(step) / samples);
    for (const auto& [key, peak] : peaks) {
      if (peak.first < 0.6 * context_.threshold(std::get<0>(key))) continue;
      for (int halving = 1; halving <= 4; ++halving) {
        const double centre = peak.second;
        for (const double side : {-1.0, 1.0}) visit(centre + std::ldexp(side / samples, -halving));
      }
    }
  }

  [[nodiscard]] std::uint64_t kinship_of(const Fault& fault) const {
    Fingerprint print;
    for (const Drawing& drawing : std::span(drawings_).first(master_count_)) {
      if (fault.contour < drawing.glyph.contours.size()) print.add(drawing.glyph.contours[fault.contour]);
    }
    return print.add(static_cast<std::uint64_t>(fault.check)).add(fault.point).add(Vec2{fault.size / 8, 0}).value();
  }

  const CheckContext& context_;
  GlyphId id_;
  std::size_t master_count_;
  std::vector<Location> nodes_;
  std::vector<Drawing> drawings_;
  std::map<FaultKey, Fault> worst_;
};

}  // namespace

FaultKey key_of(const Fault& fault) {
  if (fault.check == Check::interpolation_intersection) return {fault.check, 0, 0, 0};
  const bool slides = fault.check == Check::overlap || fault.check == Check::self_intersection;
  return {fault.check, fault.contour, slides ? 0 : fault.point, fault.variant};
}

bool may_serve_other_masters(Check check) {
  constexpr std::array needless{Check::tiny_contour,    Check::coincident_nodes, Check::short_segment,
                                Check::collinear_nodes, Check::flat_curve,       Check::zero_handle,
                                Check::buried_contour,  Check::missing_extremum};
  return std::ranges::count(needless, check) > 0;
}

std::vector<Fault> find_faults_between(const CheckContext& context, GlyphId id, const std::vector<Location>& masters) {
  return DesignSpaceSearch(context, id, masters).run(DesignSpaceSearch::Scope::between_masters);
}

std::vector<Fault> find_faults_throughout(const CheckContext& context, const Glyph& glyph) {
  const auto masters =
      !context.source.info().location_chosen ? context.source.masters(glyph.id) : std::vector<Location>{};
  if (masters.size() > 1)
    return DesignSpaceSearch(context, glyph.id, masters).run(DesignSpaceSearch::Scope::everywhere);
  const Location& location = context.source.info().location;
  std::vector<Fault> faults = find_faults(context, glyph, location);
  for (Fault& fault : faults) fault.location = location;
  return faults;
}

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
    double& size = sizes.emplace_back();
    if (!compatible(first, second) || finding.contour >= between.parts.size()) continue;
    const std::size_t first_point = point_count(std::span(between.glyph.contours).first(finding.contour));
    const FaultKey wanted = key_of({finding.check, {}, finding.contour, finding.point - first_point});
    for (const Fault& fault : compare_with_ends(context, {first, second}, {first, second}, between)) {
      if (key_of(fault) == wanted) size = fault.size;
    }
  }
  return sizes;
}

}  // namespace glyphcomb::detail
