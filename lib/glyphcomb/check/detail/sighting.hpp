// A fault in one glyph, as a finding with its id, before it is merged with its like.
#pragma once

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/check/detail/fingerprint.hpp"

namespace glyphcomb::detail {

struct Sighting {
  Finding finding;
  std::uint64_t origin = 0;          ///< As in `Fault`.
  bool borrowed = false;             ///< Whether it lies in a component.
  std::size_t point_in_contour = 0;  ///< `finding.point` counts through the glyph.
  std::uint64_t cause = 0;           ///< As in `Fault`.
};

/// `glyph` is the drawing that the ids are made from.
[[nodiscard]] std::vector<Sighting> sightings_of(const CheckContext& context, const Glyph& glyph,
                                                 std::vector<Fault> faults);

[[nodiscard]] std::string finding_id(const Fingerprint& print);

/// The one that the options give the check, or else `usual`.
[[nodiscard]] Severity chosen_severity(const CheckOptions& options, Check check, Severity usual);
/// Whether the check came after the known findings were recorded.
[[nodiscard]] bool is_advisory(const CheckOptions& options, Check check);

}  // namespace glyphcomb::detail
