// duplicate-contour, overlap and buried-contour: ink that is drawn more than once.
//
// A non-zero fill hides it, but edges darken, outlined text shows it, and an even-odd fill turns it white. Many fonts
// keep their overlaps by design; there they are said once for the font.

#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/check/detail/places.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// Areas under these are noise, in square thousandths of the em: of one region, and of the difference of two.
constexpr double area_noise = 1e-6;
constexpr double area_change_noise = 1e-3;

void check_duplicate(Ink& ink, std::size_t first, std::size_t second) {
  constexpr double slack = 1e-3;  // Lets a threshold of 0 find exact copies.
  const double most = ink.context.threshold(Check::duplicate_contour) + slack;
  const Box& a = ink.box_of(first);
  const Box& b = ink.box_of(second);
  if (ink.facts[second].repeats || !a.inflated(most).contains(b) || !b.inflated(most).contains(a)) return;
  ink.count_compared(point_count(ink.only(first)) + point_count(ink.only(second)));
  if (hausdorff_distance(curves(ink.only(first)), curves(ink.only(second)), most / 8).lower > most) return;
  ink.facts[second].repeats = ink.facts[first].repeated = true;
  const Component* const part = ink.facts[second].component;
  const Component* const earlier = ink.facts[first].component;
  const bool whole_component = part != nullptr && earlier != nullptr && part->base == earlier->base && part != earlier;
  if (whole_component && second != part->first_contour) return;
  // Two that run opposite ways cancel, and a counter that is there twice fills in again.
  std::vector<Contour> without = ink.glyph.contours;
  without.erase(without.begin() + static_cast<std::ptrdiff_t>(second),
                without.begin() + static_cast<std::ptrdiff_t>(second + (whole_component ? part->contour_count : 1)));
  const double change = std::abs(ink.area_of(without) - ink.region.ink_area().value_or(0));
  const bool changes_ink = 2 * change > std::abs(ink.facts[second].area);
  ink.on(second).add(Check::duplicate_contour, changes_ink ? Grade::error : Grade::warning, ink.start_of(second),
                     b.diagonal(), "{}. Delete one of them.",
                     whole_component ? fmt::format("Component '{}' is there twice", part->name)
                                     : fmt::format("The contour repeats contour {}", first));
}

class OverlapCheck {
 public:
  explicit OverlapCheck(Ink& ink) : ink_(ink), own_areas_(ink.facts.size()) {}

  void compare(std::size_t first, std::size_t second, const std::vector<const Contact*>& contacts) {
    const double a = own_area(first);
    const double b = own_area(second);
    const double common = a + b - ink_.area_of({anticlockwise(first), anticlockwise(second)});
    const double noise = area_noise * ink_.context.mille * ink_.context.mille;
    const bool crosses = common > noise && common < std::min(a, b) - noise;
    const auto shared = std::ranges::find(contacts, Intersection::Kind::shared, &Contact::kind);
    if (!crosses && shared == contacts.end()) return;  // They only touch.
    // A counter that crosses its outer contour shows by what sticks out.
    const bool opposed = (ink_.facts[first].area < 0) != (ink_.facts[second].area < 0);
    const double size = crosses ? std::sqrt(opposed ? std::min(common, std::min(a, b) - common) : common) : 0;
    // TrueType composites overlap by design: a cedilla must reach into its letter.
    const bool between_components = ink_.facts[first].component != ink_.facts[second].component;
    const bool usual = between_components || ink_.context.overlaps_expected || ink_.standard.norms.keeps_overlaps;
    const Point place = (crosses ? contacts.front() : *shared)->point;
    Fault* const fault = ink_.on(second).add(
        Check::overlap, Grade::info, {nearest_node(ink_.glyph.contours[second], place), place, first}, size,
        "The contour {} contour {}. Remove the overlap{}.", crosses ? "crosses" : "shares an edge with", first,
        usual ? " if the target format needs it" : "");
    if (!between_components || ink_.standard.norms.keeps_overlaps) ink_.weigh_overlap(fault);
  }

 private:
  [[nodiscard]] Contour anticlockwise(std::size_t contour) const {
    return ink_.facts[contour].area < 0 ? reversed(ink_.glyph.contours[contour]) : ink_.glyph.contours[contour];
  }

  double own_area(std::size_t contour) {
    std::optional<double>& area = own_areas_[contour];
    if (!area)
      area = ink_.facts[contour].meets_itself ? ink_.area_of({anticlockwise(contour)})
                                              : std::abs(ink_.facts[contour].area);
    return *area;
  }

  Ink& ink_;
  std::vector<std::optional<double>> own_areas_;
};

/// A contour without a visible edge may still be plugging a hole, or lie under itself.
bool adds_ink(Ink& ink, std::size_t contour) {
  if (!ink.facts[contour].meets_others && ink.facts[contour].stretches.size() <= 1) return false;
  std::vector<Contour> near;
  for (std::size_t i = 0; i < ink.facts.size(); ++i) {
    if (i != contour && ink.box_of(i).intersects(ink.box_of(contour))) near.push_back(ink.glyph.contours[i]);
  }
  const double without = ink.area_of(near);
  near.push_back(ink.glyph.contours[contour]);
  return std::abs(ink.area_of(near) - without) > area_change_noise * ink.context.mille * ink.context.mille;
}

}  // namespace

void check_duplicates(Ink& ink) {
  for (const auto& meeting : ink.meetings) check_duplicate(ink, meeting.first.first, meeting.first.second);
}

void check_overlaps(Ink& ink) {
  if (!ink.context.wants(Check::overlap) || ink.meetings.empty()) return;
  OverlapCheck overlaps(ink);
  for (const auto& [pair, contacts] : ink.meetings) {
    if (!ink.facts[pair.first].repeats && !ink.facts[pair.second].repeats)
      overlaps.compare(pair.first, pair.second, contacts);
  }
}

void check_buried_contours(Ink& ink) {
  if (!ink.context.wants(Check::buried_contour)) return;
  const auto hidden = [&](std::size_t index) {
    const Stretch& stretch = ink.region.stretches()[index];
    return stretch.shared || !stretch.bounds_ink(FillRule::nonzero);
  };
  for (std::size_t contour = 0; contour < ink.facts.size(); ++contour) {
    const Ink::Facts& facts = ink.facts[contour];
    if (facts.repeats || facts.repeated || facts.area == 0 || facts.stretches.empty() ||
        !std::ranges::all_of(facts.stretches, hidden) || adds_ink(ink, contour))
      continue;
    // The rest of its component may be needed.
    const bool part_of_more = facts.component != nullptr && facts.component->contour_count > 1;
    Fault* const fault = ink.on(contour).add(
        Check::buried_contour, part_of_more ? Grade::info : Grade::tidy, ink.start_of(contour),
        std::sqrt(std::abs(facts.area)),
        "The contour lies under other ink and changes nothing. Delete it, or reverse it if it is a counter.");
    fault->may_be_a_counter = !facts.meets_others;
  }
}

}  // namespace glyphcomb::detail
