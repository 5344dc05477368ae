// self-intersection: a contour that crosses itself, or comes back to itself in a tiny loop.
//
// The contour is cut where it meets itself. A true crossing changes the winding number beside it, and a mere touch does
// not. A loop that lies under the contour's own ink is an overlap like any other. One that runs against the contour is
// a twist: it shows as a bow tie, and cuts a hole in whatever it overlaps.

#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/check/detail/places.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// A smaller loop harms rasterisers and Boolean operations, but not the reader.
constexpr double smallest_visible_loop = 5;
/// Where overlaps are kept, corners are opened into small loops on purpose, but into none as small as this.
constexpr double smallest_open_corner = 1.5;
/// A loop that only touches its contour is a leftover up to this size. A larger one may be a counter.
constexpr double largest_touching_loop = 15;
/// Crossings that are nearer to each other are the two sides of one.
constexpr double same_crossing = 0.01;

class LoopCheck {
 public:
  LoopCheck(Ink& ink, std::size_t contour)
      : ink_(ink),
        contour_(contour),
        mille_(ink.context.mille),
        nodes_(ink.glyph.contours[contour]),
        alone_(ink.facts.size() == 1 ? ink.region : Region(ink.only(contour))),
        stretches_(alone_.stretches()) {}

  void run() {
    const auto doubled = [](const Stretch& s) { return s.shared && s.winding_left != s.winding_right; };
    if (!stretches_.empty() && std::ranges::all_of(stretches_, doubled)) {
      ink_.facts[contour_].repeated = true;
      ink_.on(contour_).add(Check::duplicate_contour, Grade::warning, ink_.start_of(contour_),
                            ink_.box_of(contour_).diagonal(), "The contour goes round twice. Delete the second round.");
      return;
    }
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
      const std::size_t before = (i + stretches_.size() - 1) % stretches_.size();
      const bool doubles_up = doubled(stretches_[i]) && !stretches_[before].shared;
      if (std::abs(level(i) - level(before)) >= 2 || doubles_up) report_crossing(before, i);
    }
    for (std::size_t i = 0; i < stretches_.size() && stretches_.size() > 1; ++i) report_if_tiny_loop(i);
  }

 private:
  /// 1 along a plain anticlockwise contour, 3 where that lies under itself, and -1 where it is twisted.
  [[nodiscard]] int level(std::size_t stretch) const {
    return stretches_[stretch].winding_left + stretches_[stretch].winding_right;
  }

  [[nodiscard]] double extent(std::size_t stretch) const {
    Box box;
    for (const Segment& curve : alone_.curves_of(stretch)) box.include(tight_box(curve));
    return box.diagonal();
  }

  bool is_new(Point place) {
    const double reach = same_crossing * mille_;
    const auto near = [&](const auto& other) { return distance(other.second, place) < reach; };
    if (std::any_of(reported_.lower_bound(place.x - reach), reported_.upper_bound(place.x + reach), near)) return false;
    reported_.emplace(place.x, place);
    return true;
  }

  /// A counter with an open corner is twisted when seen alone, but in its glyph it only overlaps.
  [[nodiscard]] bool shows_both_windings(Point crossing, double loop_size) const {
    constexpr int probes = 72;  // Fine enough to fall into a lobe that opens by 5°.
    const double reach = std::min(mille_, loop_size / 10);
    std::set<bool> signs;
    for (int i = 0; i < probes; ++i) {
      const int winding = ink_.region.winding_number(
          crossing + Affine::rotation(to_radians(360.0 * (i + 0.5) / probes))(Vec2{reach, 0}));
      if (winding != 0) signs.insert(winding > 0);
    }
    return signs.size() > 1;
  }

  void report_crossing(std::size_t before, std::size_t after) {
    const Point crossing = alone_.curves_of(after).front().start();
    if (!is_new(crossing)) return;
    const double size = std::min(extent(before), extent(after));
    const bool twisted = level(before) * level(after) < 0 && shows_both_windings(crossing, size);
    Fault* const fault =
        ink_.on(contour_).add(Check::self_intersection, Grade::tidy, {nodes_.nearest(crossing), crossing}, size,
                              "The contour crosses itself, in a loop of {}. {}", units(size),
                              twisted ? "Untangle it." : "Remove the overlap.");
    const bool may_be_a_corner = !twisted && (ink_.context.overlaps_expected || ink_.standard.norms.keeps_overlaps);
    if (fault == nullptr || size < (may_be_a_corner ? smallest_open_corner : smallest_visible_loop) * mille_) return;
    // Sources open their corners on purpose, and variable fonts may keep them.
    if (twisted && !ink_.context.overlaps_expected) {
      fault->grade = Grade::error;
    } else {
      ink_.weigh_overlap(fault);
    }
  }

  void report_if_tiny_loop(std::size_t stretch) {
    const std::vector<Segment> pieces = alone_.curves_of(stretch);
    const Point place = pieces.front().start();
    if (stretches_[stretch].shared || distance(place, pieces.back().end()) > same_crossing * mille_) return;
    const double size = extent(stretch);
    if (size > largest_touching_loop * mille_ || !is_new(place)) return;
    ink_.on(contour_).add(Check::self_intersection, Grade::tidy, {nodes_.nearest(place), place}, size,
                          "The contour comes back to this place in a loop of {}. Delete the loop.", units(size));
  }

  Ink& ink_;
  std::size_t contour_;
  double mille_;
  NodeFinder nodes_;
  Region alone_;
  const std::vector<Stretch>& stretches_;
  std::multimap<double, Point> reported_;  ///< By x.
};

}  // namespace

void check_self_intersections(Ink& ink) {
  for (std::size_t contour = 0; contour < ink.facts.size(); ++contour) {
    if (ink.facts[contour].meets_itself && !ink.facts[contour].repeats) LoopCheck(ink, contour).run();
  }
}

}  // namespace glyphcomb::detail
