#include "glyphcomb/repair/detail/mender.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/repair/detail/harmony.hpp"
#include "glyphcomb/repair/detail/path_edits.hpp"

namespace glyphcomb::detail {
namespace {

/// Each round mends at least one slip, and few glyphs need more than three.
constexpr int most_rounds = 40;
/// How often the work on a glyph starts again without remedies that pass the tolerance only together.
constexpr int most_fresh_starts = 4;
/// Ink is too small to see under a square of this side, or as a sliver of this width. As in `tiny-contour`.
constexpr double side_of_invisible_ink = 5;
constexpr double width_of_invisible_ink = 0.25;

bool have_the_same_points(const Layer& a, const Layer& b) {
  const auto is_the_same = [](const Path& one, const Path& other) {
    return one.origin == other.origin && one.ids == other.ids && one.contour.closed == other.contour.closed;
  };
  return std::ranges::equal(a.paths, b.paths, is_the_same) && a.parts.size() == b.parts.size();
}

class Mender {
 public:
  Mender(const Workshop& workshop, GlyphId id, const MendingOrder& order, const Workpiece& workpiece)
      : workshop_(workshop),
        id_(id),
        order_(order),
        bench_(workshop, id, workpiece.layers, order.composites),
        context_(workshop.context_of(workpiece.layers.front())),
        start_{workpiece, bench_.slips_in(workpiece.layers)} {
    for (const Slip& slip : start_.slips) {
      const auto request =
          std::ranges::find_if(order.requests, [&](const Request& one) { return is_about(one, slip); });
      at_start_.emplace(slip.key(), request == order.requests.end() ? nullptr : &*request);
    }
  }

  void run(Workpiece& workpiece, Mending& mending) {
    for (int start = 0; start <= most_fresh_starts; ++start) {
      state_ = start_;
      const std::size_t banned = banned_.size();
      for (int round = 0; round < most_rounds && (mend_all_at_once() || mend_one_by_one());) ++round;
      if (banned_.size() == banned) break;
      if (start == most_fresh_starts) state_ = start_;
    }
    if (order_.harmonise) harmonise(workshop_, bench_, id_, order_.tolerance, state_.workpiece, mending.harmonised);
    report(mending);
    for (std::size_t i = 0; i < workpiece.layers.size(); ++i)
      mending.changed = mending.changed || differ(workpiece.layers[i], state_.workpiece.layers[i]);
    workpiece = std::move(state_.workpiece);
  }

 private:
  struct Applied {
    Slip slip;
    double moved = 0;
    std::vector<Edit> edits;
  };
  struct State {
    Workpiece workpiece;
    std::vector<Slip> slips;
    std::vector<Applied> applied;
  };

  [[nodiscard]] bool is_about(const Request& request, const Slip& slip) const {
    return request.check == slip.fault.check && request.occurrence.contour == slip.occurrence.contour &&
           request.occurrence.point == slip.occurrence.point &&
           (slip.lies_between_masters || request.master == workshop_.master_name(start_.workpiece.layers[slip.layer]));
  }

  [[nodiscard]] bool is_wanted(const Slip& slip) const {
    const auto was_applied = [&](const Applied& one) { return one.slip.key() == slip.key(); };
    if (banned_.contains(slip.key()) ||
        (rests_on_peers(slip.fault.check) && std::ranges::any_of(state_.applied, was_applied)))
      return false;
    const auto known = at_start_.find(slip.key());
    if (known != at_start_.end()) return known->second != nullptr;
    const Remedy remedy = slip.remedy;
    return remedy != Remedy::none && !slip.place.is_component && order_.allows_follow_up(slip.fault.check, remedy);
  }

  /// Absent where an earlier remedy has taken the place away.
  [[nodiscard]] std::optional<Site> site_of(const Slip& slip, Layers& layers, int way) const {
    const Layer& layer = layers[slip.layer];
    Site site{workshop_.context_of(layer), slip.fault, layers, slip.layer};
    site.parts = slip.parts;
    site.slope = slope_of(workshop_.standards().near(layer.location).norms.slant);
    site.way = way;
    if (slip.place.is_component) {
      const auto part = std::ranges::find(layer.parts, slip.place.origin, &PlacedPart::origin);
      site.component = static_cast<std::size_t>(part - layer.parts.begin());
      return part == layer.parts.end() ? std::nullopt : std::optional(site);
    }
    const auto contour = layer.path_from(slip.place.origin);
    const auto point = contour ? layer.paths[*contour].index_of_id(slip.point_id) : std::nullopt;
    if (!point) return std::nullopt;
    std::tie(site.contour, site.point) = std::pair(*contour, *point);
    return site;
  }

  /// Makes the edit in `layers`. Returns why it may not stay, or nothing.
  [[nodiscard]] std::string edit(const Slip& slip, const Layers& before, Layers& layers, int way) const {
    if (slip.remedy == Remedy::none) return "it has no remedy";
    const RemedyEntry remedy = remedy_for(slip.fault.check);
    const std::optional<Site> site = site_of(slip, layers, way);
    if (!site) return "another remedy has changed the place";
    if (site->component && !remedy.acts_on_components) return "it comes from how a component is placed";
    const bool needs_closed =
        remedy.bound == Bound::distance && slip.fault.check != Check::open_contour && !site->component;
    if (needs_closed && !site->path().contour.closed) return "the contour is open";
    const bool were_compatible = are_compatible(before);
    if (!remedy.apply(*site))
      return were_compatible ? "its remedy does not fit the points there" : "the glyph's masters do not match";
    if (were_compatible && !are_compatible(layers)) return "the masters would no longer match";
    if (!order_.keeps_structure.empty() && !std::ranges::equal(before, layers, have_the_same_points))
      return order_.keeps_structure;
    const double grid = context_.source.info().grid();
    for (std::size_t m = 0; m < layers.size(); ++m) {
      for (Path& path : layers[m].paths) {
        const Path& old = before[m].paths[*before[m].path_from(path.origin)];
        if (path == old || !old.contour.closed || remedy.bound == Bound::ink) continue;
        follow_lines(old, path, grid);
        if (!keeps_alignment(old, path, grid)) return "a straight edge or a smooth node beside it would be bent";
      }
    }
    return {};
  }

  /// How much ink a safe remedy may add or take: a speck, a sliver, or the fringe between two near copies.
  [[nodiscard]] double invisible_ink(const Slip& slip, const Layer& layer) const {
    const double speck = std::pow(side_of_invisible_ink * context_.mille, 2);
    const auto index = slip.place.is_component ? std::nullopt : layer.path_from(slip.place.origin);
    if (!index || slip.fault.check == Check::wrong_direction) return speck;
    const double length = measure(layer.paths[*index].contour).length;
    if (slip.fault.check != Check::duplicate_contour)
      return std::max(speck, width_of_invisible_ink * context_.mille * length / 2);
    return std::max(speck, std::min(order_.tolerance, context_.threshold(Check::duplicate_contour)) * length);
  }

  [[nodiscard]] std::string past_tolerance(double distance) const {
    return fmt::format("it would move the outline by {}, past the tolerance of {}", units(distance),
                       units(order_.tolerance));
  }

  /// Applies one way of a remedy to `state`, whose slips are then out of date. Returns why it could not, or nothing.
  std::string apply(const Slip& slip, int way, State& state) {
    const auto is_to_be_reversed = [&](const Slip& other) {
      return other.fault.check == Check::wrong_direction && other.remedy == Remedy::review && is_wanted(other);
    };
    if (slip.fault.may_be_a_counter && std::ranges::any_of(state_.slips, is_to_be_reversed))
      return "it may be a counter, once the directions are right";
    const Layers& before = state.workpiece.layers;
    Layers after = before;
    if (std::string reason = edit(slip, before, after, way); !reason.empty()) return reason;
    const bool is_safe = slip.remedy == Remedy::safe;
    const double limit =
        is_safe ? order_.tolerance + tolerance_noise * context_.mille : std::numeric_limits<double>::infinity();
    Applied applied{slip};
    if (remedy_for(slip.fault.check).bound == Bound::ink) {
      if (is_safe && bench_.ink_change(before, after) > invisible_ink(slip, before[slip.layer]))
        return "it would change the ink, here or in a composite";
    } else {
      applied.moved = bench_.distance_between(before, after, limit);
      if (applied.moved > limit) return past_tolerance(applied.moved);
      if (is_safe && moved_so_far(state, slip) + applied.moved > limit &&
          bench_.distance_between(state.workpiece.reference, after, limit) > limit)
        return together_past_tolerance;
    }
    for (std::size_t m = 0; m < after.size(); ++m)
      std::ranges::move(edits_between(before[m], after[m], workshop_.master_name(after[m])),
                        std::back_inserter(applied.edits));
    if (applied.edits.empty()) return "its remedy changes nothing there";
    state.applied.push_back(std::move(applied));
    if (!is_safe) state.workpiece.reference = after;
    state.workpiece.layers = std::move(after);
    return {};
  }

  /// An upper bound for the slip's contour, which spares most remedies a second measurement.
  [[nodiscard]] double moved_so_far(const State& state, const Slip& slip) const {
    const auto was_edited = [&](std::size_t m) {
      return differ(start_.workpiece.reference[m], start_.workpiece.layers[m]);
    };
    double sum = 0;
    for (std::size_t m = 0; m < state.workpiece.layers.size(); ++m) sum += was_edited(m) ? order_.tolerance : 0;
    for (const Applied& one : state.applied)
      sum += one.slip.place == slip.place || state.workpiece.layers.size() > 1 ? one.moved : 0;
    return sum;
  }

  /// Checks `trial` again, and takes it if it is better. Returns why it is not, or nothing.
  std::string take_if_better(State trial) {
    trial.slips = bench_.slips_in(trial.workpiece.layers);
    if (const auto check = new_warning(state_.slips, trial.slips))
      return fmt::format("it would bring a new {} warning", to_string(*check));
    bool has_review = false;
    for (const Applied& one : std::span(trial.applied).subspan(state_.applied.size())) {
      has_review = has_review || one.slip.remedy == Remedy::review;
      const auto is_it = [&](const Slip& slip) { return slip.key() == one.slip.key(); };
      if (!rests_on_peers(one.slip.fault.check) && std::ranges::any_of(trial.slips, is_it))
        return "its remedy does not mend it";
    }
    const auto now = untidiness(trial.slips, trial.workpiece.layers);
    const auto then = untidiness(state_.slips, state_.workpiece.layers);
    // What shows is worth mending at the price of what does not.
    const bool mends_a_warning = has_review || new_warning(trial.slips, state_.slips).has_value();
    if (now >= then && !mends_a_warning) return "it would leave the glyph no tidier";
    state_ = std::move(trial);
    return {};
  }

  [[nodiscard]] std::vector<Slip> wanted_slips() const {
    std::vector<Slip> wanted;
    std::ranges::copy_if(state_.slips, std::back_inserter(wanted), [&](const Slip& slip) { return is_wanted(slip); });
    // Rounding moves everything, and a buried contour may be a counter once it is reversed. For the rest, the catalogue
    // has debris before the faults that it may cause.
    std::ranges::stable_sort(wanted, {}, [](const Slip& slip) {
      const Check check = slip.fault.check;
      return std::tuple(check != Check::fractional_coordinate, check == Check::buried_contour, check);
    });
    return wanted;
  }

  bool mend_all_at_once() {
    State trial = state_;
    std::vector<const Slip*> treated;
    const std::vector<Slip> wanted = wanted_slips();
    for (const Slip& slip : wanted) {
      // What was found near a remedy may no longer be so, and waits for the next round.
      const auto is_beside = [&](const Slip* other) { return is_affected_by(slip, *other); };
      if (reasons_.contains(slip.key()) || std::ranges::any_of(treated, is_beside)) continue;
      for (int way = 0; way < most_ways; ++way) {
        if (!apply(slip, way, trial).empty()) continue;
        treated.push_back(&slip);
        break;
      }
    }
    return !treated.empty() && take_if_better(std::move(trial)).empty();
  }

  [[nodiscard]] static bool is_affected_by(const Slip& slip, const Slip& treated) {
    constexpr std::size_t reach = 3;  // In points: a remedy moves a node, its handles, and the far end of a line.
    const auto [low, high] = std::minmax(slip.fault.point, treated.fault.point);
    const bool moves_all =
        treated.fault.check == Check::fractional_coordinate || remedy_for(treated.fault.check).bound == Bound::ink;
    return slip.place == treated.place && (moves_all || high - low <= reach);
  }

  bool mend_one_by_one() {
    bool any = false;
    for (const Slip& earlier : wanted_slips()) {
      const auto current = std::ranges::find(state_.slips, earlier.key(), &Slip::key);
      if (current == state_.slips.end()) continue;
      const Slip slip = *current;
      std::string reason;
      for (int way = 0; way < most_ways && (way == 0 || !reason.empty()); ++way) {
        State trial = state_;
        std::string own = apply(slip, way, trial);
        if (own.empty()) own = take_if_better(std::move(trial));
        if (way == 0 || own.empty() || own == together_past_tolerance) reason = std::move(own);
      }
      any = any || reason.empty();
      if (reason == together_past_tolerance) ban_with_its_neighbours(slip);
      if (!reason.empty()) reasons_[slip.key()] = std::move(reason);
    }
    return any;
  }

  /// A second run would measure from the first remedy's result, and so apply the other. So neither is applied.
  void ban_with_its_neighbours(const Slip& slip) {
    const auto nearness = [&](const Applied& one) {
      return std::pair(one.moved == 0 || one.slip.place != slip.place,
                       distance(one.slip.fault.position, slip.fault.position));
    };
    banned_.insert(slip.key());
    if (state_.applied.empty()) return;
    const SlipKey neighbour = std::ranges::min_element(state_.applied, {}, nearness)->slip.key();
    banned_.insert(neighbour);
    reasons_[neighbour] = together_past_tolerance;
  }

  void report(Mending& mending) const {
    std::set<SlipKey> reported;
    const auto add_fixed = [&](const Slip& slip, double moved, std::vector<Edit> edits) {
      const auto known = at_start_.find(slip.key());
      const Request* const request = known == at_start_.end() ? nullptr : known->second;
      if (!reported.insert(slip.key()).second) return;
      mending.fixed.push_back(
          {request != nullptr ? request->occurrence : slip.occurrence, slip.fault.check,
           request != nullptr ? request->master : workshop_.master_name(start_.workpiece.layers[slip.layer]),
           slip.remedy, moved, std::move(edits)});
    };
    for (const Applied& one : state_.applied) add_fixed(one.slip, one.moved, one.edits);
    for (const Slip& slip : start_.slips) {
      const Request* const request = at_start_.at(slip.key());
      if (request == nullptr || reported.contains(slip.key())) continue;
      if (std::ranges::count(state_.slips, slip.key(), &Slip::key) == 0) {
        add_fixed(slip, 0, {});
      } else if (const auto reason = reasons_.find(slip.key()); reason != reasons_.end()) {
        mending.reasons[request->occurrence.id] = reason->second;
      }
    }
  }

  static constexpr const char* together_past_tolerance =
      "with a remedy beside it, it would move the outline past the tolerance";
  /// A move of just the tolerance is measured as this much more, in thousandths of the em.
  static constexpr double tolerance_noise = 1e-6;

  const Workshop& workshop_;
  GlyphId id_;
  const MendingOrder& order_;
  Bench bench_;
  const CheckContext& context_;
  State start_;
  State state_;
  /// The slips that were there at first, each with the request for it; null for those that are to be left alone.
  std::map<SlipKey, const Request*> at_start_;
  std::map<SlipKey, std::string> reasons_;
  std::set<SlipKey> banned_;
};

}  // namespace

void mend(const Workshop& workshop, GlyphId id, const MendingOrder& order, Workpiece& workpiece, Mending& mending) {
  Mender(workshop, id, order, workpiece).run(workpiece, mending);
}

}  // namespace glyphcomb::detail
