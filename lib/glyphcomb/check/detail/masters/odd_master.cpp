// odd-master: one master that departs from what all the others of its glyph do.
//
// It needs no knowledge of the glyph's shape. A line that is exactly on an axis in all other masters, or a letter's
// outermost flat that is exactly on one of the font's lines in all of them, is so on purpose.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/masters/across_masters.hpp"
#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// With one other master, either of the two may be the odd one.
constexpr std::size_t fewest_masters_for_a_pattern = 3;
/// Shorter lines are terminals and notches, which a heavy or a light master often cuts otherwise.
constexpr double shortest_patterned_line = 120;
constexpr double shortest_patterned_flat = 15;
/// A larger move, or a steeper lean as a tangent, is a change of design that the weight called for.
constexpr double largest_odd_move = 30;
constexpr double steepest_odd_lean = 0.04;

constexpr std::array<std::string_view, 3> patterned_heights{"capital baseline", "cap height", "x-height"};

/// The one master that `is_usual` does not hold of, if there is just one. Sparse masters are corrections, and are not
/// it.
template <class IsUsual>
MasterFaults* odd_one(std::vector<MasterFaults>& masters, const IsUsual& is_usual) {
  MasterFaults* odd = nullptr;
  std::size_t usual = 0;
  for (MasterFaults& master : masters) {
    if (!master.is_whole()) continue;
    if (is_usual(master)) {
      ++usual;
    } else if (std::exchange(odd, &master) != nullptr) {
      return nullptr;
    }
  }
  return usual + 1 >= fewest_masters_for_a_pattern ? odd : nullptr;
}

/// Unless a check of that master alone has already warned of the place.
void report_odd(const CheckContext& context, MasterFaults& odd, NodeIndex line, double size,
                std::optional<double> expected, const std::string& message) {
  const ContourSegment& part = odd.drawing->parts[line.contour][line.segment];
  const Point middle = evaluate(part.curve, 0.5);
  const auto says_the_same = [&](const Fault& fault) {
    return fault.grade >= Grade::warning && (expected ? fault.position.y == middle.y : fault.position == middle);
  };
  if (std::ranges::any_of(odd.faults, says_the_same) ||
      odd.drawing->side_at(line.contour, line.segment, 0.5, step_beside_an_edge * context.mille) == 0)
    return;
  Fault* const fault = FaultList(context, odd.faults, line.contour)
                           .add(Check::odd_master, Grade::warning, {part.point, middle}, size, "{}", message);
  fault->expected = expected;
  fault->location = odd.drawing->location;
  fault->origin = Fingerprint().add("odd").add(odd.drawing->glyph.contours[line.contour]).add(part.point).value();
}

void check_odd_lean(const CheckContext& context, std::vector<MasterFaults>& masters, NodeIndex line, bool horizontal) {
  const auto step_in = [&](const MasterFaults& master) {
    const Segment& curve = master.drawing->parts[line.contour][line.segment].curve;
    const Vec2 step = curve.end() - curve.start();
    return horizontal ? Vec2{std::abs(step.x), std::abs(step.y)} : Vec2{std::abs(step.y), std::abs(step.x)};
  };
  MasterFaults* const odd = odd_one(masters, [&](const MasterFaults& master) {
    return step_in(master).y <= same_height * context.mille && step_in(master).x > 0;
  });
  if (odd == nullptr || (!horizontal && odd->standard->norms.slant != 0)) return;
  const Vec2 step = step_in(*odd);
  if (step.x < shortest_patterned_line * context.mille || step.y <= context.threshold(Check::odd_master) ||
      step.y > steepest_odd_lean * step.x)
    return;
  report_odd(context, *odd, line, step.y, std::nullopt,
             fmt::format("The line is {} off {} over {} in this master, and exact in all the others. Align its ends.",
                         units(step.y), horizontal ? "horizontal" : "vertical", units(step.x)));
}

void check_odd_height(const CheckContext& context, std::vector<MasterFaults>& masters, NodeIndex line) {
  const auto curve_in = [&](const MasterFaults& master) -> const Segment& {
    return master.drawing->parts[line.contour][line.segment].curve;
  };
  const auto is_flat = [&](const MasterFaults& master) {
    return control_box(curve_in(master)).height() <= same_height * context.mille;
  };
  // A sign or an accent that grows with the weight may lie on a line in two masters by chance.
  const Character* const character =
      masters.front().standard->survey.roster.character_of(masters.front().drawing->glyph.id);
  if (character == nullptr || kind_of(character->code) > CharacterKind::figure ||
      !std::ranges::all_of(masters, is_flat))
    return;
  for (const std::string_view name : patterned_heights) {
    MasterFaults* const odd = odd_one(masters, [&](const MasterFaults& master) {
      const HeightNorm* const norm = master.standard->norms.height(name);
      return norm != nullptr && std::abs(curve_in(master).start().y - norm->height) <= same_height * context.mille;
    });
    const HeightNorm* const norm = odd == nullptr ? nullptr : odd->standard->norms.height(name);
    if (norm == nullptr) continue;
    const Segment& flat = curve_in(*odd);
    const double miss = std::abs(flat.start().y - norm->height);
    const Box box = tight_box(odd->drawing->glyph.contours);
    const bool outermost = flat.start().y == box.min.y || flat.start().y == box.max.y;
    if (!outermost || control_box(flat).width() < shortest_patterned_flat * context.mille ||
        miss <= context.threshold(Check::odd_master) || miss > largest_odd_move * context.mille)
      continue;
    return report_odd(context, *odd, line, miss, norm->height,
                      fmt::format("The flat is on the {} in all other masters, but at {} in this one, where that line "
                                  "is at {}. Move it onto the line.",
                                  name == patterned_heights.front() ? "baseline" : name, measure_text(flat.start().y),
                                  measure_text(norm->height)));
  }
}

}  // namespace

void check_odd_masters(const CheckContext& context, std::vector<MasterFaults>& masters) {
  if (!context.wants(Check::odd_master) || masters.size() < fewest_masters_for_a_pattern) return;
  const auto& parts = masters.front().drawing->parts;
  for (std::size_t contour = 0; contour < parts.size(); ++contour) {
    for (std::size_t segment = 0; segment < parts[contour].size(); ++segment) {
      const Segment& curve = parts[contour][segment].curve;
      if (!curve.is_line()) continue;
      const Vec2 step = curve.end() - curve.start();
      check_odd_lean(context, masters, {contour, segment}, std::abs(step.x) > std::abs(step.y));
      check_odd_height(context, masters, {contour, segment});
    }
  }
}

}  // namespace glyphcomb::detail
