// What the glyphs of a master are held against. It comes from the whole font, whatever is selected.
#pragma once

#include <mutex>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/norms/detail/survey.hpp"

namespace glyphcomb::detail {

using FaultsByGlyph = std::map<GlyphId, std::vector<Fault>>;

/// How often a component stands clear of the other ink in the glyphs that use it.
struct Clearance {
  std::size_t uses = 0;
  std::size_t clear = 0;
};

class Standard {
 public:
  /// The context and the roster must outlive it.
  Standard(const CheckContext& context, const Roster& roster, const Location& location, std::size_t sample_size);

  Survey survey;
  Norms norms;
  /// Where letters depart from their peers.
  FaultsByGlyph departures;
};

/// One for each whole master.
class Standards {
 public:
  /// `context_at` gives the context of a master, which must outlive this.
  Standards(const GlyphSource& source, const std::function<const CheckContext&(const Location&)>& context_at);

  /// Where no whole master lies at `location`, that of the nearest.
  [[nodiscard]] const Standard& near(const Location& location) const;
  [[nodiscard]] std::vector<Norms> norms() const;
  /// In the default master. It is worked out when first asked for, on any thread, for few fonts need it.
  [[nodiscard]] Clearance clearance_of(GlyphId component) const;

 private:
  std::vector<Axis> axes_;
  Roster roster_;
  std::vector<std::unique_ptr<Standard>> standards_;
  std::map<Location, const Standard*> by_location_;
  mutable std::mutex mutex_;
  mutable std::optional<std::map<GlyphId, std::vector<GlyphId>>> users_;
  mutable std::map<GlyphId, Clearance> clearances_;
};

}  // namespace glyphcomb::detail
