// Mends one glyph.
//
// All remedies are first tried at once, for nearly always they all hold. Where the glyph is then no better, they are
// tried one at a time. A remedy stays only if its fault is gone, no warning is new, and the glyph has fewer slips or
// points, so the work comes to an end, and a second run finds nothing that it may do.
#pragma once

#include "glyphcomb/repair/detail/bench.hpp"
#include "glyphcomb/repair/detail/draft.hpp"

namespace glyphcomb::detail {

/// A finding that is to be mended, at its place in the glyph that stores it.
struct Request {
  Occurrence occurrence;
  Check check{};
  std::string master;
};

struct MendingOrder {
  std::vector<Request> requests;
  /// Whether to mend a slip that only a remedy has brought to light.
  std::function<bool(Check, Remedy)> allows_follow_up;
  double tolerance = 0;  ///< In font units.
  bool harmonise = false;
  std::set<GlyphId> composites;  ///< Those that are built from the glyph.
  std::string keeps_structure;   ///< As in `RepairOptions`.
};

struct Mending {
  bool changed = false;
  std::vector<FixedFinding> fixed;
  std::vector<HarmonisedJoin> harmonised;
  std::map<std::string, std::string> reasons;  ///< By the ids of the requests that were not met.
};

/// Adds to `mending`.
void mend(const Workshop& workshop, GlyphId id, const MendingOrder& order, Workpiece& workpiece, Mending& mending);

}  // namespace glyphcomb::detail
