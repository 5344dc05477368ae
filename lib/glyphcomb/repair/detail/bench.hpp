// Measures and checks one glyph while it is being mended, without the rest of its font being built again.
#pragma once

#include "glyphcomb/check/detail/masters/master_check.hpp"
#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {

/// A source with what its checks need. All glyphs of one pass share it.
class Workshop {
 public:
  /// The arguments must outlive it.
  Workshop(const GlyphSource& glyphs, const CheckOptions& options);

  [[nodiscard]] const CheckContext& context_of(const Layer& layer) const { return contexts_[layer.before->master]; }
  [[nodiscard]] std::string master_name(const Layer& layer) const;
  /// With its components flattened, and a family's bracket layers left aside.
  [[nodiscard]] Glyph glyph(GlyphId id, const Location& location) const;
  [[nodiscard]] const Standards& standards() const { return *standards_; }

  const GlyphSource& source;
  const Family* family;

 private:
  std::deque<MasterView> views_;
  std::deque<CheckContext> contexts_;
  std::optional<Standards> standards_;
};

/// What makes a fault the same one from edit to edit: its check, its layer, its contour or component, and its point's
/// id.
using SlipKey = std::tuple<Check, std::size_t, bool, std::size_t, std::size_t, std::size_t>;

/// A fault that is at least untidy.
struct Slip {
  [[nodiscard]] SlipKey key() const {
    return {fault.check, layer, place.is_component, place.origin, point_id, fault.variant};
  }

  Fault fault;
  Occurrence occurrence;
  std::size_t layer = 0;
  bool lies_between_masters = false;
  PartOrigin place;
  std::size_t point_id = 0;
  std::vector<PartOrigin> parts;
  Remedy remedy = Remedy::none;
};

/// These come from the survey of the whole font, so only a check of that shows whether they are gone.
[[nodiscard]] bool rests_on_peers(Check check);
/// The number of slips, and then of points. Lower is better.
[[nodiscard]] std::pair<std::size_t, std::size_t> untidiness(const std::vector<Slip>& slips, const Layers& layers);
/// A check of which there are more warnings or errors than before.
[[nodiscard]] std::optional<Check> new_warning(const std::vector<Slip>& before, const std::vector<Slip>& after);

class Bench {
 public:
  /// `layers` give the masters; later calls take edited copies of them.
  Bench(const Workshop& workshop, GlyphId id, const Layers& layers, std::set<GlyphId> composites);

  /// The first call must be for the layers before any edit. Its slips that rest on peers are repeated by all later
  /// ones.
  [[nodiscard]] std::vector<Slip> slips_in(const Layers& layers) const;
  /// An upper bound on how far the outline has moved, in the masters and between them. It stops once that passes
  /// `enough`.
  [[nodiscard]] double distance_between(const Layers& before, const Layers& after, double enough) const;
  /// The most by which the area of the ink differs, in the masters and half-way between them. A composite may enlarge
  /// the glyph or use it as a counter, so those are measured too.
  [[nodiscard]] double ink_change(const Layers& before, const Layers& after) const;

 private:
  class Candidate;
  struct Sample {
    Location location;
    std::vector<double> weights;
    bool is_half_way = false;
  };

  [[nodiscard]] Glyph whole_glyph(const Layers& layers, const Location& location) const;
  /// The contours of the glyph, or of one of its composites, with `layers` in it.
  [[nodiscard]] std::vector<Contour> contours_with(GlyphId id, const Layers& layers, const Location& location) const;
  [[nodiscard]] const std::vector<Sample>& samples() const;

  const Workshop& workshop_;
  GlyphId id_;
  std::set<GlyphId> composites_;
  /// Absent for one master, and for masters that cannot be interpolated.
  std::optional<VariationModel> model_;
  std::vector<Location> masters_;  ///< With those of the components.
  mutable std::optional<std::vector<Sample>> samples_;
  mutable std::optional<std::vector<Slip>> peer_slips_;
};

}  // namespace glyphcomb::detail
