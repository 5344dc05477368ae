// Cuts a contour into runs, has each fitted, and puts the results together.

#include "glyphcomb/fit/detail/contour_fit.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/fit/detail/implied_nodes.hpp"
#include "glyphcomb/fit/detail/kink_repair.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<SourceContour> source_contours(const std::vector<const Contour*>& masters, bool round) {
  std::vector<SourceContour> sources;
  sources.reserve(masters.size());
  for (const Contour* const contour : masters) sources.emplace_back(*contour, round);
  return sources;
}

class ContourFitter {
 public:
  ContourFitter(const std::vector<const Contour*>& masters, const FitOptions& options)
      : options_(options),
        to_cubics_(options.curves == CurveType::cubic),
        closed_(masters.front()->closed),
        sources_(source_contours(masters, options.round)),
        fitter_(options),
        repair_(sources_.front(), closed_, fitter_) {}

  std::vector<Fit> run() {
    const std::size_t size = sources_.front().size();
    if (!to_cubics_) refuse_too_many_points();
    chain_.reserve(size);
    std::size_t start = 0;
    while (start < size && may_drop(start)) ++start;
    for (std::size_t first = start, end = first + 1; first < start + size; first = end++) {
      while (end < start + size && may_drop(end)) ++end;
      if (end == first + 1) {
        append_segment(first, chain_);
      } else {
        append_with_fewest_nodes(first, end - first);
      }
    }
    if (!to_cubics_ && sources_.size() == 1) polish();
    return results();
  }

 private:
  [[nodiscard]] bool may_drop(std::size_t node) const {
    // On the way to cubics, a cubic of the source is left as it is.
    const auto is_refitted = [&](std::size_t index) {
      return !to_cubics_ || sources_.front().segment(index).degree() == 2;
    };
    return options_.tolerance > 0 && !options_.keep_nodes &&
           std::ranges::all_of(sources_, [&](const SourceContour& source) { return source.may_drop(node); }) &&
           is_refitted(node) && is_refitted(node + sources_.front().size() - 1);
  }

  /// It has no splines yet.
  [[nodiscard]] Link link_of(std::size_t first, std::size_t count) const {
    Link link{first};
    link.masters.reserve(sources_.size());
    for (const SourceContour& source : sources_) link.masters.emplace_back().run = source.run(first, count);
    return link;
  }

  /// Refuses at once what would take long to fail.
  void refuse_too_many_points() const {
    std::size_t points = 0;
    for (std::size_t i = 0; i < sources_.front().size(); ++i) {
      const Segment& segment = sources_.front().segment(i);
      if (!segment.is_line()) points += 2 * fitter_.too_few_controls(to_cubic(segment));
    }
    require_within(points, limits::glyph_points, "points at this tolerance");
  }

  /// The source's own curve as a cubic, rounded if need be.
  void copy_curve(Link& link) const {
    for (Link::Master& master : link.masters) {
      const Cubic& curve = master.run.curves.front();
      Spline spline{{true, 2}};
      for (std::size_t i = 0; i < 4; ++i) spline.points[i] = sources_.front().placed(curve.points[i]);
      master.fit = {spline, options_.round ? difference_bound(spline.piece(0), curve) : 0, evaluate(curve, 0.5)};
    }
  }

  void append_segment(std::size_t index, std::vector<Link>& chain) {
    const auto is_point = [&](const SourceContour& source) { return source.segment(index).is_point(); };
    if (sources_.front().segment(index).is_line() || (!to_cubics_ && std::ranges::all_of(sources_, is_point))) {
      chain.push_back({index});
    } else if (!to_cubics_) {
      fitter_.append_quadratics(link_of(index, 1), chain);
    } else {
      Link link = link_of(index, 1);
      if (!options_.round || !fitter_.fit(link, 2, 2, Search::closest)) copy_curve(link);
      chain.push_back(std::move(link));
    }
  }

  /// The most segments that one spline is tried on. TrueType spells a cubic with many, but a quadratic spline over more
  /// than two cubics seldom saves a point.
  [[nodiscard]] std::size_t longest_run() const {
    if (to_cubics_) return 64;
    return options_.effort == Effort::best ? 4 : 2;
  }

  /// Tries one spline of at most `points` points, with its first node, on a run of several segments.
  [[nodiscard]] std::optional<Link> merged(std::size_t first, std::size_t count, std::size_t points) {
    constexpr std::size_t counts_tried = 3;  // Dropping a node hardly ever saves more than two controls besides.
    const std::size_t most = to_cubics_ ? 2 : std::min(points - 1, most_controls);
    const std::size_t fewest = to_cubics_ ? 2 : std::max(most, counts_tried) - counts_tried + 1;
    Link link = link_of(first, count);
    return fitter_.fit(link, fewest, most) ? std::optional(std::move(link)) : std::nullopt;
  }

  /// For `count` segments whose inner nodes may all go: the fewest points, by dynamic programming over those nodes.
  void append_with_fewest_nodes(std::size_t first, std::size_t count) {
    constexpr std::size_t patience = 3;  // After so many failures in a row, a longer run will fail too.
    /// The cheapest way to reach a node.
    struct Way {
      std::size_t points = 0;
      std::size_t from = 0;     ///< The node before.
      std::vector<Link> links;  ///< From there.
    };
    const std::size_t fewest_points = to_cubics_ ? 3 : 2;
    std::vector<Way> ways(count + 1);
    for (std::size_t to = 1; to <= count; ++to) {
      Way& way = ways[to] = {ways[to - 1].points, to - 1};
      append_segment(first + to - 1, way.links);
      for (const Link& link : way.links) way.points += link.points();
      for (std::size_t length = 2, failures = 0; length <= std::min(to, longest_run()) && failures < patience;
           ++length) {
        const std::size_t from = to - length;
        if (way.points <= ways[from].points + fewest_points) continue;
        std::optional<Link> link = merged(first + from, length, way.points - ways[from].points - 1);
        failures = link ? 0 : failures + 1;
        if (!link) continue;
        way = {ways[from].points + link->points(), from};
        way.links.push_back(std::move(*link));
      }
    }
    const auto old_size = static_cast<std::ptrdiff_t>(chain_.size());
    for (std::size_t to = count; to > 0; to = ways[to].from)
      std::move(ways[to].links.rbegin(), ways[to].links.rend(), std::back_inserter(chain_));
    std::reverse(chain_.begin() + old_size, chain_.end());
  }

  [[nodiscard]] std::size_t before(std::size_t index) const { return (index == 0 ? chain_.size() : index) - 1; }

  /// What takes two neighbouring links at once. In several masters, the same change would seldom suit all.
  void polish() {
    if (options_.round) repair_.mend(chain_);
    if (options_.effort != Effort::best || options_.keep_nodes || chain_.size() < 2) return;
    for (std::size_t i = closed_ ? 0 : 1; i < chain_.size(); ++i)
      even_out_handles(chain_[before(i)], chain_[i], fitter_);
  }

  /// No point of a line moves farther than its ends.
  static void add_line(const SourceContour& source, std::size_t index, bool with_end, Fit& fit) {
    const Segment& line = source.segment(index);
    const std::array ends{source.placed(line.start()), source.placed(line.end())};
    fit.contours.front().points.push_back({ends[0]});
    if (with_end) fit.contours.front().points.push_back({ends[1]});
    if (ends[0] != line.start()) note_error(fit, distance(ends[0], line.start()), line.start());
    if (ends[1] != line.end()) note_error(fit, distance(ends[1], line.end()), line.end());
  }

  static void add_spline(const SplineFit& own, bool with_start, bool with_end, Fit& fit) {
    std::vector<StoredPoint>& points = fit.contours.front().points;
    if (with_start) points.push_back({own.spline.node(0)});
    for (const Point control : own.spline.controls())
      points.push_back({control, own.spline.cubic ? PointKind::cubic : PointKind::quadratic});
    if (with_end) points.push_back({own.spline.node(1)});
    note_error(fit, own.error, own.worst);
  }

  [[nodiscard]] std::vector<Fit> results() const {
    std::size_t total = 1;
    for (const Link& link : chain_) total += link.points();
    std::vector<Fit> fits(sources_.size());
    for (Fit& fit : fits) fit.contours.emplace_back(Contour{{}, closed_}).points.reserve(total);
    for (std::size_t i = 0; i < chain_.size(); ++i) {
      const Link& link = chain_[i];
      const bool with_start = to_cubics_ || (!closed_ && i == 0) || !is_implied(chain_[before(i)], link);
      const bool with_end = !closed_ && i + 1 == chain_.size();
      for (std::size_t m = 0; m < fits.size(); ++m) {
        if (link.is_source_line()) {
          add_line(sources_[m], link.first_segment, with_end, fits[m]);
        } else {
          add_spline(link.masters[m].fit, with_start, with_end, fits[m]);
        }
      }
    }
    return fits;
  }

  const FitOptions& options_;
  bool to_cubics_;
  bool closed_;
  std::vector<SourceContour> sources_;
  LinkFitter fitter_;
  KinkRepair repair_;
  std::vector<Link> chain_;
};

}  // namespace

std::vector<Fit> refit_contour(const std::vector<const Contour*>& masters, const FitOptions& options) {
  return ContourFitter(masters, options).run();
}

}  // namespace glyphcomb::detail
