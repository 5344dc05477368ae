#include "glyphcomb/repair/detail/bench.hpp"

#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/check/detail/masters/across_masters.hpp"
#include "glyphcomb/check/detail/masters/design_grid.hpp"
#include "glyphcomb/check/detail/masters/design_space.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Distances are found to this, in thousandths of the em, and rounded up.
constexpr double distance_precision = 0.01;
/// The way between two masters is measured in this many parts. Points move in straight lines, so between two samples a
/// distance can pass the greater of them by a few hundredths at most, which `margin_between_samples` covers.
constexpr int parts_of_a_way = 4;
constexpr double margin_between_samples = 1.08;

/// Rounding a contour mends one slip and may show several, which are then mended in turn.
constexpr std::size_t weight_of_fractions = 8;

std::vector<Segment> drawn_curves(const Contour& contour) {
  std::vector<Segment> all = curves({&contour, 1});
  std::erase_if(all, [](const Segment& curve) { return curve.is_point(); });
  return all;
}

/// Only the segments that differ are measured, which is a few of the contour's.
double contour_distance(const Contour& a, const Contour& b, double precision) {
  if (a == b) return 0;
  const std::array both{drawn_curves(a), drawn_curves(b)};
  double farthest = 0;
  for (const std::size_t side : {0U, 1U}) {
    const std::vector<Segment>& other = both.at(1 - side);
    std::vector<Segment> changed = both.at(side);
    std::erase_if(changed, [&](const Segment& curve) {
      return std::ranges::count(other, curve) > 0 || std::ranges::count(other, reversed(curve)) > 0;
    });
    if (!changed.empty() && !other.empty())
      farthest = std::max(farthest, directed_hausdorff_distance(changed, other, precision).upper);
  }
  return farthest;
}

Contour mixed_contour(const Layers& layers, std::size_t index, std::span<const double> weights) {
  const Contour& first = layers.front().paths[index].contour;
  Contour contour = first;
  for (std::size_t m = 1; m < layers.size(); ++m) {
    for (std::size_t i = 0; i < first.points.size() && weights[m] != 0; ++i) {
      Point& point = contour.points[i].position;
      point = point + weights[m] * (layers[m].paths[index].at(i) - first.points[i].position);
    }
  }
  return contour;
}

/// How far points have moved, summed over the masters; absent where some have come or gone. No mix moves one farther.
std::optional<double> summed_point_moves(const Layers& before, const Layers& after, std::size_t old_index,
                                         std::size_t index) {
  double sum = 0;
  for (std::size_t m = 0; m < after.size(); ++m) {
    const Path& from = before[m].paths[old_index];
    const Path& to = after[m].paths[index];
    if (from.ids != to.ids) return std::nullopt;
    double farthest = 0;
    for (std::size_t i = 0; i < to.size(); ++i) farthest = std::max(farthest, distance(from.at(i), to.at(i)));
    sum += farthest;
  }
  return sum;
}

PartOrigin origin_in(const Layer& layer, const Owner& owner) {
  return {owner.component.has_value(),
          owner.component ? layer.parts[*owner.component].origin : layer.paths[owner.contour].origin};
}

void add_slips(const CheckContext& context, const Layers& layers, std::size_t index, const Glyph& whole,
               std::vector<Fault> faults, bool between_masters, std::vector<Slip>& slips) {
  std::erase_if(faults, [](const Fault& fault) { return fault.grade == Grade::info; });
  const std::vector<Sighting> sightings = sightings_of(context, whole, faults);
  const Layer& layer = layers[index];
  for (std::size_t i = 0; i < faults.size(); ++i) {
    const Owner owner = owner_of(whole, faults[i].contour);
    Slip slip{std::move(faults[i]), static_cast<const Occurrence&>(sightings[i].finding), index, between_masters,
              origin_in(layer, owner)};
    slip.remedy = sightings[i].finding.remedy;
    slip.point_id = owner.component ? sightings[i].finding.point : layer.paths[owner.contour].ids[slip.fault.point];
    for (const std::size_t contour : slip.fault.parts) {
      const PartOrigin part = origin_in(layer, owner_of(whole, contour));
      if (std::ranges::count(slip.parts, part) == 0) slip.parts.push_back(part);
    }
    slips.push_back(std::move(slip));
  }
}

}  // namespace

bool rests_on_peers(Check check) {
  return check >= Check::uneven_height && check <= Check::detached_part && check != Check::outside_advance;
}

std::pair<std::size_t, std::size_t> untidiness(const std::vector<Slip>& slips, const Layers& layers) {
  std::pair<std::size_t, std::size_t> counts;
  for (const Slip& slip : slips) {
    if (!rests_on_peers(slip.fault.check))
      counts.first += slip.fault.check == Check::fractional_coordinate ? weight_of_fractions : 1;
  }
  for (const Path& path : layers.front().paths) counts.second += path.size();
  return counts;
}

std::optional<Check> new_warning(const std::vector<Slip>& before, const std::vector<Slip>& after) {
  std::map<std::pair<Check, std::size_t>, int> counts;
  for (const Slip& slip : before) counts[{slip.fault.check, slip.layer}] += slip.fault.grade >= Grade::warning ? 1 : 0;
  for (const Slip& slip : after) {
    if (slip.fault.grade >= Grade::warning && --counts[{slip.fault.check, slip.layer}] < 0) return slip.fault.check;
  }
  return std::nullopt;
}

Workshop::Workshop(const GlyphSource& glyphs, const CheckOptions& options)
    : source(glyphs), family(dynamic_cast<const Family*>(&glyphs)) {
  const std::vector<Master>& masters = source.info().masters;
  if (family == nullptr || masters.size() < 2) {
    contexts_.emplace_back(source, options);
  } else {
    for (const Master& master : masters) contexts_.emplace_back(views_.emplace_back(*family, master.location), options);
  }
  standards_.emplace(source, [&](const Location& location) -> const CheckContext& {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(masters, location, &Master::location) - masters.begin());
    return contexts_[index < contexts_.size() ? index : 0];
  });
}

std::string Workshop::master_name(const Layer& layer) const {
  return contexts_.size() > 1 ? source.info().masters[layer.before->master].name : "";
}

Glyph Workshop::glyph(GlyphId id, const Location& location) const {
  return family != nullptr ? family->stored_glyph(id, location) : source.glyph(id);
}

/// The source, but for the glyph on the bench.
class Bench::Candidate final : public GlyphSource {
 public:
  Candidate(const Bench& bench, const Layers& layers) : bench_(bench), layers_(layers) {}

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override {
    return bench_.workshop_.context_of(layers_.front()).source.info();
  }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return bench_.workshop_.source.glyph_name(id); }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override {
    return bench_.workshop_.source.find(code_point);
  }

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override {
    return id == bench_.id_ ? bench_.whole_glyph(layers_, location) : bench_.workshop_.glyph(id, location);
  }

  const Bench& bench_;
  const Layers& layers_;
};

Bench::Bench(const Workshop& workshop, GlyphId id, const Layers& layers, std::set<GlyphId> composites)
    : workshop_(workshop), id_(id), composites_(std::move(composites)) {
  const Family* const family = workshop.family;
  if (family == nullptr || layers.size() < 2 || !family->interpolates(id, layers.front().location)) return;
  std::vector<std::vector<double>> coordinates;
  for (const Layer& layer : layers) {
    // A compiler leaves out a master beyond the axes, and so it has no model here.
    const auto& own = coordinates.emplace_back(normalised(family->info().axes, layer.location));
    if (std::ranges::any_of(own, [](double value) { return std::abs(value) > 1; })) return;
  }
  model_.emplace(coordinates);
  masters_ = family->masters_beside(id, layers.front().location);
}

Glyph Bench::whole_glyph(const Layers& layers, const Location& location) const {
  const auto own = std::ranges::find(layers, location, &Layer::location);
  Glyph stored;
  if (own != layers.end()) {
    stored = own->stored_glyph();
  } else {
    std::deque<Glyph> glyphs;
    std::vector<const Glyph*> drawings;
    drawings.reserve(layers.size());
    for (const Layer& layer : layers) drawings.push_back(&glyphs.emplace_back(layer.stored_glyph()));
    stored = mixed(drawings, model_->weights(normalised(workshop_.source.info().axes, location)));
  }
  stored.id = id_;
  stored.name = workshop_.source.glyph_name(id_);
  return flattened(std::move(stored), (own != layers.end() ? *own : layers.front()).parts,
                   [&](GlyphId base) { return workshop_.glyph(base, location); });
}

std::vector<Slip> Bench::slips_in(const Layers& layers) const {
  std::deque<Drawing> drawings;
  std::vector<MasterFaults> masters;
  masters.reserve(layers.size());
  for (const Layer& layer : layers) {
    const Drawing& drawing = drawings.emplace_back(whole_glyph(layers, layer.location), layer.location);
    masters.push_back(faults_of_master(workshop_.context_of(layer), workshop_.standards(), drawing));
    // The survey saw the glyph before its edits, and may name a point that is gone.
    const std::vector<Contour>& contours = drawing.glyph.contours;
    std::erase_if(masters.back().faults, [&](const Fault& fault) {
      return fault.contour >= contours.size() || fault.point >= contours[fault.contour].points.size();
    });
  }
  const CheckContext& context = workshop_.context_of(layers.front());
  if (model_) weigh_across_masters(context, masters);
  std::vector<Slip> slips;
  for (std::size_t i = 0; i < layers.size(); ++i)
    add_slips(workshop_.context_of(layers[i]), layers, i, drawings[i].glyph, std::move(masters[i].faults), false,
              slips);
  if (model_ && masters_.size() > 1) {
    const Candidate candidate(*this, layers);
    const CheckContext between(candidate, context.options);
    add_slips(context, layers, 0, drawings.front().glyph, find_faults_between(between, id_, masters_), true, slips);
  }
  const auto first_of_peers = std::stable_partition(slips.begin(), slips.end(),
                                                    [](const Slip& slip) { return !rests_on_peers(slip.fault.check); });
  if (!peer_slips_) peer_slips_.emplace(first_of_peers, slips.end());
  slips.erase(first_of_peers, slips.end());
  slips.insert(slips.end(), peer_slips_->begin(), peer_slips_->end());
  return slips;
}

const std::vector<Bench::Sample>& Bench::samples() const {
  if (samples_) return *samples_;
  samples_.emplace();
  if (!model_ || masters_.size() < 2) return *samples_;
  const auto add = [&](const Location& location, bool is_half_way) {
    if (std::ranges::count(*samples_, location, &Sample::location) == 0)
      samples_->push_back({location, model_->weights(normalised(workshop_.source.info().axes, location)), is_half_way});
  };
  const std::vector<Location> nodes = grid_nodes(masters_);
  for (const Location& corner : std::span(nodes).subspan(masters_.size())) add(corner, true);
  for (const auto& [from, to] : neighbouring_nodes(nodes)) {
    for (int part = 1; part < parts_of_a_way; ++part)
      add(location_between(nodes[from], nodes[to], static_cast<double>(part) / parts_of_a_way),
          2 * part == parts_of_a_way);
  }
  return *samples_;
}

double Bench::distance_between(const Layers& before, const Layers& after, double enough) const {
  const double precision = distance_precision * workshop_.context_of(after.front()).mille;
  double farthest = 0;
  for (std::size_t m = 0; m < after.size(); ++m) {
    for (const Path& path : after[m].paths) {
      farthest = std::max(farthest, contour_distance(before[m].paths[*before[m].path_from(path.origin)].contour,
                                                     path.contour, precision));
    }
    for (const Edit& edit : edits_between(before[m], after[m], {})) farthest = std::max(farthest, norm(edit.move));
  }
  if (!model_ || farthest > enough || !are_compatible(before) || !are_compatible(after)) return farthest;
  for (std::size_t index = 0; index < after.front().paths.size(); ++index) {
    const std::size_t old_index = *before.front().path_from(after.front().paths[index].origin);
    const std::optional<double> moves = summed_point_moves(before, after, old_index, index);
    if (moves && *moves <= enough) continue;
    for (const Sample& sample : samples()) {
      const double own = contour_distance(mixed_contour(before, old_index, sample.weights),
                                          mixed_contour(after, index, sample.weights), precision);
      // Where the masters are the worst, they are exact.
      if (own > farthest + precision) farthest = margin_between_samples * own;
      if (farthest > enough) return farthest;
    }
  }
  return farthest;
}

std::vector<Contour> Bench::contours_with(GlyphId id, const Layers& layers, const Location& location) const {
  if (id == id_) return whole_glyph(layers, location).contours;
  const Glyph whole = workshop_.glyph(id, location);
  const auto is_affected = [&](const Component& part) { return part.base == id_ || composites_.contains(part.base); };
  std::vector<Contour> contours;
  for (std::size_t c = 0; c < whole.contours.size(); ++c) {
    const std::optional<std::size_t> part = owner_of(whole, c).component;
    if (!part || !is_affected(whole.components[*part])) contours.push_back(whole.contours[c]);
  }
  for (const Component& part : whole.components) {
    if (!is_affected(part)) continue;
    // Sources reverse a mirrored component, and fonts do not.
    const bool is_reversed = workshop_.family != nullptr && part.transform.determinant() < 0;
    for (Contour& contour : transformed(contours_with(part.base, layers, location), part.transform))
      contours.push_back(is_reversed ? reversed(std::move(contour)) : std::move(contour));
  }
  return contours;
}

double Bench::ink_change(const Layers& before, const Layers& after) const {
  double most = 0;
  const auto compare = [&](GlyphId id, const Location& location) {
    const auto old_area = Region(contours_with(id, before, location)).ink_area();
    const auto new_area = Region(contours_with(id, after, location)).ink_area();
    most = old_area && new_area ? std::max(most, std::abs(*old_area - *new_area))
                                : std::numeric_limits<double>::infinity();
  };
  for (const Layer& layer : after) {
    compare(id_, layer.location);
    for (const GlyphId composite : composites_) {
      try {
        compare(composite, layer.location);
      } catch (const InputError&) {  // It is damaged, or not there in this master, and so shows nothing.
      }
    }
  }
  for (const Sample& sample : samples()) {
    if (sample.is_half_way) compare(id_, sample.location);
  }
  return most;
}

}  // namespace glyphcomb::detail
