#include "glyphcomb/check/detail/one_drawing.hpp"

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/check/detail/places.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// A contour of a scaled, rotated or mirrored component, as it stands in the glyph that owns it.
struct Original {
  Contour contour;
  Affine transform;
};

/// One entry for each contour of `glyph`; absent where it was only moved.
std::vector<std::optional<Original>> originals_of(const GlyphSource& source, const Glyph& glyph,
                                                  const Location& location) {
  std::vector<std::optional<Original>> originals(glyph.contours.size());
  for (const Component& part : glyph.components) {
    const Glyph base = source.glyph(part.base, location);
    const auto inner = originals_of(source, base, location);
    for (std::size_t i = 0; i < std::min(part.contour_count, inner.size()); ++i) {
      if (inner[i]) {
        originals[part.first_contour + i] = {inner[i]->contour, part.transform * inner[i]->transform};
      } else if (!part.transform.is_translation()) {
        originals[part.first_contour + i] = {base.contours[i], part.transform};
      }
    }
  }
  return originals;
}

/// Whether the check judges the look of the edge, so that a place hidden under other ink has no such fault.
bool needs_to_be_seen(Check check) {
  constexpr std::array visible{Check::near_axis,        Check::near_metric, Check::kink,
                               Check::curvature_jump,   Check::inflection,  Check::spike,
                               Check::missing_extremum, Check::lumpy_curve};
  return std::ranges::count(visible, check) > 0;
}

bool surrounded_by_ink(const Region& region, Point position, double mille) {
  constexpr double reach = 0.5;
  constexpr int probes = 12;
  constexpr double first_angle = 7;  // In degrees: off the axes, along which edges run.
  for (int i = 0; i < probes; ++i) {
    const Affine turn = Affine::rotation(to_radians(first_angle + 360.0 * i / probes));
    if (region.winding_number(position + turn(Vec2{reach * mille, 0})) == 0) return false;
  }
  return true;
}

/// For each contour, whether the ink lies on its left.
std::vector<bool> ink_sides(const Glyph& glyph, const Region& region) {
  std::vector<bool> on_left(glyph.contours.size(), true);
  std::vector<bool> decided(glyph.contours.size());
  for (const Stretch& stretch : region.stretches()) {
    if (decided[stretch.contour]) continue;
    on_left[stretch.contour] = std::abs(stretch.winding_left) > std::abs(stretch.winding_right);
    decided[stretch.contour] = stretch.bounds_ink(FillRule::nonzero);
  }
  return on_left;
}

/// `character` is null for a glyph that stands for none that is known.
void check_edge(const ContourView& view, const Region& region, std::span<const MetricLine> lines,
                const Character* character) {
  if (!check_debris(view)) return;
  check_needless_nodes(view);
  check_grid(view);
  check_kinks(view);
  check_spikes(view);
  if (character != nullptr) check_lumps(view, *character);
  for (const ContourSegment& part : view.parts) {
    if (!part.curve.is_line() && !check_handles(view, part)) check_extrema(view, part);
  }
  check_axes(view);
  check_metrics(view, region, lines);
}

std::uint64_t origin_in(const Contour& contour, const Fault& fault) {
  Fingerprint print =
      Fingerprint().add(contour).add(static_cast<std::uint64_t>(fault.check)).add(fault.point).add(fault.variant);
  return (fault.check == Check::near_metric ? print.add(Vec2{0, fault.position.y}) : print).value();
}

/// Designers paste parts of letters, and a slip with them. So it has one cause wherever the points round it lie just
/// so.
std::uint64_t pasted_part(const Contour& contour, const Fault& fault) {
  constexpr std::size_t reach = 2;  // In points, to each side.
  const std::size_t count = contour.points.size();
  if (fault.grade == Grade::info || count <= 2 * reach || fault.check == Check::fractional_coordinate) return 0;
  Fingerprint print = Fingerprint().add(static_cast<std::uint64_t>(fault.check)).add(fault.variant);
  for (std::size_t step = 0; step <= 2 * reach; ++step) {
    const StoredPoint& near = contour.points[(fault.point + count - reach + step) % count];
    print.add(near.position - contour.points[fault.point].position).add(static_cast<std::uint64_t>(near.kind));
  }
  return print.value();
}

/// Moves a fault from a component's base to where the component stands.
void place_fault(Fault& fault, const Original& original, const Contour& placed) {
  constexpr double same_point = 0.1;  // In font units.
  fault.position = original.transform(fault.position);
  // Some formats reverse a mirrored component.
  const Point node = original.transform(original.contour.points[fault.point].position);
  if (fault.point >= placed.points.size() || distance(placed.points[fault.point].position, node) > same_point)
    fault.point = nearest_node(placed, node);
}

void check_edges(const CheckContext& context, const Standard& standard, const Glyph& glyph, const Region& region,
                 const Location& location, std::vector<Fault>& faults) {
  const Survey& survey = standard.survey;
  const auto lines =
      metric_lines_of(glyph, context.source.info(), survey.roster, survey.location == location ? &survey : nullptr);
  const auto originals = originals_of(context.source, glyph, location);
  const std::vector<bool> ink_on_left = ink_sides(glyph, region);
  for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
    const Contour& placed = glyph.contours[i];
    if (placed.points.empty()) continue;
    const std::optional<Original>& original = originals[i];
    const Contour& drawn = original ? original->contour : placed;
    const bool turned_over = original && (signed_area(drawn) < 0) != (signed_area(placed) < 0);
    const std::size_t first = faults.size();
    check_edge({context, standard.norms, drawn, ink_on_left[i] != turned_over, {context, faults, i}}, region,
               original ? std::span<const MetricLine>() : lines, survey.roster.character_of(glyph.id));
    for (Fault& fault : std::span(faults).subspan(first)) {
      fault.origin = origin_in(drawn, fault);
      if (fault.cause == 0) fault.cause = pasted_part(drawn, fault);
      if (original) place_fault(fault, *original, placed);
    }
  }
  if (std::ranges::all_of(region.stretches(), [](const Stretch& s) { return s.bounds_ink(FillRule::nonzero); })) return;
  std::erase_if(faults, [&](const Fault& fault) {
    return needs_to_be_seen(fault.check) && surrounded_by_ink(region, fault.position, context.mille);
  });
}

void check_ink(const CheckContext& context, const Standards& standards, const Glyph& glyph, const Region& region,
               const Location& location, std::vector<Fault>& faults) {
  const std::size_t first = faults.size();
  Ink ink(context, standards.near(location), glyph, region, faults);
  if (!ink.is_plain()) {
    ink.find_facts();
    check_duplicates(ink);
    check_self_intersections(ink);
    // In a variable font overlaps are no fault, and measuring them in every master took a tenth of the time.
    if (location == context.source.info().location) check_overlaps(ink);
    check_directions(ink);
    check_buried_contours(ink);
    check_collisions(ink, standards);
  }
  check_overhang(ink);
  check_storage(ink);
  for (Fault& fault : std::span(faults).subspan(first)) {
    const Contour& contour = glyph.contours[fault.contour];
    Fingerprint print = Fingerprint().add(contour).add(static_cast<std::uint64_t>(fault.check));
    fault.origin = print.add(fault.position - contour.points.front().position).add(Vec2{fault.size, 0}).value();
  }
}

/// What the letter's peers show, unless a warning above says the same.
void add_departures(const Standard& standard, GlyphId id, std::vector<Fault>& faults) {
  const auto own = standard.departures.find(id);
  if (own == standard.departures.end()) return;
  for (const Fault& departure : own->second) {
    const auto says_the_same = [&](const Fault& fault) {
      const bool same_height = departure.check == Check::uneven_height && fault.check == Check::near_metric &&
                               fault.position.y == departure.position.y;
      const bool same_collision = departure.check == Check::colliding_mark && fault.check == departure.check;
      return fault.grade >= departure.grade && (same_height || same_collision);
    };
    if (std::ranges::none_of(faults, says_the_same)) faults.push_back(departure);
  }
}

}  // namespace

std::vector<Fault> find_faults(const CheckContext& context, const Standards& standards, const Glyph& glyph,
                               const Region& region, const Location& location) {
  if (region.too_tangled()) {
    throw LimitError(fmt::format("it passes the limit of {} crossings, or of {} pairs of segments near each other",
                                 grouped(limits::crossings), grouped(limits::close_pairs)));
  }
  const Standard& standard = standards.near(location);
  std::vector<Fault> faults;
  check_edges(context, standard, glyph, region, location, faults);
  check_ink(context, standards, glyph, region, location, faults);
  if (standard.survey.location == location) add_departures(standard, glyph.id, faults);
  for (Fault& fault : faults) fault.location = location;
  return faults;
}

}  // namespace glyphcomb::detail
