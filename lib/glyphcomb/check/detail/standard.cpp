#include "glyphcomb/check/detail/standard.hpp"

#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"
#include "glyphcomb/core/detail/parallel.hpp"

namespace glyphcomb::detail {
namespace {

/// Masters share most habits with the default, and a font may have a hundred, so theirs come from fewer glyphs.
constexpr std::size_t sample_size_of_other_masters = 40;
/// The users of a component are looked for in this many glyphs, which is all of nearly any font with components.
constexpr std::size_t most_glyphs_searched = 10'000;
/// This many show whether nine uses in ten are clear.
constexpr std::size_t most_uses_judged = 40;

}  // namespace

Standard::Standard(const CheckContext& context, const Roster& roster, const Location& location, std::size_t sample_size)
    : survey(context.source, roster, location), norms(norms_of_letters(survey)) {
  measure_habits(survey, sample_size, norms);
  const Peers peers{context, survey, departures};
  check_heights(peers);
  check_stems(peers);
  check_leans(peers);
  check_marks(peers);
  check_bases(peers);
  check_anchors(peers);
  check_advances(peers);
  check_appendages(peers);
}

Clearance Standards::clearance_of(GlyphId component) const {
  const Survey& survey = standards_.front()->survey;
  const std::scoped_lock lock(mutex_);
  if (!users_) {
    users_.emplace();
    for (const GlyphId id : even_sample(survey.source.info(), most_glyphs_searched)) {
      const Glyph glyph = glyph_if_readable(survey.source, id, survey.location).value_or(Glyph{});
      for (const Component& part : glyph.components) {
        if (part.contour_count < glyph.contours.size()) (*users_)[part.base].push_back(id);
      }
    }
  }
  const auto [entry, is_new] = clearances_.try_emplace(component);
  const std::vector<GlyphId>& users = (*users_)[component];
  const std::size_t count = is_new ? std::min(users.size(), most_uses_judged) : 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Glyph glyph = survey.source.glyph(users[i * users.size() / count], survey.location);
    if (point_count(glyph.contours) > most_surveyed_points) continue;
    const Component& part = *std::ranges::find(glyph.components, component, &Component::base);
    ++entry->second.uses;
    if (!first_contact(Region(glyph.contours), part)) ++entry->second.clear;
  }
  return entry->second;
}

Standards::Standards(const GlyphSource& source, const std::function<const CheckContext&(const Location&)>& context_at)
    : axes_(source.info().axes), roster_(source) {
  const auto masters = whole_masters(source, roster_);
  standards_.resize(masters.size());
  for_each_in_parallel(masters.size(), 1, [&](std::size_t i) {
    // A design source's master must give what its UFO gives alone.
    const bool full_sample = i == 0 || source.info().is_design_source;
    standards_[i] = std::make_unique<Standard>(context_at(masters[i].first), roster_, masters[i].first,
                                               full_sample ? usual_sample_size : sample_size_of_other_masters);
    standards_[i]->norms.master = masters[i].second;
  });
  for (const auto& standard : standards_) by_location_.emplace(standard->survey.location, standard.get());
}

const Standard& Standards::near(const Location& location) const {
  if (const auto own = by_location_.find(location); own != by_location_.end()) return *own->second;
  const auto remoteness = [&](const std::unique_ptr<Standard>& standard) {
    double sum = 0;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      const double range = axes_[i].maximum - axes_[i].minimum;
      if (range > 0) sum += std::abs(standard->survey.location[i] - location[i]) / range;
    }
    return sum;
  };
  return **std::ranges::min_element(standards_, {}, remoteness);
}

std::vector<Norms> Standards::norms() const {
  std::vector<Norms> all;
  all.reserve(standards_.size());
  for (const auto& standard : standards_) all.push_back(standard->norms);
  return all;
}

}  // namespace glyphcomb::detail
