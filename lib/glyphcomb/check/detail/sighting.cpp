#include "glyphcomb/check/detail/sighting.hpp"

namespace glyphcomb::detail {
namespace {

/// What stands for the glyph in ids. A made-up name would change with the glyph order.
Fingerprint glyph_identity(const Glyph& glyph, const SourceInfo& info) {
  Fingerprint print;
  if (info.has_glyph_names) return print.add(glyph.name);
  if (!glyph.unicodes.empty()) return print.add(std::uint64_t{glyph.unicodes.front()});
  for (const Contour& contour : glyph.contours) print.add(contour);
  return print;
}

}  // namespace

std::string finding_id(const Fingerprint& print) { return fmt::format("{:016x}", print.value()).substr(0, 14); }

Severity chosen_severity(const CheckOptions& options, Check check, Severity usual) {
  const auto chosen = options.severities.find(check);
  return chosen == options.severities.end() ? usual : chosen->second;
}

std::vector<Sighting> sightings_of(const CheckContext& context, const Glyph& glyph, std::vector<Fault> faults) {
  if (faults.empty()) return {};
  const Fingerprint identity = glyph_identity(glyph, context.source.info());
  std::vector<std::size_t> first_points{0};
  for (const Contour& contour : glyph.contours) first_points.push_back(first_points.back() + contour.points.size());
  std::set<std::uint64_t> ids;
  std::vector<Sighting> sightings;
  for (Fault& fault : faults) {
    // The stored point at the default location stays put while the search for the worst location does not.
    const auto& points = glyph.contours[fault.contour].points;
    const Point anchor = points[std::min(fault.point, points.size() - 1)].position;
    Fingerprint print = Fingerprint(identity).add(info_of(fault.check).name).add(anchor - Point{});
    while (!ids.insert(print.value()).second) print.add("again");
    const bool borrowed = std::ranges::any_of(glyph.components, [&](const Component& part) {
      return fault.contour >= part.first_contour && fault.contour < part.first_contour + part.contour_count;
    });
    sightings.push_back({{{finding_id(print), glyph.name, glyph.id, fault.contour,
                           first_points[fault.contour] + fault.point, fault.position},
                          fault.check,
                          chosen_severity(context.options, fault.check, fault.severity),
                          fault.size,
                          std::move(fault.location),
                          std::move(fault.message)},
                         fault.kinship,
                         borrowed,
                         fault.point});
  }
  return sightings;
}

}  // namespace glyphcomb::detail
