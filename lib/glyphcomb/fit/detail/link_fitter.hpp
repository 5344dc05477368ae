// Finds the spline with the fewest controls that holds the tolerance in every master.
#pragma once

#include <list>

#include "glyphcomb/fit/detail/run_fitter.hpp"

namespace glyphcomb::detail {

/// A fitted contour is a chain of links. Each goes from one node of the result to the next.
struct Link {
  struct Master {
    Run run;
    SplineFit fit;
  };

  /// The index of the source's segment at which it starts.
  std::size_t first_segment = 0;
  /// Empty for a line of the source, which stays one and only has its ends rounded.
  std::vector<Master> masters;
  bool starts_at_node = true;  ///< False for the later parts of a curve that was cut.

  [[nodiscard]] bool is_source_line() const { return masters.empty(); }
  [[nodiscard]] std::size_t controls() const { return is_source_line() ? 0 : masters.front().fit.spline.count; }
  /// With its first node.
  [[nodiscard]] std::size_t points() const { return controls() + 1; }
  /// Infinite while it has no spline.
  [[nodiscard]] double error() const {
    double worst = 0;
    for (const Master& master : masters) worst = std::max(worst, master.fit.error);
    return worst;
  }
};

class LinkFitter {
 public:
  /// `options` must outlive the fitter.
  explicit LinkFitter(const FitOptions& options) : options_(options) {}

  [[nodiscard]] const FitOptions& options() const { return options_; }
  [[nodiscard]] bool holds(const Link& link) const { return link.error() <= options_.tolerance; }

  /// Tries each count of controls from `fewest` to `most` until one holds the tolerance, and returns whether one did.
  /// A spline that misses it is kept if it is better than what the link has.
  bool fit(Link& link, std::size_t fewest, std::size_t most, Search search = Search::within_tolerance);

  /// For a link of one curve: appends quadratics, within the tolerance if they can be. They refer to this fitter.
  void append_quadratics(Link link, std::vector<Link>& chain, int halvings_left = most_halvings);

  /// A count of controls below which quadratics cannot hold the tolerance. They take about twice as many.
  [[nodiscard]] std::size_t too_few_controls(const Cubic& curve) const;

 private:
  /// At ten controls to a part, this passes the limit on a glyph's points.
  static constexpr int most_halvings = 12;

  bool attempt(Link& link, SplineForm form, Search search);
  bool append_halves_on_grid(const Link& link, std::vector<Link>& chain);
  void fit_with_looser_rules(Link& link, std::size_t most);
  [[nodiscard]] std::array<Link, 2> halves_of(const Link& link);

  const FitOptions& options_;
  std::vector<RunFitter> fitters_;  ///< One for each master.
  std::vector<SplineFit> trial_;
  std::list<Cubic> halved_curves_;  ///< Runs refer to them.
};

}  // namespace glyphcomb::detail
