#include "glyphcomb/check/detail/ink/ink.hpp"

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// Where more of the glyphs overlap, the font's maker did not set out to remove overlaps.
constexpr double most_forgotten_overlaps = 0.02;
/// A glyph in which more pairs of contours meet is a picture or a phrase, which is left in its parts.
constexpr std::size_t most_meetings_of_a_letter = 5;
/// In a smaller font, a single glyph would pass `most_forgotten_overlaps`.
constexpr std::size_t fewest_glyphs_for_a_share = 50;

}  // namespace

Ink::Ink(const CheckContext& checks, const Standard& font_standard, const Glyph& drawn, const Region& filled,
         std::vector<Fault>& found)
    : context(checks), standard(font_standard), glyph(drawn), region(filled), faults_(found) {}

bool Ink::is_plain() const {
  const OuterDirection convention = context.source.info().outer_direction;
  const int sign = convention == OuterDirection::clockwise ? -1 : 1;
  return convention != OuterDirection::either && region.contacts().empty() &&
         std::ranges::all_of(region.stretches(),
                             [&](const Stretch& s) { return s.winding_left + s.winding_right == sign; });
}

void Ink::find_facts() {
  facts.resize(glyph.contours.size());
  boxes_.resize(glyph.contours.size());
  for (std::size_t i = 0; i < region.stretches().size(); ++i)
    facts[region.stretches()[i].contour].stretches.push_back(i);
  for (const Component& part : glyph.components) {
    for (std::size_t i = 0; i < part.contour_count; ++i) facts[part.first_contour + i].component = &part;
  }
  for (std::size_t i = 0; i < facts.size(); ++i) facts[i].area = signed_area(glyph.contours[i]);
  for (const Contact& contact : region.contacts()) {
    const std::size_t a = contact.first.contour;
    const std::size_t b = contact.second.contour;
    if (a == b) {
      facts[a].meets_itself = true;
    } else {
      facts[a].meets_others = facts[b].meets_others = true;
      meetings[std::minmax(a, b)].push_back(&contact);
    }
  }
}

void Ink::count_compared(std::size_t points) {
  require_within(compared_points_ += points, limits::compared_points, "points compared among overlapping contours");
}

double Ink::area_of(const std::vector<Contour>& contours) {
  count_compared(point_count(contours));
  return Region(contours).ink_area().value_or(0);
}

const Box& Ink::box_of(std::size_t contour) {
  std::optional<Box>& box = boxes_[contour];
  if (!box) box = tight_box(only(contour));
  return *box;
}

FaultList::Place Ink::start_of(std::size_t contour) const {
  const ContourSegment first = segments(glyph.contours[contour]).front();
  return {first.point, first.curve.start()};
}

void Ink::weigh_overlap(Fault* fault) const {
  const Norms& norms = standard.norms;
  if (fault == nullptr) return;
  if (context.overlaps_expected) {
    fault->grade = Grade::info;
  } else if (norms.keeps_overlaps) {
    fault->grade = Grade::info;
    fault->cause = habit_of_font(to_string(fault->check));
    fault->message += fmt::format(" The font keeps its overlaps, in {:.0f}% of its glyphs.", 100 * norms.overlap_share);
  } else {
    const bool is_font = norms.sampled_glyphs >= fewest_glyphs_for_a_share;
    const bool forgotten =
        !is_font || (norms.overlap_share <= most_forgotten_overlaps && meetings.size() <= most_meetings_of_a_letter);
    // TrueType allows overlaps, and an edge that is only shared has no size.
    const bool breaks = context.source.info().outlines != OutlineFormat::glyf && fault->size > 0;
    fault->grade = forgotten && breaks ? Grade::warning : Grade::tidy;
    if (forgotten && is_font) fault->message += " The rest of the font has its overlaps removed.";
    // One command removes all that a glyph has.
    const Component* const part = facts[fault->contour].component;
    const GlyphId owner = part == nullptr ? glyph.id : part->base;
    fault->cause = Fingerprint().add(to_string(fault->check)).add(index_of(owner)).value();
  }
}

std::optional<Point> first_contact(const Region& region, const Component& part) {
  const auto is_own = [&](const OutlinePlace& place) {
    return place.contour >= part.first_contour && place.contour < part.first_contour + part.contour_count;
  };
  for (const Contact& contact : region.contacts()) {
    if (is_own(contact.first) != is_own(contact.second)) return contact.point;
  }
  return std::nullopt;
}

}  // namespace glyphcomb::detail
