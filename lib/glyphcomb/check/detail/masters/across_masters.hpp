// Weighs the faults of each master of a glyph by what its other masters show.
#pragma once

#include "glyphcomb/check/detail/masters/drawing.hpp"
#include "glyphcomb/check/detail/standard.hpp"

namespace glyphcomb::detail {

using FaultKey = std::tuple<Check, std::size_t, std::size_t, std::size_t>;

/// What makes faults at different locations the same one. A crossing slides from point to point.
[[nodiscard]] FaultKey key_of(const Fault& fault);

struct MasterFaults {
  const Drawing* drawing = nullptr;
  const Standard* standard = nullptr;  ///< Its own, or that of the nearest whole master.
  std::vector<Fault> faults;

  [[nodiscard]] bool is_whole() const { return standard->survey.location == drawing->location; }
};

[[nodiscard]] MasterFaults faults_of_master(const CheckContext& context, const Standards& standards,
                                            const Drawing& drawing);

/// Lowers what the other masters explain, and adds what only they reveal.
void weigh_across_masters(const CheckContext& context, std::vector<MasterFaults>& masters);

/// Adds the faults of one master that departs from the pattern of the others. The drawings must have the same points.
void check_odd_masters(const CheckContext& context, std::vector<MasterFaults>& masters);

}  // namespace glyphcomb::detail
