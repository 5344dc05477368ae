// lumpy-curve: a node that breaks the steady bend of a plain letter's bowl.
//
// The outline must bend the same way, and far, on both sides of it. Even so, most corners there are drawn on purpose:
// where a bowl meets its stem, or a pen turns. So only two signs count. The corner turns against the bend, as a dent;
// or the two handles still lie exactly on an axis with each other, and the node has slipped from between them.

#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

// In degrees.
/// A sharper corner is drawn as one: the notch between two bowls, or the crossing of an 8.
constexpr double sharpest_lump = 35;
/// Each side must bend by this much to be part of a bowl.
constexpr double least_turn_of_a_bowl = 35;

/// Shorter curves are details, such as ball terminals and brackets, where corners are usual.
constexpr double shortest_side_of_a_bowl = 130;

/// In any other glyph, strokes may cross or branch at a shallow angle, as they do in Q, 8 and ∞.
constexpr std::u32string_view with_plain_bowls =
    U"BCDGJOPRSUabcdehmnopqsu0235"
    U"ΘΟΩο"
    U"ЗОСЭЮезосэю";

bool is_in_a_bowl(const ContourView& view, const NodeRun& first, const NodeRun& second) {
  return first.turn * second.turn > 0 &&
         std::min(std::abs(first.turn), std::abs(second.turn)) >= least_turn_of_a_bowl &&
         std::min(first.length, second.length) >= shortest_side_of_a_bowl * view.context.mille;
}

}  // namespace

void check_lumps(const ContourView& view, const Character& character) {
  if (!view.context.wants(Check::lumpy_curve) || with_plain_bowls.find(character.shape) == std::u32string_view::npos)
    return;
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (before.curve.is_line() || after.curve.is_line() || dot(in, out) <= 0 || cross(in, out) == 0) return;
    const Bend bend(in, out);
    // Slighter corners are kinks.
    if (bend.degrees <= Bend::widest_kink || bend.degrees > sharpest_lump ||
        bend.offset <= view.context.threshold(Check::lumpy_curve))
      return;
    const NodeRun first = view.run_of(before);
    const bool is_dent = cross(in, out) * first.turn < 0;
    const bool has_slipped = (in + out).x == 0 || (in + out).y == 0;
    if (!(is_dent || has_slipped) || !is_in_a_bowl(view, first, view.run_of(after))) return;
    view.faults.add(
        Check::lumpy_curve, Grade::warning, ContourView::start_of(after), bend.offset,
        "The bowl has a {} of {:.0f}° here: the node is {} off its handles' line. Put it back on that line.",
        is_dent ? "dent" : "corner", bend.degrees, units(bend.offset));
  });
}

}  // namespace glyphcomb::detail
