// near-axis: a line or a smooth handle that just misses the horizontal, the vertical or the font's slant.
//
// Such an edge renders unevenly. It is a slip only in a font whose edges are otherwise exact: in a flared or cupped
// design, slight leans are the style. Equal coordinates round equally, so the grid excuses no miss of a horizontal or a
// vertical; on a slant it excuses one unit.

#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// A shorter line has no direction that an eye could judge, unless it is the square end of a stroke.
constexpr double shortest_judged_line = 30;
constexpr double shortest_square_end = 15;
/// From this length the step in a leaning edge shows on screen.
constexpr double shortest_visible_lean = 100;
/// A smaller miss is under one unit in an em of 1000, and seldom reaches a pixel.
constexpr double least_visible_miss = 0.9;
/// Less is noise in the numbers. It stops growing with the em at half a unit, so that a miss of one unit always counts.
constexpr double least_miss = 0.25;
/// A stem is at least this high and at most this wide. Shorter slanted lines are the sides of serifs.
constexpr double shortest_stem = 250;
constexpr double widest_stem = 250;
/// A line that cuts off a curved stroke is shorter than this.
constexpr double longest_terminal = 150;

/// As a tangent. A short line that misses by more is a diagonal.
constexpr double steepest_miss = 1.0 / 15;
/// Above this, in degrees, a lean is taken as drawn on purpose. At 2°, the flared stems of most serif faces are
/// reported.
constexpr double largest_accidental_lean = 1.2;
/// Sans serifs and modern serif faces have over 95% of their edges exact, and old-style faces under 80%.
constexpr double least_exact_share = 0.88;
/// Under this, a design has some tapers and angled cuts, and a lean may be one of them.
constexpr double least_share_for_a_warning = 0.92;
/// A curve is a bowl where its chord leaves its handle by more than this tangent, and a flared stem where by less.
constexpr double flattest_bowl = 0.15;

struct AxisMiss {
  bool horizontal = false;
  double offset = 0;  ///< At the far end, in font units.
  double along = 0;
  double degrees = 0;

  [[nodiscard]] std::string_view axis() const { return horizontal ? "horizontal" : "vertical"; }
};

std::optional<AxisMiss> axis_miss(const CheckContext& context, Vec2 step, double shortest) {
  const double across = std::min(std::abs(step.x), std::abs(step.y));
  const double along = std::max(std::abs(step.x), std::abs(step.y));
  if (along < shortest * context.mille || across < least_miss * std::min(context.mille, 2.0) ||
      across > context.threshold(Check::near_axis) || across > steepest_miss * along)
    return std::nullopt;
  return AxisMiss{along == std::abs(step.x), across, along, to_degrees(std::atan2(across, along))};
}

bool on_an_axis(Vec2 step) { return (step.x == 0) != (step.y == 0); }
Vec2 chord_of(const ContourSegment& part) { return part.curve.end() - part.curve.start(); }

/// In an italic, an edge is nearly vertical only by chance.
double exact_share(const Norms& norms, const AxisMiss& miss) {
  if (!miss.horizontal && norms.slant != 0) return 0;
  return (miss.horizontal ? norms.exact_horizontals : norms.exact_verticals).value_or(1);
}

/// Whether the outline arrives and leaves exactly across the line's axis.
bool is_square_end(const ContourView& view, std::size_t index, const AxisMiss& miss) {
  const auto is_across = [&](Vec2 way) { return (miss.horizontal ? way.x : way.y) == 0; };
  return is_across(view.previous(index).curve.end_direction()) && is_across(view.next(index).curve.start_direction());
}

bool cuts_off_a_curved_stroke(const ContourView& view, std::size_t index) {
  const Segment& before = view.previous(index).curve;
  const Segment& after = view.next(index).curve;
  return !before.is_line() && !after.is_line() && dot(before.end_direction(), after.start_direction()) < 0 &&
         norm(chord_of(view.parts[index])) < longest_terminal * view.context.mille;
}

/// Whether another line mirrors it to taper a stroke, or three more lean just as it does.
bool leans_with_others(const ContourView& view, std::size_t index) {
  constexpr double mirror_miss = 0.2;     // In font units, at the far end.
  constexpr double mirror_length = 0.02;  // As a share.
  constexpr std::size_t most_alike = 3;   // With the line itself.
  const Vec2 step = chord_of(view.parts[index]);
  const Vec2 mirrored = std::abs(step.y) > std::abs(step.x) ? Vec2{step.x, -step.y} : Vec2{-step.x, step.y};
  std::size_t alike = 0;
  for (const ContourSegment& part : view.parts_near(index)) {
    const Vec2 other = chord_of(part);
    if (!part.curve.is_line() || on_an_axis(other)) continue;
    if (std::abs(cross(other, mirrored)) < mirror_miss * norm(step) &&
        norm(other - mirrored) < mirror_length * norm(step))
      return true;
    if (std::abs(cross(step, other)) <= std::max(norm(step), norm(other)) && step.x * step.y * other.x * other.y > 0)
      ++alike;
  }
  return alike > most_alike;
}

/// Where a bowl leaves a stem, the stem is often thinned into the notch, which may be blunted.
bool tapers_into_a_notch(const ContourView& view, std::size_t index) {
  constexpr double least_turn_at_a_notch = 125;  // degrees
  constexpr double widest_notch = 20;
  const auto is_notch = [&](bool at_end) {
    const auto step = [&](const ContourSegment& part) -> const ContourSegment& {
      return at_end ? view.next(view.index_of(part)) : view.previous(view.index_of(part));
    };
    const ContourSegment& near = step(view.parts[index]);
    const Segment& bowl = (norm(chord_of(near)) <= widest_notch * view.context.mille ? step(near) : near).curve;
    const Vec2 own = chord_of(view.parts[index]);
    const double turn = at_end ? angle_between(own, bowl.start_direction()) : angle_between(bowl.end_direction(), own);
    return !bowl.is_line() && std::abs(to_degrees(turn)) > least_turn_at_a_notch;
  };
  return is_notch(true) || is_notch(false);
}

/// Whether a line beside it, across the ink, runs the other way exactly on the axis: the two are a stem or a bar.
bool has_exact_other_side(const ContourView& view, std::size_t index, const AxisMiss& miss) {
  const std::size_t along = miss.horizontal ? 0 : 1;
  const Box own = control_box(view.parts[index].curve);
  const Vec2 step = chord_of(view.parts[index]);
  return std::ranges::any_of(view.parts_near(index), [&](const ContourSegment& other) {
    const Box box = control_box(other.curve);
    const double inwards = cross(normalized(step), box.center() - own.center()) * (view.ink_on_left ? 1 : -1);
    const double shared = std::min(coordinate(own.max, along), coordinate(box.max, along)) -
                          std::max(coordinate(own.min, along), coordinate(box.min, along));
    return other.curve.is_line() && (miss.horizontal ? box.height() : box.width()) == 0 &&
           dot(chord_of(other), step) < 0 && shared > 0 && inwards > 0 && inwards <= widest_stem * view.context.mille;
  });
}

Grade grade_of_line(const ContourView& view, std::size_t index, const AxisMiss& miss) {
  const double mille = view.context.mille;
  if (exact_share(view.norms, miss) < least_exact_share || leans_with_others(view, index) ||
      (!miss.horizontal && tapers_into_a_notch(view, index)))
    return Grade::info;
  const bool may_be_meant = miss.degrees > largest_accidental_lean || cuts_off_a_curved_stroke(view, index);
  if (may_be_meant) return is_square_end(view, index, miss) ? Grade::tidy : Grade::info;
  const bool shows = miss.along >= shortest_visible_lean * mille && miss.offset >= least_visible_miss * mille;
  const bool is_stroke = miss.along >= shortest_stem * mille || is_square_end(view, index, miss) ||
                         has_exact_other_side(view, index, miss);
  return shows && is_stroke && exact_share(view.norms, miss) >= least_share_for_a_warning ? Grade::warning
                                                                                          : Grade::tidy;
}

void check_upright_line(const ContourView& view, std::size_t index) {
  const ContourSegment& part = view.parts[index];
  const auto miss = axis_miss(view.context, chord_of(part), shortest_square_end);
  if (!miss || (miss->along < shortest_judged_line * view.context.mille && !is_square_end(view, index, *miss))) return;
  const Grade grade = grade_of_line(view, index, *miss);
  const std::optional<double> exact = miss->horizontal ? view.norms.exact_horizontals : view.norms.exact_verticals;
  view.faults.add(Check::near_axis, grade, view.place_on(part, 0.5), miss->offset,
                  "The line is {} off {} over {}{}. Align its ends.", units(miss->offset), miss->axis(),
                  units(norm(chord_of(part))),
                  exact && grade > Grade::info
                      ? fmt::format("; {:.0f}% of the font's {}s are exact", 100 * *exact, miss->axis())
                      : "");
}

/// Only the side of a stem is held to the slant, and only where its other side follows it.
void check_slanted_line(const ContourView& view, std::size_t index) {
  const double slope = slope_of(view.norms.slant);
  const double mille = view.context.mille;
  const double grid = view.context.source.info().grid();
  const auto miss_of = [&](Vec2 step) { return std::abs(step.x - slope * step.y); };
  const ContourSegment& part = view.parts[index];
  const Vec2 step = chord_of(part);
  const double off = miss_of(step);
  if (std::abs(step.y) < shortest_stem * mille || off <= grid + mille ||
      off > grid + view.context.threshold(Check::near_axis))
    return;
  const auto is_other_side = [&](const ContourSegment& other) {
    const Vec2 own = chord_of(other);
    return other.curve.is_line() && own.y * step.y < 0 && std::abs(own.y) >= shortest_stem * mille &&
           miss_of(own) <= grid && miss_of(other.curve.start() - part.curve.start()) <= widest_stem * mille;
  };
  if (std::ranges::none_of(view.parts_near(index), is_other_side)) return;
  view.faults.add(Check::near_axis, Grade::tidy, view.place_on(part, 0.5), off,
                  "The line is {} off the font's slant over {}, and the stem's other side is not. Align its ends.",
                  units(off), units(norm(step)));
}

/// Whether a node is the extreme of a bowl or the end of a straight, where handles belong on the axis.
bool wants_axis(const Segment& own, const Segment& other, Vec2 own_handle, Vec2 other_handle) {
  constexpr double most_uneven = 3;  // Beside a much shorter handle, this one shows the direction that was meant.
  const auto rounds_off = [](const Segment& curve, Vec2 handle) {
    const Vec2 chord = curve.end() - curve.start();
    return std::abs(cross(handle, chord)) > flattest_bowl * std::abs(dot(handle, chord));
  };
  return rounds_off(own, own_handle) && most_uneven * norm(other_handle) > norm(own_handle) &&
         (other.is_line() || rounds_off(other, other_handle));
}

/// Returns whether it was reported.
bool check_handle(const ContourView& view, const ContourSegment& before, const ContourSegment& after, bool outgoing) {
  const Segment& own = outgoing ? after.curve : before.curve;
  const Segment& other = outgoing ? before.curve : after.curve;
  const Vec2 own_handle = outgoing ? own.start_direction() : own.end_direction();
  const Vec2 other_handle = outgoing ? other.end_direction() : other.start_direction();
  // A handle that continues a slanted line follows that line.
  if (own.is_line() || (other.is_line() && !on_an_axis(other_handle))) return false;
  const auto miss = axis_miss(view.context, own_handle, shortest_judged_line);
  if (!miss) return false;
  const bool is_slip = miss->offset >= least_visible_miss * view.context.mille &&
                       (on_an_axis(other_handle) || miss->degrees <= largest_accidental_lean) &&
                       (miss->horizontal || view.norms.slant == 0) && wants_axis(own, other, own_handle, other_handle);
  view.faults.add(Check::near_axis, is_slip ? Grade::tidy : Grade::info,
                  {after.point, after.curve.start(), handle_variant}, miss->offset,
                  "A handle of this smooth node is {} off {}. Align it.", units(miss->offset), miss->axis());
  return true;
}

}  // namespace

void check_axes(const ContourView& view) {
  constexpr double steepest_smooth_join = 0.1;  // As a tangent.
  if (!view.context.wants(Check::near_axis)) return;
  for (std::size_t i = 0; i < view.parts.size(); ++i) {
    if (!view.parts[i].curve.is_line()) continue;
    check_upright_line(view, i);
    if (view.norms.slant != 0) check_slanted_line(view, i);
  }
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (steepest_smooth_join * dot(in, out) > std::abs(cross(in, out)) && !check_handle(view, before, after, false))
      check_handle(view, before, after, true);
  });
}

}  // namespace glyphcomb::detail
