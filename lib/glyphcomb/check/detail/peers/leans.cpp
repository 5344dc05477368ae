// leaning-stem: the side of a stem or a bar that leans, by more than near-axis looks for, where its peers are exact.
//
// In a glyph of unknown shape, any lean may be meant. So only the straight strokes of plain letters are judged, and a
// lean that another letter shares, or that the same letter repeats, is the design's.

#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// A shorter upright line is the side of a serif, or the notch where an arch leaves its stem.
constexpr double shortest_stem_side = 220;
/// A shorter level line is the end of a serif.
constexpr double shortest_bar_side = 55;
/// As tangents. A steeper line is a diagonal; in K and R a diagonal may itself be steep.
constexpr double steepest_lean = 0.36;
constexpr double steepest_lean_beside_a_diagonal = 0.1;
/// Where more of the other edges lean, however slightly, the design has soft or angled ends.
constexpr double least_exact_sides = 0.96;
constexpr std::size_t fewest_exact_letters = 5;
/// Two leans are alike where neither their slopes nor their lengths differ by more than these factors.
constexpr double alike_slopes = 2;
constexpr double alike_lengths = 2.5;

constexpr std::u32string_view with_stems =
    U"BDEFHIJKLPRTUbdhijklmnpqru"
    U"ΒΓΕΗΙΚΠΡΤ"
    U"БВГЕИКНПРТЦШЩЫЬЮвгикнпртцшщыью";
constexpr std::u32string_view with_diagonals =
    U"KRk"
    U"Κ"
    U"ИКик";
/// All level edges of the capitals are bars or the ends of stems. Of the lowercase, only the feet are.
constexpr std::u32string_view with_bars =
    U"BDEFHILPTUhimnr"
    U"ANRVWXYZkvwxz"
    U"ΒΓΕΗΙΠΡΤ"
    U"ВГЕНПРТШнпш";

/// Their diagonals and serifs may end at a slant, so only their longer level lines are bars.
constexpr std::u32string_view with_slanted_ends = U"ANRVWXYZkvwxz";
constexpr double shortest_bar_among_slanted_ends = 220;

constexpr std::u32string_view with_arms =
    U"EFL"
    U"ΓΕ"
    U"БГЕг";
constexpr std::u32string_view with_two_arms =
    U"T"
    U"Τ"
    U"Тт";
/// An arm's serif lies within this share of the letter's width from its side.
constexpr double outer_share_of_an_arm = 0.3;

struct StrokeSide {
  Reading lean;  ///< How far one end is off, in font units.
  double length = 0;

  [[nodiscard]] double slope() const { return lean.value / length; }
};

/// A wedge or beak serif has slanted sides: upright ones at the end of an arm, and short level ones beside a stem.
bool is_side_of_a_serif(const Letter& letter, const Segment& line, bool upright, double mille) {
  const Box box = control_box(line);
  if (upright) {
    const double across = (box.center().x - letter.box.min.x) / letter.box.width();
    return (letter.is_one_of(with_arms) && across > 1 - outer_share_of_an_arm) ||
           (letter.is_one_of(with_two_arms) && std::min(across, 1 - across) < outer_share_of_an_arm);
  }
  const bool at_an_extreme = box.min.y <= letter.box.min.y + mille || box.max.y >= letter.box.max.y - mille;
  return !at_an_extreme && box.width() < shortest_bar_among_slanted_ends * mille;
}

/// An H without serifs has twelve corners, and one with them over twice as many.
bool has_serifs(const Alphabet& alphabet) {
  constexpr std::size_t most_points_without = 20;
  const auto like_an_h = alphabet.those(U"HΗН");
  return like_an_h.empty() || point_count(like_an_h.front()->glyph.contours) > most_points_without;
}

void add_sides(const Survey& survey, const Letter& letter, bool upright, bool serifs, std::vector<StrokeSide>& sides) {
  const double mille = survey.mille;
  const double slant_slope = survey.slope.value_or(0);
  const double steepest = upright && letter.is_one_of(with_diagonals) ? steepest_lean_beside_a_diagonal : steepest_lean;
  const bool only_feet =
      !upright && kind_of(letter.character->shape) == CharacterKind::lowercase && !letter.is_one_of(with_slanted_ends);
  const double shortest = upright                               ? shortest_stem_side
                          : letter.is_one_of(with_slanted_ends) ? shortest_bar_among_slanted_ends
                                                                : shortest_bar_side;
  for (std::size_t contour = 0; contour < letter.glyph.contours.size(); ++contour) {
    for (const ContourSegment& part : segments(letter.glyph.contours[contour])) {
      const Vec2 step = part.curve.end() - part.curve.start();
      const double along = upright ? step.y : step.x;
      const double across = upright ? step.x - slant_slope * step.y : step.y;
      if (!part.curve.is_line() || std::abs(along) < shortest * mille || std::abs(across) > steepest * std::abs(along))
        continue;
      const Point middle = evaluate(part.curve, 0.5);
      const Vec2 aside = mille / 2 * normalized(perpendicular(step));
      if (only_feet && std::min(part.curve.start().y, part.curve.end().y) > letter.box.min.y + mille) continue;
      if (letter.silhouette.covers(middle + aside) == letter.silhouette.covers(middle - aside)) continue;
      if (serifs && is_side_of_a_serif(letter, part.curve, upright, mille)) continue;
      sides.push_back(
          {{letter.character, along > 0 ? across : -across, {contour, part.point, middle}}, std::abs(along)});
    }
  }
}

/// A slip moves one node, or shears one stem. Where two edges of a letter lean in any other way, they were drawn so.
bool excuses(const StrokeSide& other, const StrokeSide& own, bool upright, double exact, double grid) {
  const auto within_factor = [](double a, double b, double factor) {
    return std::abs(a) <= factor * std::abs(b) && std::abs(b) <= factor * std::abs(a);
  };
  if (&other == &own || std::abs(other.lean.value) <= exact || !within_factor(other.length, own.length, alike_lengths))
    return false;
  if (other.lean.character != own.lean.character) return within_factor(other.slope(), own.slope(), alike_slopes);
  return !upright || std::abs(other.slope() - own.slope()) * own.length > exact + grid;
}

void judge_sides(const Peers& peers, const std::vector<StrokeSide>& sides, bool upright) {
  const bool slanted = upright && peers.survey.slope.value_or(0) != 0;
  // On a slant both ends are rounded, and so is the slant that they are held against.
  const double exact = same_height * peers.context.mille + (slanted ? 2 * peers.context.source.info().grid() : 0);
  Readings exact_sides;
  for (const StrokeSide& side : sides) {
    if (std::abs(side.lean.value) <= exact) exact_sides.push_back(side.lean);
  }
  for (const StrokeSide& side : sides) {
    const double lean = std::abs(side.lean.value);
    if (lean <= peers.context.threshold(Check::leaning_stem) + (slanted ? exact : 0)) continue;
    const Readings others = peers_of(*side.lean.character, exact_sides);
    const auto of_others =
        std::ranges::count_if(sides, [&](const StrokeSide& s) { return s.lean.character != side.lean.character; });
    if (glyphs_among(others) < fewest_exact_letters ||
        static_cast<double>(others.size()) < least_exact_sides * static_cast<double>(of_others) ||
        std::ranges::any_of(sides, [&](const StrokeSide& other) {
          return excuses(other, side, upright, exact, peers.context.source.info().grid());
        }))
      continue;
    peers.report(*side.lean.character,
                 {Check::leaning_stem, Grade::warning, side.lean.spot, lean, std::nullopt,
                  fmt::format("The edge is {} off {} over {}; in {} such edges are exact. Align its ends.", units(lean),
                              slanted   ? "the font's slant"
                              : upright ? "vertical"
                                        : "horizontal",
                              units(side.length), names_of(others))},
                 {});
  }
}

}  // namespace

void check_leans(const Peers& peers) {
  if (!peers.context.wants(Check::leaning_stem)) return;
  for (const Alphabet& alphabet : peers.survey.alphabets) {
    if (!has_plain_shapes(alphabet)) continue;
    for (const bool upright : {true, false}) {
      std::vector<StrokeSide> sides;
      for (const Letter* const letter : alphabet.those(upright ? with_stems : with_bars))
        add_sides(peers.survey, *letter, upright, has_serifs(alphabet), sides);
      judge_sides(peers, sides, upright);
    }
  }
}

}  // namespace glyphcomb::detail
