// wrong-direction: a contour that runs against its nesting.
//
// The right way for an outer contour is the format's; where that has none, the font's habit; and failing that, the way
// of the glyph's largest contour. Whether a wrong one changes what is filled is found by reversing it and comparing the
// ink. Only then is it an error.

#include <numeric>

#include "glyphcomb/check/detail/ink/ink.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// A counter may poke out of its letter a little. One that has more than this share of its length where there is no ink
/// to cut a hole in is a stroke that runs the wrong way.
constexpr double most_open_share_of_a_counter = 0.25;
/// A contour with less area than this share of its box is a bow tie, and has no direction to speak of.
constexpr double least_area_share = 1e-3;
/// A change of the ink under a square of this side cannot be seen.
constexpr double least_visible_change = 3;

int sign_of(OuterDirection direction) {
  return direction == OuterDirection::either ? 0 : direction == OuterDirection::clockwise ? -1 : 1;
}

/// 1 where outer contours should run counter-clockwise, and -1 where clockwise.
int outer_sign(const Ink& ink) {
  const SourceInfo& info = ink.context.source.info();
  if (info.outer_direction != OuterDirection::either) return sign_of(info.outer_direction);
  if (ink.standard.norms.direction != OuterDirection::either && info.outlines != OutlineFormat::svg)
    return sign_of(ink.standard.norms.direction);
  return std::ranges::max_element(ink.facts, {}, [](const Ink::Facts& f) { return std::abs(f.area); })->area < 0 ? -1
                                                                                                                 : 1;
}

class DirectionCheck {
 public:
  DirectionCheck(Ink& ink, int sign)
      : ink_(ink), sign_(sign), nesting_(ink.region.nesting()), wrong_(ink.facts.size()) {}

  void run() {
    find_clusters();
    std::size_t judged = 0;
    std::vector<bool> is_reversed(wrong_.size(), true);  // For each cluster: whether all of it is right the other way.
    for (std::size_t i = 0; i < wrong_.size(); ++i) {
      if (!has_a_direction(i)) continue;
      ++judged;
      wrong_[i] = runs_wrongly(i, sign_);
      if (is_reversed[cluster_of(i)] && runs_wrongly(i, -sign_)) is_reversed[cluster_of(i)] = false;
    }
    bool whole_glyph = true;
    for (std::size_t i = 0; i < wrong_.size(); ++i) whole_glyph = whole_glyph && is_reversed[cluster_of(i)];
    // A contour inside a wrong one is reported with it, and what is reversed throughout only once.
    std::set<std::size_t> reported;
    for (std::size_t i = 0; i < wrong_.size(); ++i) {
      if (!wrong_[i] || (nesting_[i].parent && wrong_[*nesting_[i].parent])) continue;
      if (whole_glyph) return report_reversed(i, judged > 1 ? "every contour of the glyph" : "it", true);
      if (!is_reversed[cluster_of(i)]) {
        report(i);
      } else if (reported.insert(cluster_of(i)).second) {
        const bool alone =
            !ink_.facts[i].meets_others && std::ranges::count(nesting_, std::optional(i), &Nesting::parent) == 0;
        report_reversed(i, alone ? "it" : "it and the contours that it holds or meets", false);
      }
    }
  }

 private:
  /// A cluster is a set of contours that hold or meet each other. Reversed as a whole, it fills the same.
  void find_clusters() {
    clusters_.resize(wrong_.size());
    std::iota(clusters_.begin(), clusters_.end(), 0);
    const auto join = [&](std::size_t a, std::size_t b) {
      const std::size_t first = cluster_of(a);
      clusters_[cluster_of(b)] = first;
    };
    for (const auto& meeting : ink_.meetings) join(meeting.first.first, meeting.first.second);
    for (std::size_t i = 0; i < nesting_.size(); ++i) {
      if (nesting_[i].parent) join(*nesting_[i].parent, i);
    }
  }

  std::size_t cluster_of(std::size_t contour) {
    while (clusters_[contour] != contour) {
      clusters_[contour] = clusters_[clusters_[contour]];
      contour = clusters_[contour];
    }
    return contour;
  }

  bool has_a_direction(std::size_t contour) {
    const Ink::Facts& facts = ink_.facts[contour];
    const Box& box = ink_.box_of(contour);
    const double speck = std::pow(ink_.context.threshold(Check::tiny_contour), 2);
    return !facts.stretches.empty() && !facts.repeats && ink_.glyph.contours[contour].closed &&
           std::abs(facts.area) >= std::max(least_area_share * box.width() * box.height(), speck);
  }

  /// The share of a contour's length along which the other contours leave no ink for it to cut a hole in.
  [[nodiscard]] double share_in_the_open(std::size_t contour, int sign) const {
    const Region& region = ink_.region;
    double open = 0;
    double total = 0;
    for (const std::size_t index : ink_.facts[contour].stretches) {
      const Stretch& stretch = region.stretches()[index];
      if (stretch.shared) continue;
      double size = 0;
      for (const Segment& curve : region.curves_of(index)) size += distance(curve.start(), curve.end());
      const int others = region.winding_number(stretch.point) - region.winding_number(stretch.point, contour);
      total += size;
      if (others * sign <= 0) open += size;
    }
    return total > 0 ? open / total : 0;
  }

  [[nodiscard]] bool runs_wrongly(std::size_t contour, int sign) const {
    const Ink::Facts& facts = ink_.facts[contour];
    const bool is_nested = nesting_[contour].depth % 2 == 1;
    if (facts.area * sign > 0) {
      // A nested contour that meets others is an overlapping stroke, and one in another component is no counter.
      return is_nested && !facts.meets_others && facts.component == ink_.facts[*nesting_[contour].parent].component;
    }
    // The bar of a theta is nested too, but crosses the counter. In a reversed letter, the counter is reported with it.
    if (is_nested && (!facts.meets_others || ink_.facts[*nesting_[contour].parent].area * sign < 0)) return false;
    return share_in_the_open(contour, sign) > most_open_share_of_a_counter;
  }

  [[nodiscard]] bool lies_in(std::size_t inner, std::size_t outer) const {
    std::optional<std::size_t> at = inner;
    for (std::size_t steps = 0; at && *at != outer && wrong_[*at] && steps < wrong_.size(); ++steps)
      at = nesting_[*at].parent;
    return at == outer;
  }

  [[nodiscard]] std::string describe_way(std::size_t contour) const {
    const bool is_counter = ink_.facts[contour].area * sign_ > 0;
    return fmt::format("{} runs {}",
                       is_counter                 ? "The counter"
                       : nesting_[contour].parent ? "The contour"
                                                  : "The outer contour",
                       ink_.facts[contour].area < 0 ? "clockwise" : "counter-clockwise");
  }

  /// An SVG fills either way, and a mirrored component has a check of its own.
  [[nodiscard]] Grade grade_of_harmless(std::size_t contour) const {
    const Component* const part = ink_.facts[contour].component;
    return is_svg() || (part != nullptr && part->transform.determinant() < 0) ? Grade::info : Grade::tidy;
  }

  [[nodiscard]] bool is_svg() const {
    return ink_.context.source.info().is_design_source && ink_.context.source.info().outlines == OutlineFormat::svg;
  }

  [[nodiscard]] std::string_view convention() const {
    return ink_.context.source.info().outer_direction == OuterDirection::either ? "the way of the others"
                                                                                : "the format's convention";
  }

  Fault* add(std::size_t contour, Grade grade, const std::string& message) {
    return ink_.on(contour).add(Check::wrong_direction, grade, ink_.start_of(contour),
                                std::sqrt(std::abs(ink_.facts[contour].area)), "{}", message);
  }

  void report_reversed(std::size_t contour, std::string_view what, bool whole_glyph) {
    Fault* const fault = add(contour, grade_of_harmless(contour),
                             fmt::format("{}, against {}. Reverse {}.", describe_way(contour), convention(), what));
    if (fault == nullptr) return;
    for (std::size_t i = 0; i < wrong_.size(); ++i) {
      if (whole_glyph || cluster_of(i) == cluster_of(contour)) fault->parts.push_back(i);
    }
    if (!whole_glyph || sign_of(ink_.standard.norms.direction) != -sign_) return;
    fault->cause = habit_of_font("direction");
    fault->message += " Nearly all of the font runs that way.";
  }

  void report(std::size_t contour) {
    // Only contours whose boxes meet this one's can change the ink with it.
    std::vector<Contour> as_drawn;
    std::vector<Contour> mended;
    std::vector<std::size_t> parts;
    for (std::size_t i = 0; i < wrong_.size(); ++i) {
      if (!ink_.box_of(i).intersects(ink_.box_of(contour))) continue;
      const Contour& own = as_drawn.emplace_back(ink_.glyph.contours[i]);
      const bool is_reversed = lies_in(i, contour);
      mended.push_back(is_reversed ? reversed(own) : own);
      if (is_reversed) parts.push_back(i);
    }
    const double change = std::abs(ink_.area_of(mended) - ink_.area_of(as_drawn));
    const bool changes_ink = std::sqrt(change) > least_visible_change * ink_.context.mille;
    Fault* const fault =
        add(contour, changes_ink && !is_svg() ? Grade::error : grade_of_harmless(contour),
            fmt::format("{}, {}. Reverse it{}.", describe_way(contour),
                        changes_ink ? "which changes what is filled" : fmt::format("against {}", convention()),
                        parts.size() > 1 ? " and the contours inside it" : ""));
    if (fault != nullptr) fault->parts = std::move(parts);
  }

  Ink& ink_;
  int sign_;
  std::vector<Nesting> nesting_;
  std::vector<bool> wrong_;
  std::vector<std::size_t> clusters_;  ///< For each contour, another that is nearer to the one that names its cluster.
};

}  // namespace

void check_directions(Ink& ink) {
  if (ink.facts.empty() || !ink.context.wants(Check::wrong_direction)) return;
  const int sign = outer_sign(ink);
  const auto regular = [&](const Stretch& s) { return s.winding_left + s.winding_right == sign; };
  if (!std::ranges::all_of(ink.region.stretches(), regular)) DirectionCheck(ink, sign).run();
}

}  // namespace glyphcomb::detail
