#include "glyphcomb/repair/detail/preview.hpp"

#include "glyphcomb/norms/detail/survey.hpp"
#include "glyphcomb/repair/detail/mender.hpp"

namespace glyphcomb::detail {

/// One location of a source as a static source without components.
class FlatInstance final : public GlyphSource {
 public:
  FlatInstance(const GlyphSource& source, const Location& location)
      : source_(source),
        family_(dynamic_cast<const Family*>(&source)),
        info_(family_ != nullptr ? family_->info_at(location) : source.info()) {
    info_.location = location;
    info_.location_chosen = true;
  }

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return source_.glyph_name(id); }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override { return source_.find(code_point); }

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override {
    Glyph glyph = family_ != nullptr ? family_->stored_glyph(id, location) : source_.glyph(id, location);
    glyph.components.clear();
    return glyph;
  }

  const GlyphSource& source_;
  const Family* family_;
  SourceInfo info_;
};

/// The norms of one location, which take longer to measure than many remedies take to try.
struct RemedyPreview::Place {
  Place(const GlyphSource& source, const Location& location, const CheckOptions& options)
      : instance(source, location), workshop(instance, options) {}

  FlatInstance instance;
  Workshop workshop;
};

std::shared_ptr<const RemedyPreview::Place> RemedyPreview::place_at(const Location& location) const {
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = places_.find(location); known != places_.end()) return known->second;
  }
  // Without the lock, for the measuring may itself take work from other threads. Two results would be equal.
  auto place = std::make_shared<const Place>(source_, location, options_);
  const std::lock_guard lock(mutex_);
  return places_.try_emplace(location, std::move(place)).first->second;
}

std::optional<Glyph> RemedyPreview::mended(const Finding& finding, const Occurrence& place) const {
  if (finding.remedy == Remedy::none) return std::nullopt;
  const Location& location = finding.location.empty() ? source_.info().location : finding.location;
  try {
    const std::shared_ptr<const Place> at = place_at(location);
    const StoredDrawing drawing{0, at->instance.glyph(place.glyph_id)};
    // Each attempt checks the whole glyph again, which a traced drawing would make slow.
    if (point_count(drawing.glyph.contours) > most_surveyed_points) return std::nullopt;
    const Layers layers{layer_of(drawing, 0, location)};
    Workpiece workpiece{layers, layers};
    const MendingOrder order{{{place, finding.check, {}}},
                             [](Check /*check*/, Remedy /*remedy*/) { return false; },
                             RepairOptions().tolerance.in_units(source_.info().units_per_em)};
    Mending mending;
    mend(at->workshop, place.glyph_id, order, workpiece, mending);
    if (mending.changed) return workpiece.layers.front().stored_glyph();
  } catch (const InputError&) {  // The check has reported the glyph.
  }
  return std::nullopt;
}

}  // namespace glyphcomb::detail
