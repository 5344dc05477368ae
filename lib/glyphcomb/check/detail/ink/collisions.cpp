// colliding-mark, for any script: a small component that runs into other ink, though it stands clear in nearly all the
// other glyphs that use it. The dots of Arabic are such components, and a cedilla is not.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/check/detail/places.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// Across its box. A larger component is a letter, which marks collide with.
constexpr double largest_mark = 550;
constexpr std::size_t fewest_clear_uses = 8;
constexpr double least_clear_share = 0.9;
/// Under this share of the mark's ink, the two only graze, which a heavy weight often cannot avoid.
constexpr double least_covered_share = 0.05;

/// The share of a component's ink that lies on the rest of the glyph.
double covered_share(Ink& ink, const Component& part) {
  const auto first = ink.glyph.contours.begin() + static_cast<std::ptrdiff_t>(part.first_contour);
  const auto last = first + static_cast<std::ptrdiff_t>(part.contour_count);
  std::vector<Contour> rest(ink.glyph.contours.begin(), first);
  rest.insert(rest.end(), last, ink.glyph.contours.end());
  const double own = ink.area_of({first, last});
  const double others = ink.area_of(rest);
  return own > 0 && own < others ? (own + others - ink.region.ink_area().value_or(own + others)) / own : 0;
}

}  // namespace

void check_collisions(Ink& ink, const Standards& standards) {
  if (ink.meetings.empty() || !ink.context.wants(Check::colliding_mark)) return;
  for (const Component& part : ink.glyph.components) {
    if (part.first_contour == 0) continue;  // What comes first is the letter.
    const auto contact = first_contact(ink.region, part);
    if (!contact || ink.facts[part.first_contour].repeats || ink.facts[part.first_contour].repeated) continue;
    // An accent of an alphabet may serve as a stroke through a letter too. Where it is an accent, its peers judge it.
    const bool is_accent = ink.standard.survey.roster.character_of(part.base) != nullptr;
    const Box box = control_box(std::span(ink.glyph.contours).subspan(part.first_contour, part.contour_count));
    if (is_accent || box.diagonal() > largest_mark * ink.context.mille) continue;
    const Clearance habit = standards.clearance_of(part.base);
    if (habit.clear < fewest_clear_uses ||
        static_cast<double>(habit.clear) < least_clear_share * static_cast<double>(habit.uses - 1))
      continue;
    const double share = covered_share(ink, part);
    if (share <= 0) continue;
    const std::size_t node = nearest_node(ink.glyph.contours[part.first_contour], *contact);
    Fault* const fault = ink.on(part.first_contour)
                             .add(Check::colliding_mark, share >= least_covered_share ? Grade::warning : Grade::info,
                                  {node, *contact}, std::sqrt(share * box.width() * box.height()),
                                  "Component '{}' runs into other ink, with {:.0f}% of its own; it stands clear in {} "
                                  "of {} glyphs that use it. Move it clear.",
                                  part.name, std::ceil(100 * share), habit.clear, habit.uses);
    // Two marks that collide are one fault.
    fault->cause = Fingerprint().add("collision").add(index_of(ink.glyph.id)).value();
  }
}

}  // namespace glyphcomb::detail
