// Faults of the filled shape: crossings, overlaps, duplicates, buried contours and directions.

#include "glyphcomb/check/detail/families.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

class InkChecker {
 public:
  InkChecker(const CheckContext& context, const Glyph& glyph, const Region& region, std::vector<Fault>& faults)
      : context_(context), glyph_(glyph), region_(region), faults_(faults), facts_(glyph.contours.size()) {
    for (std::size_t i = 0; i < region.stretches().size(); ++i)
      facts_[region.stretches()[i].contour].stretches.push_back(i);
    for (const Component& part : glyph.components) {
      for (std::size_t i = 0; i < part.contour_count; ++i) facts_[part.first_contour + i].component = &part;
    }
    for (std::size_t i = 0; i < facts_.size(); ++i) facts_[i].area = signed_area(glyph.contours[i]);
  }

  void run() {
    std::map<std::pair<std::size_t, std::size_t>, std::vector<const Contact*>> pairs;
    for (const Contact& contact : region_.contacts()) {
      pairs[std::minmax(contact.first.contour, contact.second.contour)].push_back(&contact);
    }
    for (const auto& [pair, contacts] : pairs) {
      if (pair.first == pair.second) continue;
      facts_[pair.first].meets_others = facts_[pair.second].meets_others = true;
      check_duplicate(pair.first, pair.second);
    }
    for (const auto& [pair, contacts] : pairs) {
      if (facts_[pair.second].repeats) continue;
      if (pair.first == pair.second) {
        check_self_intersections(pair.first);
      } else if (!facts_[pair.first].repeats) {
        check_overlap(pair.first, pair.second, contacts);
      }
    }
    check_directions();
    for (std::size_t i = 0; i < facts_.size(); ++i) check_buried(i);
  }

 private:
  struct Facts {
    std::vector<std::size_t> stretches;
    const Component* component = nullptr;
    double area = 0;
    std::optional<Box> box;
    std::optional<double> ink;
    bool has_wrong_children = false;
    bool has_right_children = false;
    bool meets_others = false;
    bool repeats = false;   ///< It is the later of two duplicates.
    bool repeated = false;  ///< It is the earlier.
  };

  /// Comparing contours in pairs costs up to the square of the glyph's size.
  void count_compared(std::size_t points) {
    require_within(compared_points_ += points, limits::compared_points, "points compared among overlapping contours");
  }

  [[nodiscard]] double ink_of(const std::vector<Contour>& contours) {
    count_compared(point_count(contours));
    return Region(contours).ink_area().value_or(0);
  }

  [[nodiscard]] const Box& box_of(std::size_t contour) {
    std::optional<Box>& box = facts_[contour].box;
    if (!box) box = tight_box(only(contour));
    return *box;
  }

  [[nodiscard]] FaultList on(std::size_t contour) const { return {context_, faults_, contour}; }
  [[nodiscard]] FaultList::Place at(std::size_t contour, Point position, std::size_t variant = 0) const {
    return {nearest_node(glyph_.contours[contour], position), position, variant};
  }
  [[nodiscard]] FaultList::Place start_of(std::size_t contour) const {
    const auto parts = segments(glyph_.contours[contour]);
    return ContourView::start_of(parts.front());
  }
  [[nodiscard]] std::span<const Contour> only(std::size_t contour) const { return {&glyph_.contours[contour], 1}; }

  void check_duplicate(std::size_t first, std::size_t second) {
    const double most = context_.threshold(Check::duplicate_contour) + 1e-3;
    const Box& a = box_of(first);
    const Box& b = box_of(second);
    if (facts_[second].repeats || !a.inflated(most).contains(b) || !b.inflated(most).contains(a)) return;
    count_compared(point_count(only(first)) + point_count(only(second)));
    if (hausdorff_distance(curves(only(first)), curves(only(second)), most / 8).lower > most) return;
    facts_[second].repeats = facts_[first].repeated = true;
    const Component* const part = facts_[second].component;
    const bool whole_component = part != nullptr && facts_[first].component != nullptr &&
                                 part->base == facts_[first].component->base && part != facts_[first].component;
    if (whole_component && second != part->first_contour) return;
    on(second).add(Check::duplicate_contour, true, start_of(second), b.diagonal(), "{}. Delete one of them.",
                   whole_component ? fmt::format("Component '{}' is there twice", part->name)
                                   : fmt::format("The contour repeats contour {}", first));
  }

  /// A true crossing changes the winding beside the contour; a mere touch does not.
  void check_self_intersections(std::size_t contour) {
    const Region alone(only(contour));
    const auto& stretches = alone.stretches();
    const auto doubled = [](const Stretch& s) { return s.shared && s.winding_left != s.winding_right; };
    if (!stretches.empty() && std::ranges::all_of(stretches, doubled)) {
      facts_[contour].repeated = true;
      return on(contour).add(Check::duplicate_contour, true, start_of(contour), tight_box(only(contour)).diagonal(),
                             "The contour goes round twice. Delete the second round.");
    }
    std::multimap<double, Point> reported;  // By x.
    const NodeFinder nodes(glyph_.contours[contour]);
    const auto extent = [&](std::size_t stretch) {
      Box box;
      for (const Segment& curve : alone.curves_of(stretch)) box.include(tight_box(curve));
      return box.diagonal();
    };
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      const std::size_t before = (i + stretches.size() - 1) % stretches.size();
      const auto level = [&](std::size_t s) { return stretches[s].winding_left + stretches[s].winding_right; };
      const bool doubles_up =
          stretches[i].shared && !stretches[before].shared && stretches[i].winding_left != stretches[i].winding_right;
      if (std::abs(level(i) - level(before)) < 2 && !doubles_up) continue;
      const Point crossing = alone.curves_of(i).front().start();
      const double reach = 0.01 * context_.mille;
      const auto near = [&](const auto& other) { return distance(other.second, crossing) < reach; };
      if (std::any_of(reported.lower_bound(crossing.x - reach), reported.upper_bound(crossing.x + reach), near))
        continue;
      reported.emplace(crossing.x, crossing);
      const double size = std::min(extent(i), extent(before));
      // A loop too small to see harms rasterisers and boolean operations, but not the reader.
      const Severity severity = context_.overlaps_expected  ? Severity::info
                                : size < 5 * context_.mille ? Severity::warning
                                                            : Severity::error;
      on(contour).add(Check::self_intersection, severity, {nodes.nearest(crossing), crossing}, size,
                      "The contour crosses itself, in a loop of {}. Untangle it, or remove the overlap.", units(size));
    }
  }

  void check_overlap(std::size_t first, std::size_t second, const std::vector<const Contact*>& contacts) {
    if (!context_.wants(Check::overlap)) return;
    const auto same_way = [&](std::size_t i) {
      return facts_[i].area < 0 ? reversed(glyph_.contours[i]) : glyph_.contours[i];
    };
    const auto own_ink = [&](std::size_t i) {
      if (!facts_[i].ink) facts_[i].ink = ink_of({same_way(i)});
      return *facts_[i].ink;
    };
    const double a = own_ink(first);
    const double b = own_ink(second);
    const double common = a + b - ink_of({same_way(first), same_way(second)});
    const double noise = 1e-6 * context_.mille * context_.mille;
    const bool crosses = common > noise && common < std::min(a, b) - noise;
    const auto shared = std::ranges::find(contacts, Intersection::Kind::shared, &Contact::kind);
    if (!crosses && shared == contacts.end()) return;  // They only touch.
    // A counter that crosses its outer contour shows by what sticks out.
    const bool opposed = (facts_[first].area < 0) != (facts_[second].area < 0);
    const double size = crosses ? std::sqrt(opposed ? std::min(common, std::min(a, b) - common) : common) : 0;
    // TrueType composites overlap by design: a cedilla must reach into its letter.
    const bool usual = context_.overlaps_expected || facts_[first].component != facts_[second].component;
    on(second).add(Check::overlap, !usual, at(second, (crosses ? contacts.front() : *shared)->point, first), size,
                   "The contour {} contour {}. Remove the overlap{}.", crosses ? "crosses" : "shares an edge with",
                   first, usual ? " if the target format needs it" : "");
  }

  /// The share of a contour's length along which the other contours leave no ink for it to cut a hole in.
  [[nodiscard]] double share_in_the_open(std::size_t contour, int outer_sign) const {
    double open = 0;
    double total = 0;
    for (const std::size_t index : facts_[contour].stretches) {
      const Stretch& stretch = region_.stretches()[index];
      if (stretch.shared) continue;
      double size = 0;
      for (const Segment& curve : region_.curves_of(index)) size += distance(curve.start(), curve.end());
      const int others = region_.winding_number(stretch.point) - region_.winding_number(stretch.point, contour);
      total += size;
      if (others * outer_sign <= 0) open += size;
    }
    return total > 0 ? open / total : 0;
  }

  [[nodiscard]] int outer_sign() const {
    const OuterDirection convention = context_.source.info().outer_direction;
    if (convention != OuterDirection::either) return convention == OuterDirection::clockwise ? -1 : 1;
    return std::ranges::max_element(facts_, {}, [](const Facts& f) { return std::abs(f.area); })->area < 0 ? -1 : 1;
  }

  void check_directions() {
    if (facts_.empty() || !context_.wants(Check::wrong_direction)) return;
    const int sign = outer_sign();
    const auto regular = [&](const Stretch& s) { return s.winding_left + s.winding_right == sign; };
    if (std::ranges::all_of(region_.stretches(), regular)) return;
    const std::vector<Nesting> nesting = region_.nesting();
    std::vector<std::size_t> wrong;
    std::size_t judged = 0;
    for (std::size_t i = 0; i < facts_.size(); ++i) {
      const Facts& facts = facts_[i];
      // A bow tie or a speck has no direction to speak of.
      const Box& box = box_of(i);
      const double least =
          std::max(1e-3 * box.width() * box.height(), std::pow(context_.threshold(Check::tiny_contour), 2));
      if (facts.stretches.empty() || facts.repeats || !glyph_.contours[i].closed || std::abs(facts.area) < least)
        continue;
      ++judged;
      const bool runs_as_outer = facts.area * sign > 0;
      // A nested contour that meets others is an overlapping stroke, and one in another component is no counter.
      const bool is_counter = nesting[i].depth % 2 == 1;
      if (is_counter ? runs_as_outer && !facts.meets_others && facts.component == facts_[*nesting[i].parent].component
                     : !runs_as_outer && share_in_the_open(i, sign) > 0.25) {
        wrong.push_back(i);
      }
    }
    // A contour inside a wrong one is reported with it, and a glyph that is wrong throughout only once.
    const bool whole_glyph = wrong.size() == judged;
    for (std::size_t i = 0; i < nesting.size(); ++i) {
      if (!nesting[i].parent) continue;
      Facts& parent = facts_[*nesting[i].parent];
      (std::ranges::binary_search(wrong, i) ? parent.has_wrong_children : parent.has_right_children) = true;
    }
    for (const std::size_t i : wrong) {
      if (nesting[i].parent && std::ranges::binary_search(wrong, *nesting[i].parent)) continue;
      report_direction(i, nesting[i].parent.has_value(), wrong.size(), whole_glyph);
      if (whole_glyph) break;
    }
  }

  void report_direction(std::size_t contour, bool nested, std::size_t wrong_count, bool whole_glyph) {
    const bool changes_ink =
        (!whole_glyph && (nested || facts_[contour].meets_others)) || facts_[contour].has_right_children;
    const bool with_children = facts_[contour].has_wrong_children;
    const Component* const part = facts_[contour].component;
    const bool mirrored = part != nullptr && part->transform.determinant() < 0;  // That check reports it.
    const double area = facts_[contour].area;
    const bool svg = context_.source.info().is_design_source &&
                     context_.source.info().outlines == OutlineFormat::svg;  // It fills either way.
    const Severity severity = svg || (mirrored && !changes_ink) ? Severity::info
                              : changes_ink                     ? Severity::error
                                                                : Severity::warning;
    on(contour).add(Check::wrong_direction, severity, start_of(contour), std::sqrt(std::abs(area)),
                    "{} runs {}{}. Reverse {}.", nested ? "The counter" : "The outer contour",
                    area < 0 ? "clockwise" : "counter-clockwise",
                    changes_ink ? ", which changes what is filled" : ", against the format's convention",
                    whole_glyph && wrong_count > 1 ? "every contour of the glyph"
                    : with_children                ? "it and the contours inside it"
                                                   : "it");
  }

  void check_buried(std::size_t contour) {
    const Facts& facts = facts_[contour];
    const auto hidden = [&](std::size_t index) {
      const Stretch& stretch = region_.stretches()[index];
      return stretch.shared || !stretch.bounds_ink(FillRule::nonzero);
    };
    if (!context_.wants(Check::buried_contour) || facts.repeats || facts.repeated || facts.area == 0 ||
        facts.stretches.empty() || !std::ranges::all_of(facts.stretches, hidden)) {
      return;
    }
    if (facts.meets_others || facts.stretches.size() > 1) {  // It may be plugging a hole, or lie under itself.
      std::vector<Contour> near;
      for (std::size_t i = 0; i < facts_.size(); ++i) {
        if (i != contour && box_of(i).intersects(box_of(contour))) near.push_back(glyph_.contours[i]);
      }
      const double without = ink_of(near);
      near.push_back(glyph_.contours[contour]);
      if (std::abs(ink_of(near) - without) > 1e-3 * context_.mille * context_.mille) return;
    }
    const bool part_of_more = facts.component != nullptr && facts.component->contour_count > 1;
    on(contour).add(
        Check::buried_contour, !part_of_more, start_of(contour), std::sqrt(std::abs(facts.area)),
        "The contour lies under other ink and changes nothing. Delete it, or reverse it if it is a counter.");
  }

  const CheckContext& context_;
  const Glyph& glyph_;
  const Region& region_;
  std::vector<Fault>& faults_;
  std::vector<Facts> facts_;
  std::size_t compared_points_ = 0;
};

}  // namespace

void check_ink(const CheckContext& context, const Glyph& glyph, const Region& region, std::vector<Fault>& faults) {
  InkChecker(context, glyph, region, faults).run();
}

}  // namespace glyphcomb::detail
