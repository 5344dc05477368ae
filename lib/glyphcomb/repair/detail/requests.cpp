#include "glyphcomb/repair/detail/requests.hpp"

namespace glyphcomb::detail {
namespace {

/// Follows a place through components to the glyph that stores its contour.
Occurrence in_its_base(const Workshop& workshop, const Finding& finding, Occurrence place) {
  const SourceInfo& info = workshop.source.info();
  const bool is_at_a_master = std::ranges::count(info.masters, finding.location, &Master::location) > 0;
  const Location& location = is_at_a_master ? finding.location : info.location;
  for (Glyph whole = workshop.glyph(place.glyph_id, location); place.contour < whole.contours.size();) {
    const Owner owner = owner_of(whole, place.contour);
    if (!owner.component) break;
    const Component part = whole.components[*owner.component];
    const bool mends_the_placing =
        finding.check == Check::fractional_coordinate
            ? part.transform.dx != std::round(part.transform.dx) || part.transform.dy != std::round(part.transform.dy)
            : remedy_for(finding.check).acts_on_components && finding.check != Check::uneven_height;
    if (mends_the_placing) break;
    const std::size_t point = place.point - point_count(std::span(whole.contours).first(place.contour));
    const Point node = whole.contours[place.contour].points.at(point).position;
    whole = workshop.glyph(part.base, location);
    // By position, for some formats reverse a mirrored component.
    const std::vector<StoredPoint>& points = whole.contours.at(owner.contour).points;
    const auto is_it = [&](std::size_t i) { return distance(part.transform(points[i].position), node) < 1e-6; };
    const std::size_t own = is_it(point) ? point : (points.size() - point) % points.size();
    place = {place.id,
             part.name,
             part.base,
             owner.contour,
             point_count(std::span(whole.contours).first(owner.contour)) + own,
             points[own].position};
  }
  return place;
}

void add_request(const Workshop& workshop, const Finding& finding, const Occurrence& place, Requests& requests) {
  Occurrence stored = in_its_base(workshop, finding, place);
  std::vector<Request>& own = requests.by_glyph[stored.glyph_id];
  const auto earlier = std::ranges::find_if(own, [&](const Request& other) {
    return other.check == finding.check && other.master == finding.master && other.occurrence.point == stored.point;
  });
  const bool is_in_place = stored.glyph_id == place.glyph_id;
  if (earlier == own.end()) {
    own.push_back({std::move(stored), finding.check, finding.master});
  } else if (is_in_place) {
    earlier->occurrence = std::move(stored);
  }
}

}  // namespace

Requests requests_for(const Workshop& workshop, const CheckResult& result, const std::set<GlyphId>& selected,
                      const RepairOptions& options) {
  Requests requests;
  for (const Finding& finding : result.findings) {
    if ((finding.severity == Severity::info && !finding.tidy) || options.skipped.contains(finding.check)) continue;
    std::vector<const Occurrence*> places{&finding};
    for (const Occurrence& other : finding.also_in) places.push_back(&other);
    const bool is_named =
        std::ranges::any_of(places, [&](const Occurrence* place) { return options.ids.contains(place->id); });
    std::erase_if(places, [&](const Occurrence* place) { return !selected.contains(place->glyph_id); });
    if (places.empty() || (!options.ids.empty() && !is_named)) continue;
    if (finding.remedy == Remedy::none && !is_named) {
      ++requests.without_remedy;
    } else if (finding.remedy == Remedy::review && !options.review && !is_named) {
      ++requests.awaiting_review;
    } else {
      for (const Occurrence* const place : places) add_request(workshop, finding, *place, requests);
    }
  }
  return requests;
}

}  // namespace glyphcomb::detail
