// Chooses the runs of a contour, and for each the smallest spline that holds the tolerance in every master.

#include "glyphcomb/fit/detail/contour_fit.hpp"

#include <list>
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/fit/detail/nodes.hpp"
#include "glyphcomb/fit/detail/run_fitter.hpp"

namespace glyphcomb::detail {
namespace {

/// One run with its spline, in each master. A line of the source stays one, and needs neither.
struct Span {
  std::vector<Run> runs;
  std::vector<SplineFit> fits;
  std::optional<std::size_t> line;  ///< The index of its part.

  [[nodiscard]] std::size_t points() const { return line ? 1 : fits.front().spline.count + 1; }
  [[nodiscard]] double error() const {
    return fits.empty() ? std::numeric_limits<double>::infinity()
                        : std::ranges::max_element(fits, {}, &SplineFit::error)->error;
  }
};

class ContourFitter {
 public:
  ContourFitter(const std::vector<const Contour*>& masters, const FitOptions& options)
      : options_(options),
        fitter_(options),
        cubic_(options.curves == CurveType::cubic),
        closed_(masters.front()->closed) {
    sources_.reserve(masters.size());
    for (const Contour* const contour : masters) sources_.emplace_back(*contour, options);
  }

  std::vector<Fit> run() {
    const std::size_t size = sources_.front().size();
    if (!cubic_) require_room();
    spans_.reserve(size);
    std::size_t start = 0;
    while (start < size && may_drop(start)) ++start;
    for (std::size_t first = start, end = first + 1; first < start + size; first = end++) {
      while (end < start + size && may_drop(end)) ++end;
      end == first + 1 ? fit_part(first, spans_) : fit_stretch(first, end - first);
    }
    if (!cubic_ && options_.effort == Effort::best && sources_.size() == 1 && !options_.keep_nodes) even_out_handles();
    return contours();
  }

 private:
  [[nodiscard]] bool may_drop(std::size_t node) const {
    const auto refits = [&](std::size_t part) { return !cubic_ || sources_.front().part(part).degree() == 2; };
    return options_.tolerance > 0 && !options_.keep_nodes && refits(node) &&
           refits(node + sources_.front().size() - 1) &&
           std::ranges::all_of(sources_, [&](const SourceContour& source) { return source.may_drop(node); });
  }

  [[nodiscard]] bool holds(const Span& span) const { return span.error() <= options_.tolerance; }

  [[nodiscard]] Span span_of(std::size_t first, std::size_t count) const {
    Span span;
    span.runs.reserve(sources_.size());
    for (const SourceContour& source : sources_) span.runs.push_back(source.run(first, count));
    return span;
  }

  /// A quick test that most curves fail.
  [[nodiscard]] bool may_be_a_line(const Run& run) const {
    const Vec2 chord = run.ends[1] - run.ends[0];
    const double aside = cross(chord, evaluate(run.curves.front(), 0.5) - run.ends[0]);
    return run.rules[0].allows(chord) && run.rules[1].allows(-chord) &&
           std::abs(aside) <= options_.tolerance * norm(chord);
  }

  /// Keeps the attempt if it is better than what the span has. Returns whether the span now holds the tolerance.
  bool attempt(Span& span, std::size_t controls, bool persist = false) {
    trial_.clear();
    for (const Run& run : span.runs) {
      if (controls == 0 && !persist && !may_be_a_line(run)) return false;
      const SplineFit fit = fitter_.fit(run, cubic_, controls, persist);
      // More points must earn their place where the tolerance is out of reach anyway.
      const bool gains = fit.error <= options_.tolerance || fit.error < 0.95 * span.error();
      if (!gains) return false;
      trial_.push_back(fit);
    }
    span.fits = trial_;
    return holds(span);
  }

  /// Any curve as a cubic.
  void copy_part(Span& span) const {
    span.fits.clear();
    for (const Run& run : span.runs) {
      const Cubic& curve = run.curves.front();
      const auto placed = [&](Point p) { return options_.round ? on_grid(p) : p; };
      const Spline spline{true, 2, {run.ends[0], placed(curve.points[1]), placed(curve.points[2]), run.ends[1]}};
      span.fits.push_back(
          {spline, options_.round ? difference_bound(spline.piece(0), curve) : 0, evaluate(curve, 0.5)});
    }
  }

  /// Too few controls to be worth trying: the error of an even split falls with the cube of their number.
  [[nodiscard]] std::size_t fewest_controls(std::span<const Run> runs) const {
    const double tolerance =
        std::max(options_.tolerance, options_.round ? 0.05 : 0);  // More would not help on the grid.
    double twist = 0;
    for (const Run& run : runs) twist = std::max(twist, 6 * norm(PowerCubic(run.curves.front(), 0).terms[2]));
    return twist < 1000 * tolerance
               ? 0
               : static_cast<std::size_t>(std::min(0.5 * std::cbrt(0.008 * twist / tolerance), 1e9));
  }

  /// Refuses at once what would take long to fail. A fit takes about twice the fewest controls.
  void require_room() const {
    std::size_t points = 0;
    for (std::size_t i = 0; i < sources_.front().size(); ++i) {
      if (!sources_.front().part(i).is_line()) points += 2 * fewest_controls(std::array{sources_.front().run(i, 1)});
    }
    require_within(points, limits::glyph_points, "points at this tolerance");
  }

  /// Quadratics for one curve. This always adds something, within the tolerance if it can be.
  void fit_quadratics(Span span, std::vector<Span>& out, int splits_left) {
    const std::size_t fewest = std::min(fewest_controls(span.runs), most_controls + 1);
    // On the grid, controls that stand less than two units apart add nothing.
    const auto room =
        static_cast<std::size_t>(std::min(control_box(span.runs.front().curves.front()).diagonal() / 2, 1e3));
    const std::size_t most =
        options_.round ? std::min({2 * fewest + 6, std::max(fewest, room + 3), most_controls}) : 10;
    for (std::size_t controls = fewest; controls <= most; ++controls) {
      if (attempt(span, controls)) return out.push_back(std::move(span));
    }
    if (splits_left > 0 && (!options_.round || fewest > most_controls / 3)) {
      for (Span& half : halves_of(span)) fit_quadratics(std::move(half), out, splits_left - 1);
      return;
    }
    fit_as_well_as_may_be(span, fewest, most);
    out.push_back(std::move(span));
  }

  void fit_as_well_as_may_be(Span& span, std::size_t fewest, std::size_t most) {
    // Off the grid, only a tolerance near the noise of the numbers leads here with a curve that is still large.
    if (!options_.round && fewest > most) {
      attempt(span, most, true);
      if (!span.fits.empty()) return;
    }
    // The tolerance comes before the tangents, which give way by degrees. One that the grid meets only by luck is not
    // worth that, nor a long search.
    const bool hopeless = options_.round && options_.tolerance < 0.1;
    for (const double extra : {0.0, 0.02, 0.1, -1.0}) {
      for (Run& run : span.runs) {
        for (EndRule& rule : run.rules) rule = extra < 0 ? EndRule{} : EndRule{rule.direction, rule.slack + extra};
      }
      for (std::size_t controls = 0, in_vain = 0; controls <= most && !(hopeless && in_vain == 2); ++controls) {
        const double before = span.error();
        if (attempt(span, controls, true)) return;
        in_vain = span.error() < before || span.fits.empty() ? 0 : in_vain + 1;
      }
      if (hopeless && span.error() < 0.75) break;
    }
    if (span.fits.empty()) {
      for (const Run& run : span.runs) span.fits.push_back(fitter_.chord(run));
    }
  }

  /// Cuts at a cusp where there is one, for no spline can turn through it.
  [[nodiscard]] std::array<Span, 2> halves_of(const Span& span) {
    std::array<Span, 2> halves;
    for (const Run& run : span.runs) {
      const auto stops = cusps(run.curves.front());
      const double t = stops.empty() ? 0.5 : stops.front();
      const auto parts = split(run.curves.front(), t);
      const Point node = options_.round ? on_grid(parts.second.points[0]) : parts.second.points[0];
      const auto rule = [&](Side side, double sign) {
        return EndRule{sign * jet(run.curves.front(), t, side).tangent, std::tan(to_radians(0.495))};
      };
      halves[0].runs.push_back(
          {{&split_curves_.emplace_back(parts.first), 1}, {run.ends[0], node}, {run.rules[0], rule(Side::before, -1)}});
      halves[1].runs.push_back(
          {{&split_curves_.emplace_back(parts.second), 1}, {node, run.ends[1]}, {rule(Side::after, 1), run.rules[1]}});
    }
    return halves;
  }

  void fit_part(std::size_t index, std::vector<Span>& out) {
    const Segment& part = sources_.front().part(index);
    const bool line = part.is_line() || std::ranges::all_of(sources_, [&](const SourceContour& s) {
                        return !cubic_ && s.part(index).is_point();
                      });
    if (line) return out.push_back({{}, {}, index});
    Span span = span_of(index, 1);
    if (!cubic_) return fit_quadratics(std::move(span), out, 12);
    if (!options_.round || !attempt(span, 2, true)) copy_part(span);
    out.push_back(std::move(span));
  }

  /// The cheapest way through a stretch whose inner nodes may all go, by dynamic programming over those nodes.
  void fit_stretch(std::size_t first, std::size_t count) {
    struct Way {
      std::size_t points = 0;
      std::size_t from = 0;
      std::vector<Span> spans;
    };
    const std::size_t longest = cubic_ ? 64 : options_.effort == Effort::best ? 4 : 2;
    std::vector<Way> ways(count + 1);
    for (std::size_t to = 1; to <= count; ++to) {
      Way& way = ways[to] = {ways[to - 1].points, to - 1};
      fit_part(first + to - 1, way.spans);
      for (const Span& span : way.spans) way.points += span.points();
      for (std::size_t parts = 2, failures = 0; parts <= std::min(to, longest) && failures < 3; ++parts) {
        const std::size_t from = to - parts;
        if (way.points < ways[from].points + (cubic_ ? 4 : 3)) continue;
        Span span = span_of(first + from, parts);
        const std::size_t most = cubic_ ? 2 : std::min(way.points - ways[from].points - 2, most_controls);
        for (std::size_t controls = cubic_ ? 2 : std::max<std::size_t>(most, 3) - 2;
             controls <= most && !attempt(span, controls);)
          ++controls;
        failures = holds(span) ? 0 : failures + 1;
        if (holds(span)) way = {ways[from].points + span.points(), from, {std::move(span)}};
      }
    }
    const auto end = static_cast<std::ptrdiff_t>(spans_.size());
    for (std::size_t to = count; to > 0; to = ways[to].from)
      std::move(ways[to].spans.rbegin(), ways[to].spans.rend(), std::back_inserter(spans_));
    std::reverse(spans_.begin() + end, spans_.end());
  }

  /// A node whose handles are equal and opposite is implied, and need not be stored.
  void even_out_handles() {
    for (std::size_t i = closed_ ? 0 : 1; i < spans_.size() && spans_.size() > 1; ++i) {
      Span& before = spans_[(i + spans_.size() - 1) % spans_.size()];
      Span& after = spans_[i];
      if (before.points() < 2 || after.points() < 2 || !holds(before) || !holds(after)) continue;
      const Vec2 in = -before.fits.front().spline.handle(1);
      const Vec2 out = after.fits.front().spline.handle(0);
      if (std::abs(cross(in, out)) > 0.02 * dot(in, out) || norm(in - out) > 0.45 * norm(in + out)) continue;
      for (const double share : {0.5, 0.0, 1.0, 0.25, 0.75}) {
        const Vec2 between = interpolate(in, out, share);
        const Vec2 handle = options_.round ? on_grid(Point{} + between) - Point{} : between;
        std::array<Span, 2> trial{Span{before.runs}, Span{after.runs}};
        trial[0].runs.front().rules[1].pin = -handle;
        trial[1].runs.front().rules[0].pin = handle;
        // A handle that leaves its axis would move an extremum.
        if ((after.runs.front().rules[0].slack == 0 && !after.runs.front().rules[0].allows(handle)) ||
            !attempt(trial[0], before.points() - 1) || !attempt(trial[1], after.points() - 1)) {
          continue;
        }
        before = std::move(trial[0]);
        after = std::move(trial[1]);
        break;
      }
    }
  }

  [[nodiscard]] bool is_implied(std::size_t index) const {
    if (cubic_ || (!closed_ && index == 0)) return false;
    const Span& before = index == 0 ? spans_.back() : spans_[index - 1];
    if (before.points() < 2 || spans_[index].points() < 2) return false;
    for (std::size_t m = 0; m < sources_.size(); ++m) {
      const Spline& spline = spans_[index].fits[m].spline;
      if (midpoint(before.fits[m].spline.controls().back(), spline.points[1]) != spline.points[0]) return false;
    }
    return true;
  }

  /// No point of a line moves farther than its ends.
  static void add_line(const SourceContour& source, std::size_t index, bool with_end, Fit& fit) {
    const Segment& line = source.part(index);
    const std::array ends{source.placed(line.start()), source.placed(line.end())};
    fit.contours.front().points.push_back({ends[0]});
    if (with_end) fit.contours.front().points.push_back({ends[1]});
    if (ends[0] != line.start()) note_error(fit, distance(ends[0], line.start()), line.start());
    if (ends[1] != line.end()) note_error(fit, distance(ends[1], line.end()), line.end());
  }

  [[nodiscard]] std::vector<Fit> contours() const {
    std::size_t total = 1;
    for (const Span& span : spans_) total += span.points();
    std::vector<Fit> fits(sources_.size());
    for (Fit& fit : fits) fit.contours.emplace_back(Contour{{}, closed_}).points.reserve(total);
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      const bool implied = is_implied(i);
      for (std::size_t m = 0; m < fits.size(); ++m) {
        auto& points = fits[m].contours.front().points;
        const bool ends_contour = !closed_ && i + 1 == spans_.size();
        if (spans_[i].line) {
          add_line(sources_[m], *spans_[i].line, ends_contour, fits[m]);
          continue;
        }
        const SplineFit& own = spans_[i].fits[m];
        if (!implied) points.push_back({own.spline.points[0]});
        for (const Point control : own.spline.controls())
          points.push_back({control, cubic_ ? PointKind::cubic : PointKind::quadratic});
        if (ends_contour) points.push_back({own.spline.points[own.spline.count + 1]});
        note_error(fits[m], own.error, own.worst);
      }
    }
    return fits;
  }

  const FitOptions& options_;
  RunFitter fitter_;
  std::vector<SplineFit> trial_;
  std::list<Cubic> split_curves_;  ///< Runs refer to them.
  bool cubic_;
  bool closed_;
  std::vector<SourceContour> sources_;
  std::vector<Span> spans_;
};

}  // namespace

std::vector<Fit> refit_contour(const std::vector<const Contour*>& masters, const FitOptions& options) {
  return ContourFitter(masters, options).run();
}

}  // namespace glyphcomb::detail
