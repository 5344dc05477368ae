// The search has two passes. The first looks along every way between neighbouring masters, at a few drawings that are
// mostly mixed and not loaded, and notes for each fault the way on which it is largest. The second loads drawings along
// only those ways, and closes in on each peak.

#include "glyphcomb/check/detail/masters/design_space.hpp"

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/masters/across_masters.hpp"
#include "glyphcomb/check/detail/masters/design_grid.hpp"
#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/check/detail/one_drawing.hpp"

namespace glyphcomb::detail {
namespace {

/// Kinks and thinning have one broad peak, so quarters find them. A crossing can come and go, and gets eighths.
constexpr int steps_for_broad_peaks = 4;
constexpr int steps_for_crossings = 8;
/// A peak is narrowed to this share of its way.
constexpr double finest_step = 1.0 / 128;
/// A sample under this share of the threshold is not near a peak that passes it.
constexpr double least_promising_share = 0.6;
/// Keeps noise from choosing between masters that are equally bad. In font units.
constexpr double size_noise = 1e-3;

/// The straight line in the design space between two nodes of the grid.
class Way {
 public:
  Way(const GlyphSource& source, const Drawing& start, const Drawing& finish, bool ends_at_master)
      : from(start), to(finish), source_(source), ends_at_master_(ends_at_master) {}

  /// Null at an end that is a master, beyond the ends, and where the glyph has other points.
  const Drawing* at(double t) {
    if (t <= 0 || t > 1 || (t == 1 && ends_at_master_)) return nullptr;
    if (t == 1) return &to;
    auto found = loaded_.find(t);
    if (found == loaded_.end())
      found = loaded_.try_emplace(t, source_, from.glyph.id, location_between(from.location, to.location, t)).first;
    return compatible(found->second, from) ? &found->second : nullptr;
  }

  /// The share of the way at which `size_of` a drawing is largest, and that size.
  template <class SizeOf>
  std::pair<double, double> peak(int steps, double least, const SizeOf& size_of) {
    std::pair<double, double> best{0, 0};
    const auto visit = [&](double t) {
      const Drawing* const drawing = at(t);
      if (const double size = drawing == nullptr ? 0 : size_of(*drawing); size > best.second) best = {t, size};
    };
    for (int step = 1; step <= steps; ++step) visit(static_cast<double>(step) / steps);
    for (int parts = 2 * steps;
         parts * finest_step <= 1 && best.second >= least_promising_share * least && best.second > 0; parts *= 2) {
      const double centre = best.first;
      for (const double side : {-1.0, 1.0}) visit(centre + side / parts);
    }
    return best;
  }

  const Drawing& from;
  const Drawing& to;

 private:
  const GlyphSource& source_;
  bool ends_at_master_;
  std::map<double, Drawing> loaded_;
};

class DesignSpaceSearch {
 public:
  DesignSpaceSearch(const CheckContext& context, GlyphId id, const std::vector<Location>& masters)
      : context_(context), master_count_(masters.size()), nodes_(grid_nodes(masters)) {
    drawings_.reserve(nodes_.size());
    for (const Location& node : nodes_) drawings_.emplace_back(context.source, id, node);
  }

  void check_masters(const Standards& standards) {
    std::vector<MasterFaults> masters;
    masters.reserve(master_count_);
    for (const Drawing& drawing : std::span(drawings_).first(master_count_)) {
      std::vector<Fault>& faults = masters.emplace_back(faults_of_master(context_, standards, drawing)).faults;
      if (masters.size() > 1) std::erase_if(faults, [&](const Fault& fault) { return may_come_from_rounding(fault); });
    }
    weigh_across_masters(context_, masters);
    for (MasterFaults& master : masters) {
      for (Fault& fault : master.faults) keep_if_worst(std::move(fault));
    }
  }

  void check_between_masters() {
    auto pairs = neighbouring_nodes(nodes_);
    std::erase_if(pairs, [&](const auto& pair) { return !compatible(drawings_[pair.first], drawings_[pair.second]); });
    // Along one axis, half of a mismatched master is in the mix; across a cell only a quarter, which may not show.
    std::stable_partition(pairs.begin(), pairs.end(), [&](const auto& pair) {
      return differing_axes(nodes_[pair.first], nodes_[pair.second]) == 1;
    });
    std::vector<Fault> mismatches;
    for (const auto& [i, j] : pairs) {
      if (j >= master_count_) continue;
      const std::size_t first = mismatches.size();
      check_correspondence(context_, drawings_[i], drawings_[j], mismatches);
      for (Fault& fault : std::span(mismatches).subspan(first)) {
        twisted_contours_.insert(fault.contour);
        if (!context_.source.info().is_design_source) show_half_way(fault, drawings_[i], drawings_[j]);
      }
    }
    const std::uint64_t cause = mismatches.empty() ? 0 : origin_of(mismatches.front());
    for (Fault& fault : mismatches) {
      fault.cause = cause;
      worst_.try_emplace(key_of(fault), std::move(fault));
    }
    for (const auto& [i, j] : pairs) {
      if (drawings_[i].glyph.contours != drawings_[j].glyph.contours) look_along(i, j);
    }
    close_in();
  }

  std::vector<Fault> take_faults() {
    std::vector<Fault> faults;
    for (auto& entry : worst_) {
      Fault& fault = entry.second;
      if (fault.contour >= drawings_.front().parts.size()) continue;
      if (fault.origin == 0) fault.origin = origin_of(fault);
      faults.push_back(std::move(fault));
    }
    return faults;
  }

 private:
  struct Lead {
    double size = 0;
    Way* way = nullptr;
    // For a crossing, the masters that it is new to.
    const Drawing* first = nullptr;
    const Drawing* second = nullptr;
  };

  /// Only the default is stored as drawn. Rounded and inferred deltas can put another master a unit off, and where it
  /// lies off the default on several axes, those of each add up.
  [[nodiscard]] bool may_come_from_rounding(const Fault& fault) const {
    constexpr std::array misalignments{Check::near_axis, Check::near_metric, Check::uneven_height};
    constexpr int most_units = 3;
    const int axes = differing_axes(fault.location, nodes_.front());
    return std::ranges::count(misalignments, fault.check) > 0 &&
           fault.size <= std::min(axes, most_units) * context_.source.info().grid() + 10 * size_noise;
  }

  /// Moves a mismatch of two masters to half-way between them. Each master looks right on its own, and in a compiled
  /// font, where neither can be mended, it is the damage that one wants to see.
  void show_half_way(Fault& fault, const Drawing& first, const Drawing& second) const {
    const SourceInfo& info = context_.source.info();
    const Drawing between(context_.source, first.glyph.id, location_between(first.location, second.location, 0.5));
    if (!compatible(between, second)) return;
    fault.location = between.location;
    fault.position = between.glyph.contours[fault.contour].points[fault.point].position;
    fault.message += fmt::format(" That master is at {}, and this is half-way to it.", info.describe(second.location));
  }

  void keep_if_worst(Fault fault) {
    const auto [entry, is_new] = worst_.try_emplace(key_of(fault));
    Fault& held = entry->second;
    if (is_new || std::pair(fault.grade, fault.size) > std::pair(held.grade, held.size + size_noise))
      held = std::move(fault);
  }

  /// A corner of the grid that is no master is judged against the default, so that it is searched too.
  [[nodiscard]] const Drawing& master_for(std::size_t node) const { return drawings_[node < master_count_ ? node : 0]; }

  /// The drawings on a way, mixed from the nodes where that gives them. Loading one costs ten times as much.
  class Mixer {
   public:
    Mixer(const DesignSpaceSearch& search, Way& way) : way_(way) {
      const auto corners = cell_corners(search.nodes_, way.from.location, way.to.location);
      if (!corners) return;
      for (const std::size_t node : *corners) corners_.push_back(&search.drawings_[node]);
      can_mix_ = std::ranges::all_of(corners_, [&](const Drawing* corner) { return compatible(*corner, way.from); });
      if (!can_mix_) corners_.clear();
    }

    /// Across a cell, its other two corners. What they have is not new between the masters.
    [[nodiscard]] const std::vector<const Drawing*>& corners() const { return corners_; }

    /// Null where the glyph has other points.
    const Drawing* at(double t) {
      if (!can_mix_) return way_.at(t);
      auto found = mixes_.find(t);
      if (found != mixes_.end()) return &found->second;
      std::vector<std::pair<const Drawing*, double>> weights{{&way_.from, 1 - t}, {&way_.to, t}};
      if (!corners_.empty())
        weights = {
            {&way_.from, (1 - t) * (1 - t)}, {&way_.to, t * t}, {corners_[0], t * (1 - t)}, {corners_[1], t * (1 - t)}};
      return &mixes_.try_emplace(t, mixed(weights)).first->second;
    }

   private:
    Way& way_;
    std::vector<const Drawing*> corners_;
    bool can_mix_ = false;
    std::map<double, Drawing> mixes_;
  };

  void look_along(std::size_t i, std::size_t j) {
    Way& way = ways_.emplace_back(context_.source, drawings_[i], drawings_[j], j < master_count_);
    const Drawing& first = master_for(i);
    const Drawing& second = master_for(j);
    if (!compatible(first, way.from) || !compatible(second, way.from)) return;
    Mixer mixer(*this, way);
    std::vector<const Drawing*> stations{&way.from};
    for (int step = 1; step < steps_for_broad_peaks; ++step) {
      if (stations.emplace_back(mixer.at(static_cast<double>(step) / steps_for_broad_peaks)) == nullptr) return;
    }
    stations.push_back(&way.to);

    const Between half_way{way.from, way.to, *stations[stations.size() / 2]};
    for (std::size_t contour = 0; contour < way.from.parts.size() && context_.wants(Check::interpolation_thinning);
         ++contour) {
      follow(thinning_[contour], {thinning_size(half_way, contour), &way});
    }
    if (!twisted_contours_.empty()) return;
    const bool ends_at_master = j < master_count_;
    std::vector<const Drawing*> masters{&first, &second};
    std::ranges::copy_if(mixer.corners(), std::back_inserter(masters),
                         [&](const Drawing* corner) { return corner < drawings_.data() + master_count_; });
    if (context_.wants(Check::interpolation_kink))
      look_for_kinks(way, masters, std::span(stations).subspan(1, stations.size() - (ends_at_master ? 2 : 1)));
    if (!context_.wants(Check::interpolation_intersection)) return;
    std::vector<const Drawing*> suspects;
    for (const double t : places_of_new_crossings(stations, context_.mille)) suspects.push_back(mixer.at(t));
    if (!ends_at_master) suspects.push_back(&way.to);
    for (const Drawing* const suspect : suspects) {
      const auto fault = suspect == nullptr ? std::nullopt : deepest_new_crossing(context_, {first, second, *suspect});
      const bool is_in_a_corner =
          fault && masters.size() > 2 && !deepest_new_crossing(context_, {*masters[2], *masters.back(), *suspect});
      if (fault && !is_in_a_corner) follow(crossing_, {fault->size, &way, &first, &second});
    }
  }

  static void follow(Lead& best, Lead lead) {
    if (lead.size > best.size + size_noise) best = lead;
  }

  void look_for_kinks(Way& way, const std::vector<const Drawing*>& masters, std::span<const Drawing* const> stations) {
    const Drawing& first = *masters.front();
    const double least = least_promising_share * context_.threshold(Check::interpolation_kink);
    for (std::size_t contour = 0; contour < first.parts.size(); ++contour) {
      const auto& parts = first.parts[contour];
      for (std::size_t segment = first.glyph.contours[contour].closed ? 0 : 1; segment < parts.size(); ++segment) {
        const NodeIndex node{contour, segment};
        if (parts[segment].implied_start) continue;
        double size = 0;
        for (const Drawing* const station : stations) size = std::max(size, kink_size(*station, node));
        const auto is_smooth_in = [&](const Drawing* master) { return is_smooth_node(*master, node); };
        const auto shows_in = [&](const Drawing* master) { return node_shows(*master, node, context_.mille); };
        if (size > least && std::ranges::all_of(masters, is_smooth_in) && std::ranges::any_of(masters, shows_in))
          follow(kinks_[{contour, segment}], {size, &way});
      }
    }
  }

  /// Calls `report` with the drawing at which `size_of` is largest on the lead's way.
  template <class SizeOf, class Report>
  void report_peak(Check check, const Lead& lead, int steps, const SizeOf& size_of, const Report& report) {
    if (lead.size <= least_promising_share * context_.threshold(check)) return;
    const Drawing* const drawing = lead.way->at(lead.way->peak(steps, context_.threshold(check), size_of).first);
    if (drawing == nullptr) return;
    std::vector<Fault> faults;
    report(*drawing, faults);
    for (Fault& fault : faults) {
      fault.location = drawing->location;
      keep_if_worst(std::move(fault));
    }
  }

  void close_in() {
    const auto crossing_in = [&](const Drawing& drawing) {
      return deepest_new_crossing(context_, {*crossing_.first, *crossing_.second, drawing}).value_or(Fault{});
    };
    report_peak(
        Check::interpolation_intersection, crossing_, steps_for_crossings,
        [&](const Drawing& drawing) { return crossing_in(drawing).size; },
        [&](const Drawing& drawing, std::vector<Fault>& faults) {
          if (Fault fault = crossing_in(drawing); !fault.message.empty()) faults.push_back(std::move(fault));
        });
    for (const auto& entry : kinks_) {
      const NodeIndex node{entry.first.first, entry.first.second};
      report_peak(
          Check::interpolation_kink, entry.second, steps_for_broad_peaks,
          [&](const Drawing& drawing) { return kink_size(drawing, node); },
          [&](const Drawing& drawing, std::vector<Fault>& faults) { report_kink(context_, drawing, node, faults); });
    }
    for (const auto& entry : thinning_) {
      const Way* const way = entry.second.way;
      report_peak(
          Check::interpolation_thinning, entry.second, steps_for_broad_peaks,
          [&](const Drawing& drawing) {
            return thinning_size({way->from, way->to, drawing}, entry.first);
          },
          [&](const Drawing& drawing, std::vector<Fault>& faults) {
            report_thinning(context_, {way->from, way->to, drawing}, entry.first, faults);
            if (!faults.empty() && twisted_contours_.contains(entry.first)) faults.front().grade = Grade::info;
          });
    }
  }

  /// The same contour in every master, with a fault of about the same size.
  [[nodiscard]] std::uint64_t origin_of(const Fault& fault) const {
    constexpr double coarser = 8;  // Sizes then count as equal to half a unit.
    Fingerprint print;
    for (const Drawing& drawing : std::span(drawings_).first(master_count_)) {
      if (fault.contour < drawing.glyph.contours.size()) print.add(drawing.glyph.contours[fault.contour]);
    }
    return print.add(static_cast<std::uint64_t>(fault.check))
        .add(fault.point)
        .add(Vec2{fault.size / coarser, 0})
        .value();
  }

  const CheckContext& context_;
  std::size_t master_count_;
  std::vector<Location> nodes_;
  std::vector<Drawing> drawings_;
  std::deque<Way> ways_;
  /// Such a contour thins, kinks and crosses others all over: that is the same fault.
  std::set<std::size_t> twisted_contours_;
  std::map<std::pair<std::size_t, std::size_t>, Lead> kinks_;  ///< By contour and segment.
  std::map<std::size_t, Lead> thinning_;                       ///< By contour.
  Lead crossing_;
  std::map<FaultKey, Fault> worst_;
};

}  // namespace

std::vector<Fault> find_faults_between(const CheckContext& context, GlyphId id, const std::vector<Location>& masters) {
  DesignSpaceSearch search(context, id, masters);
  search.check_between_masters();
  return search.take_faults();
}

std::vector<Fault> find_faults_throughout(const CheckContext& context, const Standards& standards, const Glyph& glyph) {
  const SourceInfo& info = context.source.info();
  const auto masters = !info.location_chosen ? context.source.masters(glyph.id) : std::vector<Location>{};
  if (masters.size() < 2) return find_faults(context, standards, glyph, Region(glyph.contours), info.location);
  DesignSpaceSearch search(context, glyph.id, masters);
  search.check_masters(standards);
  search.check_between_masters();
  return search.take_faults();
}

}  // namespace glyphcomb::detail
