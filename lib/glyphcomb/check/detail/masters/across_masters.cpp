// Masters must have the same points, so what looks like a slip in one may be there for another: a node that another
// needs, a diagonal that happens to be nearly upright here, or a corner that happens to be shallow.

#include "glyphcomb/check/detail/masters/across_masters.hpp"

#include "glyphcomb/check/detail/one_drawing.hpp"
#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// A stroke or a round letter that departs alike in every master, by no more than this, was corrected by eye.
constexpr double largest_correction_by_eye = 12;

bool may_serve_other_masters(Check check) {
  constexpr std::array needless{Check::tiny_contour,    Check::coincident_nodes, Check::short_segment,
                                Check::collinear_nodes, Check::flat_curve,       Check::zero_handle,
                                Check::buried_contour,  Check::missing_extremum, Check::stray_point};
  return std::ranges::count(needless, check) > 0;
}

/// The steps from the point before a fault's point, and to the one after it, in another master.
std::pair<Vec2, Vec2> steps_round(const Fault& fault, const MasterFaults& master) {
  const auto& points = master.drawing->glyph.contours[fault.contour].points;
  const auto at = [&](std::size_t step) {
    return points[(fault.point + points.size() + step - 1) % points.size()].position;
  };
  return {at(1) - at(0), at(2) - at(1)};
}

/// Whether the line or handle is clearly off the axis in a master of the same slant.
bool is_diagonal_elsewhere(const CheckContext& context, const Fault& fault, const MasterFaults& own,
                           const std::vector<MasterFaults>& masters) {
  return std::ranges::any_of(masters, [&](const MasterFaults& other) {
    const auto [in, out] = steps_round(fault, other);
    const Vec2 step = fault.variant == handle_variant ? (norm(in) > norm(out) ? in : out) : out;
    return own.standard->norms.slant == 0 && other.standard->norms.slant == 0 &&
           std::min(std::abs(step.x), std::abs(step.y)) > context.threshold(Check::near_axis);
  });
}

/// A taper grows and shrinks with the weight. A slip is in one master, or copied unchanged into the others.
bool leans_otherwise_elsewhere(const CheckContext& context, const Fault& fault, const MasterFaults& own,
                               const std::vector<MasterFaults>& masters) {
  return std::ranges::any_of(masters, [&](const MasterFaults& other) {
    const Vec2 step = steps_round(fault, other).second;
    const double lean = std::min(std::abs(step.x - slope_of(other.standard->norms.slant) * step.y), std::abs(step.y));
    return &other != &own && lean > context.source.info().grid() &&
           std::abs(lean - fault.size) > context.source.info().grid();
  });
}

bool is_corner_elsewhere(const Fault& fault, const std::vector<MasterFaults>& masters) {
  return std::ranges::any_of(masters, [&](const MasterFaults& other) {
    const auto [in, out] = steps_round(fault, other);
    const Bend bend(in, out);
    return bend.degrees > Bend::widest_kink && bend.offset > bend.rounding;
  });
}

bool is_explained(const CheckContext& context, const Fault& fault, const MasterFaults& own,
                  const std::vector<MasterFaults>& masters, bool in_all) {
  if (may_serve_other_masters(fault.check)) return !in_all;
  switch (fault.check) {
    case Check::near_axis:
      return is_diagonal_elsewhere(context, fault, own, masters);
    case Check::kink:
      return is_corner_elsewhere(fault, masters);
    case Check::lumpy_curve:
      return in_all;
    case Check::leaning_stem:
      return leans_otherwise_elsewhere(context, fault, own, masters);
    case Check::uneven_stem:
    case Check::uneven_height:
      return in_all && masters.size() > 2 && fault.size <= largest_correction_by_eye * context.mille;
    default:
      return false;
  }
}

}  // namespace

FaultKey key_of(const Fault& fault) {
  if (fault.check == Check::interpolation_intersection) return {fault.check, 0, 0, 0};
  constexpr std::array sliding{Check::overlap,         Check::self_intersection, Check::uneven_height,
                               Check::moved_base,      Check::colliding_mark,    Check::detached_part,
                               Check::outside_advance, Check::odd_advance};
  return {fault.check, fault.contour, std::ranges::count(sliding, fault.check) > 0 ? 0 : fault.point, fault.variant};
}

MasterFaults faults_of_master(const CheckContext& context, const Standards& standards, const Drawing& drawing) {
  return {&drawing, &standards.near(drawing.location),
          find_faults(context, standards, drawing.glyph, drawing.region(), drawing.location)};
}

void weigh_across_masters(const CheckContext& context, std::vector<MasterFaults>& masters) {
  const auto has_the_same_points = [&](const MasterFaults& one) {
    return compatible(*one.drawing, *masters.front().drawing);
  };
  if (masters.size() < 2 || !std::ranges::all_of(masters, has_the_same_points)) return;
  std::map<FaultKey, std::set<const MasterFaults*>> slips;
  for (const MasterFaults& one : masters) {
    for (const Fault& fault : one.faults) {
      if (fault.grade > Grade::info) slips[key_of(fault)].insert(&one);
    }
  }
  for (MasterFaults& one : masters) {
    for (Fault& fault : one.faults) {
      if (fault.grade > Grade::info &&
          is_explained(context, fault, one, masters, slips[key_of(fault)].size() == masters.size()))
        fault.grade = Grade::info;
    }
  }
  check_odd_masters(context, masters);
}

}  // namespace glyphcomb::detail
