#include "glyphcomb/check/detail/sighting.hpp"

#include "glyphcomb/check/detail/remedy.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"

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

Severity severity_of(Grade grade) {
  return grade == Grade::error ? Severity::error : grade == Grade::warning ? Severity::warning : Severity::info;
}

/// A glyph has at most one crossing between masters, and which of several is the deepest turns on small things. So the
/// id that the user has recorded for any of its points still names it.
std::optional<Fingerprint> recorded_crossing(const CheckOptions& options, const Glyph& glyph,
                                             const Fingerprint& of_check) {
  for (const Contour& contour : glyph.contours) {
    for (const StoredPoint& point : contour.points) {
      const Fingerprint print = Fingerprint(of_check).add(point.position - Point{});
      const std::string id = finding_id(print);
      if (options.known_ids.contains(id) || std::ranges::count(options.waivers, id, &Waiver::id) > 0) return print;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string finding_id(const Fingerprint& print) { return fmt::format("{:016x}", print.value()).substr(0, 14); }

Severity chosen_severity(const CheckOptions& options, Check check, Severity usual) {
  const auto chosen = options.severities.find(check);
  return chosen == options.severities.end() ? usual : chosen->second;
}

bool is_advisory(const CheckOptions& options, Check check) {
  return options.known_checks && !options.known_checks->contains(check);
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
    const Point anchor = points.empty() ? Point{} : points[std::min(fault.point, points.size() - 1)].position;
    const Fingerprint of_check = Fingerprint(identity).add(info_of(fault.check).name);
    Fingerprint print = Fingerprint(of_check).add(anchor - Point{});
    if (!fault.subject.empty()) print.add(fault.subject);
    if (fault.check == Check::interpolation_intersection)
      print = recorded_crossing(context.options, glyph, of_check).value_or(print);
    while (!ids.insert(print.value()).second) print.add("again");
    const bool borrowed = std::ranges::any_of(glyph.components, [&](const Component& part) {
      return fault.contour >= part.first_contour && fault.contour < part.first_contour + part.contour_count;
    });
    Finding finding{{finding_id(print), glyph.name, glyph.id, fault.contour, first_points[fault.contour] + fault.point,
                     fault.position},
                    fault.check,
                    chosen_severity(context.options, fault.check, severity_of(fault.grade)),
                    fault.size,
                    std::move(fault.location),
                    std::move(fault.message)};
    finding.tidy = finding.severity == Severity::info && fault.grade == Grade::tidy;
    finding.expected = fault.expected;
    finding.remedy = remedy_of(context, fault);
    finding.advisory = is_advisory(context.options, fault.found_since.value_or(fault.check));
    if (!fault.peers.empty() || !fault.parts.empty()) {
      finding.evidence = std::make_shared<const Evidence>(
          Evidence{std::move(fault.peers), std::move(fault.parts), fault.move, fault.stroke});
    }
    finding.character = character_for_name(context.source.info(), glyph);
    if (!glyph.unicodes.empty()) finding.code_point = glyph.unicodes.front();
    sightings.push_back({std::move(finding), fault.origin, borrowed, fault.point, fault.cause});
  }
  return sightings;
}

}  // namespace glyphcomb::detail
