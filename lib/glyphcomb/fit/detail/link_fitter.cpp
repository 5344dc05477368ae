#include "glyphcomb/fit/detail/link_fitter.hpp"

namespace glyphcomb::detail {
namespace {

/// A quick test that most curves fail.
bool may_be_a_line(const Run& run, double tolerance) {
  const Vec2 chord = run.ends[1] - run.ends[0];
  return run.rules[0].allows(chord) && run.rules[1].allows(-chord) &&
         std::abs(cross(chord, evaluate(run.curves.front(), 0.5) - run.ends[0])) <= tolerance * norm(chord);
}

/// The most controls that are worth trying for one curve on the grid.
std::size_t most_controls_on_grid(const Cubic& curve, std::size_t fewest) {
  constexpr std::size_t spare = 6;           // Beyond what the shape needs, to keep to the rules at both ends.
  constexpr std::size_t spare_if_small = 3;  // A small curve may need a control at each end and one between.
  constexpr double closest_controls = 2;     // In units. Controls that stand closer add nothing.
  const auto fitting =
      static_cast<std::size_t>(std::min<double>(control_box(curve).diagonal() / closest_controls, most_controls));
  return std::min({2 * fewest + spare, std::max(fewest, fitting + spare_if_small), most_controls});
}

}  // namespace

bool LinkFitter::fit(Link& link, std::size_t fewest, std::size_t most, Search search) {
  fitters_.resize(link.masters.size());
  for (std::size_t m = 0; m < fitters_.size(); ++m) fitters_[m].load(link.masters[m].run);
  for (std::size_t controls = fewest; controls <= most; ++controls) {
    if (attempt(link, {options_.curves == CurveType::cubic, controls}, search)) return true;
  }
  return false;
}

bool LinkFitter::attempt(Link& link, SplineForm form, Search search) {
  // Where the tolerance is out of reach, more points must earn their place by taking this much off the error.
  constexpr double worthwhile_gain = 0.95;
  trial_.clear();
  for (std::size_t m = 0; m < fitters_.size(); ++m) {
    const bool skips = form.count == 0 && search == Search::within_tolerance &&
                       !may_be_a_line(link.masters[m].run, options_.tolerance);
    if (skips) return false;
    const SplineFit fit = fitters_[m].fit(form, search, options_);
    if (fit.error > options_.tolerance && !(fit.error < worthwhile_gain * link.error())) return false;
    trial_.push_back(fit);
  }
  for (std::size_t m = 0; m < fitters_.size(); ++m) link.masters[m].fit = trial_[m];
  return holds(link);
}

std::size_t LinkFitter::too_few_controls(const Cubic& curve) const {
  // n equal parts of a cubic lie within this times its third derivative, over n³, of quadratics.
  constexpr double error_of_third_derivative = 0.008;
  // Sliding along the curve does better than equal parts, but not by half.
  constexpr double gain_of_sliding = 0.5;
  constexpr double finest_on_grid = 0.05;  // More controls than this calls for would not help on the grid.
  constexpr double absurd_count = 1e9;
  const double tolerance = std::max(options_.tolerance, options_.round ? finest_on_grid : 0);
  const double cube = error_of_third_derivative * 6 * norm(PowerCubic(curve).terms[2]) / tolerance;
  if (cube * gain_of_sliding * gain_of_sliding * gain_of_sliding < 1) return 0;  // As for most, without a cube root.
  return static_cast<std::size_t>(std::min(gain_of_sliding * std::cbrt(cube), absurd_count));
}

void LinkFitter::append_quadratics(Link link, std::vector<Link>& chain, int halvings_left) {
  constexpr std::size_t most_without_grid = 10;  // The solver converges slowly on more, and halving costs one point.
  std::size_t fewest = 0;
  for (const Link::Master& master : link.masters)
    fewest = std::max(fewest, std::min(too_few_controls(master.run.curves.front()), most_controls + 1));
  const std::size_t most =
      options_.round ? most_controls_on_grid(link.masters.front().run.curves.front(), fewest) : most_without_grid;
  if (!fit(link, fewest, most)) {
    // On the grid a small curve fails for the rules at its ends, which a node in its middle would only add to.
    const bool is_large = fewest > most_controls / 3;
    if (halvings_left > 0 && (!options_.round || is_large)) {
      for (Link& half : halves_of(link)) append_quadratics(std::move(half), chain, halvings_left - 1);
      return;
    }
    // Off the grid, only a tolerance near the noise of the numbers leads here with a curve that is still large.
    if (!options_.round && fewest > most) fit(link, most, most, Search::closest);
    const Link strict = link;
    if (options_.round || fewest <= most || !std::isfinite(link.error())) fit_with_looser_rules(link, most);
    if (!holds(link) && halvings_left > 0 && append_halves_on_grid(strict, chain)) return;
  }
  chain.push_back(std::move(link));
}

/// The last resort, for a hairpin that no one spline follows. Appends nothing unless both halves hold the tolerance.
bool LinkFitter::append_halves_on_grid(const Link& link, std::vector<Link>& chain) {
  // The new node is rounded too, which alone can take so much.
  constexpr double half_a_diagonal = std::numbers::sqrt2 / 2;
  if (!options_.round || options_.tolerance < half_a_diagonal) return false;
  std::vector<Link> parts;
  for (Link& half : halves_of(link)) append_quadratics(std::move(half), parts, 0);
  if (!std::ranges::all_of(parts, [&](const Link& part) { return holds(part); })) return false;
  std::ranges::move(parts, std::back_inserter(chain));
  return true;
}

/// The tolerance matters more than the directions of the handles. So their slack grows in steps, and at last the rules
/// go altogether. A line then keeps to them, so the link always gets a spline.
void LinkFitter::fit_with_looser_rules(Link& link, std::size_t most) {
  constexpr std::array more_slack{0.0, 0.02, 0.1};  // About 1° and 6°.
  // The grid meets a finer tolerance only by luck, which is worth neither a kink nor a long search.
  constexpr double finest_reachable = 0.1;
  constexpr double as_close_as_rounding = 0.75;
  constexpr std::size_t patience = 2;  // Counts of controls in a row that bring no gain.
  const bool out_of_reach = options_.round && options_.tolerance < finest_reachable;
  for (std::size_t stage = 0; stage <= more_slack.size(); ++stage) {
    for (Link::Master& master : link.masters) {
      for (EndRule& rule : master.run.rules)
        rule = stage < more_slack.size() ? EndRule{rule.direction, rule.slack + more_slack.at(stage)} : EndRule{};
    }
    for (std::size_t controls = 0, in_vain = 0; controls <= most && !(out_of_reach && in_vain == patience);
         ++controls) {
      const double before = link.error();
      if (fit(link, controls, controls, Search::closest)) return;
      in_vain = link.error() < before || !std::isfinite(before) ? 0 : in_vain + 1;
    }
    if (out_of_reach && link.error() < as_close_as_rounding) return;
  }
}

/// Cuts at a cusp where there is one, for no spline can turn through it.
std::array<Link, 2> LinkFitter::halves_of(const Link& link) {
  std::array<Link, 2> halves{Link{link.first_segment, {}, link.starts_at_node}, Link{link.first_segment, {}, false}};
  for (const Link::Master& master : link.masters) {
    const Run& run = master.run;
    const Cubic& curve = run.curves.front();
    const auto stops = cusps(curve);
    const double t = stops.empty() ? 0.5 : stops.front();
    const auto parts = split(curve, t);
    const Point node = options_.round ? on_grid(parts.second.points[0]) : parts.second.points[0];
    const EndRule arriving{-jet(curve, t, Side::before).tangent, slack_of(kink_degrees / 2)};
    const EndRule leaving{jet(curve, t, Side::after).tangent, slack_of(kink_degrees / 2)};
    const std::span first(&halved_curves_.emplace_back(parts.first), 1);
    const std::span second(&halved_curves_.emplace_back(parts.second), 1);
    halves[0].masters.push_back({{first, {run.ends[0], node}, {run.rules[0], arriving}}});
    halves[1].masters.push_back({{second, {node, run.ends[1]}, {leaving, run.rules[1]}}});
  }
  return halves;
}

}  // namespace glyphcomb::detail
